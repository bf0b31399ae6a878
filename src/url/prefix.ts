import { type Locale, parseLocaleName } from '../locale/locale';
import { fold } from './path-table';
import { languagesOn, type Origin, originOf, type Scheme, type Site } from './site';

const TAG = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,5}$/i;

/** The segment that stands for a language at the start of a path. */
export function prefixOf({ prefixes }: Scheme, { name }: Locale): string {
  return prefixes?.get(name) ?? name;
}

/** Whether all of a language's URLs have a prefix, so that a URL without one names no language. */
export function alwaysHasPrefix(scheme: Scheme, locale: Locale): boolean {
  return scheme.prefix === 'always' || originOf(scheme, locale)?.isShared === true;
}

/**
 * Splits a path such as `/de/cart` into its language and the rest. A language's tag counts as well as its own prefix.
 * Returns undefined if the path starts with no language of that host.
 */
export function takePrefix(site: Site, path: string, host?: Origin): { locale: Locale; rest: string } | undefined {
  const segment = /^\/([^/?]+)/.exec(path)?.[1];
  if (segment === undefined || site.prefix === 'never') return undefined;
  const languages =
    site.prefix === 'by-host' ? languagesOn(site, host).filter((each) => alwaysHasPrefix(site, each)) : site.supported;
  const locale = byOwnPrefix(site, languages, segment) ?? byTag(site, languages, segment);
  const rest = path.slice(segment.length + 1);
  return locale && { locale, rest: rest.startsWith('/') ? rest : `/${rest}` };
}

function byOwnPrefix({ prefixes }: Site, languages: readonly Locale[], segment: string): Locale | undefined {
  if (!prefixes) return undefined;
  const wanted = fold(segment);
  return languages.find(({ name }) => prefixes.has(name) && fold(prefixes.get(name)!) === wanted);
}

function byTag(site: Site, languages: readonly Locale[], segment: string): Locale | undefined {
  const locale = TAG.test(segment) ? parseLocaleName(segment) : undefined;
  // Paths are words too: `/en-route` is a well-formed tag, and `/per` an alias of Persian.
  const spelled = segment.toLowerCase().replaceAll('_', '-').replace(/^no\b/, 'nb');
  if (!locale || spelled !== locale.name.toLowerCase()) return undefined;
  return languages.find(({ name }) => name === locale.name) ?? (site.takesAsPrefix?.(locale) ? locale : undefined);
}
