import { type Locale, parseLocaleName } from '../locale/locale';
import type { Site } from './site';

const FIRST_SEGMENT = /^\/([a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,5})(?=[/?]|$)/i;

/** The language that a path such as `/de/cart` starts with, and the path without it. */
export function takePrefix(site: Site, path: string): { locale: Locale; rest: string } | undefined {
  const segment = FIRST_SEGMENT.exec(path)?.[1];
  const locale = segment === undefined ? undefined : parseLocaleName(segment);
  // Paths are words too: `/en-route` is a well-formed tag, and `/per` an alias of Persian.
  const spelled = segment?.toLowerCase().replaceAll('_', '-').replace(/^no\b/, 'nb');
  if (!locale || spelled !== locale.name.toLowerCase()) return undefined;
  const named =
    site.offered.find(({ name }) => name === locale.name) ?? (site.takesAsPrefix?.(locale) ? locale : undefined);
  const rest = path.slice(segment!.length + 1);
  return named && { locale: named, rest: rest.startsWith('/') ? rest : `/${rest}` };
}
