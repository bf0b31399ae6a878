// Reads what is passed to `link` and `url`. That is either the application's own path, such as `/cart`, or a path as
// visitors see it, such as `/shop/de/korb`. Both become a page with the own path, which can be written in any language.

import type { Locale } from '../locale/locale';
import { baseOf } from './links';
import { takePrefix } from './prefix';
import { findHost, languageWithoutPrefix, readIn } from './read-url';
import { asBytes, AUTHORITY, percentEncode, sameSiteLink, splitUrl } from './same-site-link';
import { type Origin, originOf, type Page } from './site';
import { isSkipped } from './skip';

/** Where a link leads. */
export interface LinkDestination {
  readonly page: Page;
  readonly fragment: string;
  /** The language that the text's own prefix or host names. */
  readonly language?: Locale | undefined;
}

/** What a text leads to from the page `from`, which is in the language `here`. It never leaves the site. */
export function resolveLink(from: Page, here: Locale, text: string): LinkDestination {
  const [target = '', ...hashed] = asBytes(text).split('#');
  const fragment = hashed.length > 0 ? `#${percentEncode(hashed.join('#'))}` : '';
  if (text.startsWith('#')) return { page: from, fragment };
  const { path: written, query } = splitUrl(target);
  if (text.startsWith('?')) return { page: { ...from, query }, fragment };
  const whole = sameSiteLink(written, '');
  if (!from.site.origin) return { page: { ...from, path: withoutPrefix(whole, from), query }, fragment };
  const { path, named } = readPath(whole, from, originIn(written, from, here));
  return { page: { ...from, path, query }, fragment, language: named };
}

/** For a site without the option `urls`, whose middleware may have the option `path`. */
function withoutPrefix(whole: string, { site, mount }: Page): string {
  const path = below(mount, whole) ?? whole;
  return takePrefix(site, path)?.rest ?? path;
}

/** The origin that a whole URL names, if it is one of the site's. Otherwise the present one. */
function originIn(written: string, { site, host }: Page, here: Locale): Origin | undefined {
  const named = AUTHORITY.exec(written)?.[0].replace(/^.*\//, '');
  return (named === undefined ? undefined : findHost(site, named)) ?? host ?? originOf(site, here);
}

function readPath(whole: string, from: Page, origin: Origin | undefined): Page {
  const page = { ...from, named: undefined, host: from.site.origin instanceof Map ? origin : undefined };
  const belowBase = below(baseOf(page, origin), whole);
  const asSeen = belowBase === undefined ? undefined : readVisitorsPath({ ...page, path: belowBase });
  // Behind a proxy, `req.originalUrl` has the mount point and lacks the base.
  const belowMount = { ...page, path: below(page.mount, whole) ?? whole };
  return asSeen ?? readVisitorsPath(belowMount) ?? belowMount;
}

/** Gives the page its own path. Returns undefined if no link is written that way. */
function readVisitorsPath(page: Page): Page | undefined {
  const { site, path, host } = page;
  if (isSkipped(page)) return page;
  const prefix = takePrefix(site, path, host);
  if (prefix) return readIn({ ...page, path: prefix.rest, named: prefix.locale }, prefix.locale);
  const language = languageWithoutPrefix(site, host);
  if (!language) return undefined;
  // Where a path is both an own one and another's translation, views mean the own one.
  const isOwn = site.paths?.translate(path, language) !== path;
  return { ...(isOwn ? page : readIn(page, language)), named: host && language };
}

/** The part of a path that follows `start`. Returns undefined if the path does not start with those segments. */
function below(start: string, path: string): string | undefined {
  const starts = `${path.slice(0, start.length + 1)}/`.toLowerCase().startsWith(`${start.toLowerCase()}/`);
  return starts ? path.slice(start.length) || '/' : undefined;
}
