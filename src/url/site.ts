import type { Locale } from '../locale/locale';
import { lookUp } from '../locale/negotiate';
import type { PathSet, PathTable } from './path-table';

export interface Origin {
  /** The scheme, the host and the port. */
  readonly root: string;
  readonly hostname: string;
  /** Empty for the scheme's own. */
  readonly port: string;
  /** What a proxy takes off the start of each path. It ends in no slash. */
  readonly base: string;
  /** Whether the option names it for several languages. They then have one object, and a prefix each. */
  isShared?: boolean;
}

/** How a language is written into a URL. The option `urls` gives one, and so do the middleware's `path` and `query`. */
export interface Scheme {
  /** With `'by-host'`, only languages that share a host have a prefix. */
  readonly prefix: 'always' | 'as-needed' | 'by-host' | 'never';
  /** The prefixes that are not a language's tag, by its tag. They are percent-encoded. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** The paths that belong to no language. */
  readonly skip?: PathSet;
  /** The field of the query that picks a language. */
  readonly field?: string | undefined;
  /** One for all languages, or each one's by its tag. */
  readonly origin?: Origin | Map<string, Origin>;
  readonly paths?: PathTable;
  /** Where more than the supported languages are prefixes. */
  readonly takesAsPrefix?: (locale: Locale) => boolean;
}

/** A scheme with the languages that it is for. */
export interface Site extends Scheme {
  readonly supported: readonly Locale[];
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
  /** The host that was asked, if it is one of several in the option `origin`. */
  readonly host?: Origin | undefined;
}

export function siteOf(scheme: Scheme, languages: readonly Locale[], fallbackLocale: Locale): Site {
  const supported = languages.length > 0 ? languages : [fallbackLocale];
  return { ...scheme, supported, fallback: lookUp([fallbackLocale], supported)?.available ?? supported[0]! };
}

export function originOf({ origin }: Scheme, { name }: Locale): Origin | undefined {
  return origin instanceof Map ? origin.get(name) : origin;
}

/** The supported languages of one host. Without a host, all of them. */
export function languagesOn(site: Site, host: Origin | undefined): readonly Locale[] {
  return host ? site.supported.filter((locale) => originOf(site, locale) === host) : site.supported;
}

/** Whether routes may get another path than the one that was sent. */
export function changesPaths({ prefix, paths, origin }: Scheme): boolean {
  const sharesHost = origin instanceof Map && [...origin.values()].some(({ isShared }) => isShared);
  return prefix !== 'by-host' || paths !== undefined || sharesHost;
}
