import type { Locale } from '../locale/locale';
import { pathOf } from './links';
import { takePrefix } from './prefix';
import { percentDecode, sameSiteLink } from './same-site-link';
import { originOf, type Page, type Site } from './site';

/** What a request asks for. */
export interface Target {
  readonly host: string;
  readonly mount: string;
  /** Below the mount point, as it was sent. */
  readonly path: string;
  readonly query: string;
}

/** The page that a URL shows. Unless the URL names its language, its path is left as it is. */
export function readUrl(site: Site, { host, mount, path, query }: Target): Page {
  const prefix = site.prefix === 'never' ? undefined : takePrefix(site, path);
  const named = prefix?.locale ?? (site.prefix === 'as-needed' ? site.fallback : languageOfHost(site, host));
  const page = { site, mount, path: prefix?.rest ?? path, query, named };
  return named ? readIn(page, named) : page;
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

/** The one link of a page whose URL named its language, if that is spelled otherwise than the target. */
export function correctionOf(page: Page, target: Target): string | undefined {
  // The link as the application itself would be asked for it.
  const site = { ...page.site, origin: undefined };
  const spelled = pathOf({ ...page, site, mount: '', query: '' }, page.named!);
  // Many sites have a middleware that removes final slashes, so a redirect from `/de` to `/de/` would never end.
  const isHome = page.path === '/' || takePrefix(site, spelled)?.rest === '/';
  if (areAlike(spelled, target.path) || (isHome && areAlike(spelled, `${target.path}/`))) return undefined;
  // A path whose own spelling belongs to another page is left where it is.
  const again = readUrl(page.site, { ...target, path: spelled });
  return areAlike(again.path, sameSiteLink(page.path, '')) ? pathOf(page, page.named!) : undefined;
}

/** A proxy may change the port, so that counts only between languages that share a host's name. */
function languageOfHost(site: Site, host: string): Locale | undefined {
  if (!(site.origin instanceof Map)) return undefined;
  const [, name, port] = /^(.*?)\.?(?::(\d*))?$/s.exec(host.toLowerCase())!;
  const onHost = site.offered.filter((locale) => originOf(site, locale)?.hostname === name);
  return onHost.length === 1 ? onHost[0] : onHost.find((locale) => originOf(site, locale)!.port === (port ?? ''));
}

/** Browsers and proxies differ in what they percent-encode, and how. */
function areAlike(one: string, other: string): boolean {
  return one === other || percentDecode(one) === percentDecode(other);
}
