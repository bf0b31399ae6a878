import { parseLocale } from '../locale/locale';
import { isRealLocale } from '../locale/locale-facts';
import type { SourceBundle } from './message-source';

export interface BundleName {
  readonly basename: string;
  /** A canonical tag, or `''` for the root. */
  readonly locale: string;
}

/** `a/b/C` and `a.b.c` name one bundle. Letter case is ignored, as on the file systems where many bundles are written. */
export function bundleId(basename: string): string {
  return basename.normalize().replaceAll('/', '.').toLowerCase();
}

/**
 * Every way to split a name into a basename and a locale, shortest basename first. `user_id` is both
 * the Indonesian of `user` and the root of `user_id`, and only the basename that is asked for tells which.
 */
export function splitBundleName(name: string): BundleName[] {
  const splits = Array.from(name.matchAll(/(?<=.)_/g)).flatMap(({ index }) => {
    const locale = localeOfSuffix(name.slice(index + 1));
    return locale === undefined ? [] : [{ basename: name.slice(0, index), locale }];
  });
  return [...splits, { basename: name, locale: '' }];
}

function localeOfSuffix(suffix: string): string | undefined {
  const locale = /^[\w-]+$/.test(suffix) ? parseLocale(suffix) : undefined;
  if (!locale || !isRealLocale(locale)) return undefined;
  // Many short words are three-letter aliases: `per` for Persian, `may` for Malay.
  const [language = ''] = suffix.toLowerCase().split(/[_-]/);
  return language.length === 2 || language === locale.language ? locale.name : undefined;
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
    meanings.set(bundle.messages, [...(meanings.get(bundle.messages) ?? []), bundle]);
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
