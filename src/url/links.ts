import { FmtError } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { alwaysHasPrefix, prefixOf, takePrefix } from './prefix';
import { replaceField } from './query';
import { sameSiteLink } from './same-site-link';
import { type Origin, originOf, type Page, type Site } from './site';
import { isSkipped } from './skip';

/** A page's path in a language, with its prefix and translation, as it follows the mount point. */
export function spell(page: Page, locale: Locale): string {
  const { site } = page;
  const own = sameSiteLink(page.path, '');
  if (isSkipped(page)) return own;
  const translated = site.paths?.translate(own, locale) ?? own;
  const path = site.skip?.has(translated) ? own : translated;
  // Without its prefix, the fallback language's `/de/…` would be read as German.
  const hasPrefix =
    site.prefix === 'as-needed'
      ? locale.name !== site.fallback.name || takePrefix(site, path) !== undefined
      : alwaysHasPrefix(site, locale);
  return hasPrefix ? `/${prefixOf(site, locale)}${path}` : path;
}

/** The page's path and query in a language, as they follow the host. `picks` has a query's field name the language. */
export function pathOf(page: Page, locale: Locale, picks = true): string {
  const { site } = page;
  const hasPrefix = site.prefix === 'always';
  const keepsQuery = site.origin !== undefined || (!hasPrefix && !picks);
  const query = keepsQuery ? page.query : replaceField(page.query, site.field, hasPrefix ? undefined : locale.name);
  return sameSiteLink(baseOf(page, originOf(site, locale)) + spell(page, locale), query);
}

/** Throws for a site without an origin. */
export function urlOf(page: Page, locale: Locale): string {
  return rootOf(page.site, locale) + pathOf(page, locale);
}

/** Absolute only if it leaves the host that was asked or, if that is unknown, the host of the language `from`. */
export function linkTo(page: Page, locale: Locale, from: Locale, picks = true): string {
  const staysOnHost = originOf(page.site, locale) === (page.host ?? originOf(page.site, from));
  return staysOnHost ? pathOf(page, locale, picks) : urlOf(page, locale);
}

/**
 * What stands between the host and the prefix. Only `origin` can tell a mail or a sitemap where a sub-app is mounted, so
 * its base may end in the mount point.
 */
export function baseOf({ mount }: Page, origin: Origin | undefined): string {
  const base = origin?.base ?? '';
  return base.toLowerCase().endsWith(mount.toLowerCase()) ? base : base + mount;
}

export function rootOf(site: Site, locale: Locale): string {
  const origin = originOf(site, locale);
  if (origin) return origin.root;
  throw new FmtError('invalid-option', "a whole URL needs the option urls: { origin: 'https://…' } of createFmt");
}
