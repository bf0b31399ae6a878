import { FmtError } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { takePrefix } from './prefix';
import { replaceField } from './query';
import { asBytes, percentEncode, sameSiteLink, splitUrl } from './same-site-link';
import { originOf, type Page, type Site } from './site';

export interface Alternate {
  /** A language's tag, or `x-default`. */
  readonly lang: string;
  readonly href: string;
}

/** The page's path and query in a language, as they follow the host. `picks` has a query's field name the language. */
export function pathOf(page: Page, locale: Locale, picks = true): string {
  const { site } = page;
  const own = sameSiteLink(page.path, '');
  const path = site.paths?.translate(own, locale) ?? own;
  // Without its prefix, the fallback language's `/de/…` would be read as German.
  const hasPrefix =
    site.prefix === 'as-needed'
      ? locale.name !== site.fallback.name || takePrefix(site, path)
      : site.prefix === 'always';
  const keepsQuery = site.origin !== undefined || (!hasPrefix && !picks);
  const query = keepsQuery ? page.query : replaceField(page.query, site.field, hasPrefix ? undefined : locale.name);
  return sameSiteLink(`${baseOf(page, locale)}${hasPrefix ? `/${locale.name}` : ''}${path}`, query);
}

/** Throws for a site without an origin. */
export function urlOf(page: Page, locale: Locale): string {
  return rootOf(page.site, locale) + pathOf(page, locale);
}

/** Absolute only if it leaves the origin of the language `from`. */
export function linkTo(page: Page, locale: Locale, from: Locale, picks = true): string {
  return originOf(page.site, locale) === originOf(page.site, from) ? pathOf(page, locale, picks) : urlOf(page, locale);
}

/** The page that an application's or a visitor's text leads to from this one. It never leaves the site. */
export function resolve(from: Page, text: string): { page: Page; fragment: string } {
  const [target = '', ...hashed] = asBytes(text).split('#');
  const fragment = hashed.length > 0 ? `#${percentEncode(hashed.join('#'))}` : '';
  if (text.startsWith('#')) return { page: from, fragment };
  const { path: written, query } = splitUrl(target);
  if (text.startsWith('?')) return { page: { ...from, query }, fragment };
  const whole = sameSiteLink(written, '');
  const below = `${whole}/`.startsWith(`${from.mount}/`) ? whole.slice(from.mount.length) : whole;
  // The middleware's `path` also takes a link that has a prefix already.
  const path = (from.site.takesAsPrefix && takePrefix(from.site, below)?.rest) ?? below;
  return { page: { ...from, path, query }, fragment };
}

/** The page in each language, and for readers of none of them. */
export function alternatesOf(page: Page): Alternate[] {
  const { site } = page;
  const isNegotiated = site.prefix === 'always' && !takePrefix(site, sameSiteLink(page.path, ''));
  const neutral = isNegotiated ? { ...page, site: { ...site, prefix: 'never' as const, paths: undefined } } : page;
  return [
    ...site.offered.map((locale) => ({ lang: locale.name, href: urlOf(page, locale) })),
    { lang: 'x-default', href: urlOf(neutral, site.fallback) },
  ];
}

/** Only `origin` can tell a mail or a sitemap where a sub-app is mounted, so a base may end in the mount point. */
function baseOf({ site, mount }: Page, locale: Locale): string {
  const base = originOf(site, locale)?.base ?? '';
  return base.toLowerCase().endsWith(mount.toLowerCase()) ? base : base + mount;
}

function rootOf(site: Site, locale: Locale): string {
  const origin = originOf(site, locale);
  if (origin) return origin.root;
  throw new FmtError('invalid-option', "a whole URL needs the option urls: { origin: 'https://…' } of createFmt");
}
