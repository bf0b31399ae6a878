import type { Locale } from '../locale/locale';
import { pathOf, spell } from './links';
import { takePrefix } from './prefix';
import { percentDecode, sameSiteLink } from './same-site-link';
import { languagesOn, type Origin, type Page, type Site } from './site';
import { isSkipped } from './skip';

/** What a request asks for. */
export interface RequestTarget {
  readonly host: string;
  readonly mount: string;
  /** Below the mount point, as it was sent. */
  readonly path: string;
  readonly query: string;
}

/** The page that a URL shows. Unless the URL names its language, its path is left as it is. */
export function readUrl(site: Site, { host: hostName, mount, path, query }: RequestTarget): Page {
  const host = findHost(site, hostName);
  const asSent = { site, mount, path, query, host };
  if (site.skip?.has(path)) return asSent;
  const prefix = takePrefix(site, path, host);
  const named = prefix?.locale ?? languageWithoutPrefix(site, host);
  if (!named) return asSent;
  const page = readIn({ ...asSent, path: prefix?.rest ?? path, named }, named);
  // What is mounted on a skipped path may stand before the middleware, and must not be reached by another spelling.
  return site.skip?.has(page.path) ? { ...asSent, named } : page;
}

/** Takes the page's path for a language's spelling. */
export function readIn(page: Page, locale: Locale): Page {
  const { paths } = page.site;
  if (!paths) return page;
  // A link has one slash at its start, however many a request had.
  const spelled = page.path.replace(/^[/\\]+/, '/');
  const path = paths.ownPath(spelled, locale);
  return path === spelled ? page : { ...page, path };
}

/** The one link of a page whose URL named its language. Returns undefined if the target is spelled that way already. */
export function correctionOf(page: Page, target: RequestTarget): string | undefined {
  if (isSkipped(page)) return undefined;
  const spelled = spell(page, page.named!);
  // Many sites have a middleware that removes final slashes, so a redirect from `/de` to `/de/` would never end.
  const isHome = takePrefix(page.site, spelled, page.host)?.rest === '/';
  if (areAlike(spelled, target.path) || (isHome && areAlike(spelled, `${target.path}/`))) return undefined;
  // A path whose own spelling belongs to another page is left where it is.
  const again = readUrl(page.site, { ...target, path: spelled });
  return areAlike(again.path, sameSiteLink(page.path, '')) ? pathOf(page, page.named!) : undefined;
}

/** The language of a URL without a prefix. Returns undefined if that is negotiated. */
export function languageWithoutPrefix(site: Site, host: Origin | undefined): Locale | undefined {
  if (site.prefix === 'as-needed') return site.fallback;
  return host && !host.isShared ? languagesOn(site, host)[0] : undefined;
}

/** Finds a host among several in `origin`. A proxy may change the port, so that counts only between equal names. */
export function findHost({ origin, supported }: Site, host: string): Origin | undefined {
  if (!(origin instanceof Map)) return undefined;
  const [, name, port] = /^(.*?)\.?(?::(\d*))?$/s.exec(host.toLowerCase())!;
  const named = [...new Set(supported.map((locale) => origin.get(locale.name)))].filter(
    (each) => each?.hostname === name,
  );
  return named.length === 1 ? named[0] : named.find((each) => each!.port === (port ?? ''));
}

/** Browsers and proxies differ in what they percent-encode, and how. */
function areAlike(one: string, other: string): boolean {
  return one === other || percentDecode(one) === percentDecode(other);
}
