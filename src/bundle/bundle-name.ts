import { addTo } from '../common/add-to';
import { hasJavaVariant, type Locale, parseLocale } from '../locale/locale';
import { isRealLocale } from '../locale/locale-facts';
import type { SourceBundle } from './message-source';

export interface BundleName {
  readonly basename: string;
  /** A canonical tag, or `''` for the root. */
  readonly locale: string;
  /** Java would not read the name this way. Where another file claims the same, this meaning is dropped. */
  readonly isGuess?: boolean;
}

/** Codes that people use for a language, and that `Intl` takes for aliases of another's. */
const ALIASES_IN_USE = new Set(['kmr', 'cnr', 'prs']);

/** `a/b/C` and `a.b.c` name one bundle. Letter case is ignored, as on the file systems where many bundles are written. */
export function bundleId(basename: string): string {
  return basename.normalize().replaceAll('/', '.').toLowerCase();
}

/**
 * Every way to split a name into a basename and a locale, shortest basename first. `user_id` is both
 * the Indonesian of `user` and the root of `user_id`, and only the basename that is asked for tells which.
 */
export function splitBundleName(name: string, listed: readonly Locale[] = []): BundleName[] {
  const splits = Array.from(name.matchAll(/(?<=.)_/g)).flatMap(({ index }) => {
    const named = localeNamed(name.slice(index + 1), listed);
    return named ? [{ basename: name.slice(0, index), ...named }] : [];
  });
  return [...splits, { basename: name, locale: '' }];
}

/** The locale that a part of a file's name stands for. `listed` are those that the application supports. */
export function localeNamed(part: string, listed: readonly Locale[]): Omit<BundleName, 'basename'> | undefined {
  const locale = /^[\w-]+(?:@\w+)?$/.test(part) ? parseLocale(part) : undefined;
  if (!locale) return undefined;
  // Many short words are three-letter aliases: `per` for Persian, `may` for Malay.
  const [code = ''] = part.toLowerCase().split(/[_@-]/);
  if ((code.length === 2 || code === locale.language) && isRealLocale(locale)) {
    return { locale: locale.name, ...((part.includes('@') || hasJavaVariant(locale)) && { isGuess: true }) };
  }
  const isListed = listed.some(({ name }) => name === locale.name || name.startsWith(`${locale.name}-`));
  return isListed || ALIASES_IN_USE.has(code) ? { locale: locale.name, isGuess: true } : undefined;
}

/**
 * For tools that list bundles: keeps one meaning of each file's name. A basename in `asked` settles it, and
 * else the shortest one that looks like a bundle's, by having a root file and another, or two languages.
 */
export function withOneNameEach<Named extends SourceBundle>(
  loaded: readonly Named[],
  asked: readonly string[],
): Named[] {
  const meanings = new Map<unknown, Named[]>();
  const languages = new Map<string, Set<string>>();
  for (const bundle of loaded) {
    const id = bundleId(bundle.basename);
    addTo(meanings, bundle.messages, bundle);
    languages.set(id, (languages.get(id) ?? new Set<string>()).add(bundle.locale.split('-')[0]!));
  }
  const askedIds = asked.map(bundleId);
  return Array.from(
    meanings.values(),
    (names) =>
      names.findLast(({ basename }) => askedIds.includes(bundleId(basename))) ??
      names.find(({ basename }) => languages.get(bundleId(basename))!.size > 1) ??
      names[0]!,
  );
}
