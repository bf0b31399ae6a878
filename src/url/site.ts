import type { Locale } from '../locale/locale';
import { lookUp } from '../locale/negotiate';
import type { PathTable } from './path-table';

export interface Origin {
  /** The scheme, the host and the port. */
  readonly root: string;
  readonly hostname: string;
  /** Empty for the scheme's own. */
  readonly port: string;
  /** What a proxy takes off the start of each path. It ends in no slash. */
  readonly base: string;
}

/** How a language is written into a URL. The option `urls` gives one, and so do the middleware's `path` and `query`. */
export interface Scheme {
  readonly prefix: 'always' | 'as-needed' | 'never';
  /** The field of the query that picks a language. */
  readonly field?: string | undefined;
  /** One for all languages, or each one's by its tag. */
  readonly origin?: Origin | Map<string, Origin>;
  readonly paths?: PathTable;
  /** Where more than the offered languages are prefixes. */
  readonly takesAsPrefix?: (locale: Locale) => boolean;
}

/** A scheme with the languages that it is for. */
export interface Site extends Scheme {
  readonly offered: readonly Locale[];
  readonly fallback: Locale;
}

/** A page of a site, in whichever language. `path` and `query` have one character for each byte. */
export interface Page {
  readonly site: Site;
  /** Where the application is mounted. A prefix follows it. */
  readonly mount: string;
  /** The application's own path, below the mount point. */
  readonly path: string;
  readonly query: string;
  /** The language that its URL named. */
  readonly named?: Locale | undefined;
}

export function siteOf(scheme: Scheme, languages: readonly Locale[], fallbackLocale: Locale): Site {
  const offered = languages.length > 0 ? languages : [fallbackLocale];
  return { ...scheme, offered, fallback: lookUp([fallbackLocale], offered)?.available ?? offered[0]! };
}

export function originOf({ origin }: Scheme, { name }: Locale): Origin | undefined {
  return origin instanceof Map ? origin.get(name) : origin;
}
