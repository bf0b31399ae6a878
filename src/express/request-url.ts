import type { Snapshot } from '../catalog/snapshot';
import { splitUrl } from '../common/same-site-link';
import { type Locale, parseLocaleName } from '../locale/locale';
import { isRealLocale } from '../locale/locale-facts';

const FIRST_SEGMENT = /^\/([a-z]{2,3}(?:[-_][a-z\d]{2,8}){0,3})(?=[/?]|$)/i;

/** The language that a URL such as `/de/cart` starts with, and the URL without it. */
export function takeLanguagePrefix(url: string, snapshot: Snapshot): { locale: Locale; rest: string } | undefined {
  const segment = FIRST_SEGMENT.exec(url)?.[1];
  const locale = segment === undefined ? undefined : parseLocaleName(segment);
  if (!locale || !snapshot.offers(locale)) return undefined;
  // Paths are words too: `/en-route` is a well-formed tag, and `/per` an alias of Persian.
  const isSpelledOut = segment!.toLowerCase().replaceAll('_', '-').replace(/^no\b/, 'nb') === locale.name.toLowerCase();
  const isOffered = snapshot.offered.some(({ name }) => name === locale.name);
  if (!isSpelledOut || !(isOffered || (locale.variants.length === 0 && isRealLocale(locale)))) return undefined;
  const rest = url.slice(segment!.length + 1);
  return { locale, rest: rest.startsWith('/') ? rest : `/${rest}` };
}

export function queryValue(url: string, name: string): string | undefined {
  const { query } = splitUrl(url);
  // Most queries cannot hold the name, and need no parsing.
  if (!query.includes(name) && !/[%+]/.test(query)) return undefined;
  return new URLSearchParams(query).get(name) ?? undefined;
}

/** Keeps the other fields byte for byte, since they may be in a legacy charset. */
export function replaceField(query: string, name: string | undefined, value: string | undefined): string {
  const others = query
    .split('&')
    .filter((field) => field !== '' && (name === undefined || !new URLSearchParams(field).has(name)));
  const own = name === undefined || value === undefined ? [] : [`${encodeURIComponent(name)}=${value}`];
  return [...others, ...own].join('&');
}
