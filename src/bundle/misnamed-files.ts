import { basename as fileNameOf } from 'node:path';
import type { Locale } from '../locale/locale';
import { bundleId, type BundleName } from './bundle-name';
import { languageNamed } from './folder-layout';
import type { SourceBundle } from './message-source';

/** A file that loads as a bundle of its own, though it is probably a translation. */
export interface MisnamedFile {
  readonly file: string;
  /** What is wrong, and the name to give it. */
  readonly reason: string;
}

/** Finds files such as `messages-fr.properties`, whose language follows a hyphen where an underscore is needed. */
export function misnamedFiles(
  bundles: readonly SourceBundle[],
  home: string,
  listed: readonly Locale[] = [],
): MisnamedFile[] {
  const translated = new Set(bundles.filter(({ locale }) => locale !== '').map(({ basename }) => bundleId(basename)));
  const ids = new Set(bundles.map(({ basename }) => bundleId(basename)));
  const languages = new Set([...bundles.map(({ locale }) => locale), ...listed.map(({ name }) => name)]);
  // `user-id` beside `user` is only taken for Indonesian if the site has that language.
  const isTranslation = ({ basename, locale }: BundleName): boolean =>
    bundleId(basename) === bundleId(home) || (ids.has(bundleId(basename)) && languages.has(locale));
  return bundles.flatMap(({ basename: name, locale: own, messages }) => {
    const file = messages[0]?.file;
    if (own !== '' || file === undefined || translated.has(bundleId(name)) || bundleId(name) === bundleId(home))
      return [];
    for (const { index } of name.matchAll(/-/g)) {
      const ending = name.slice(index + 1);
      const locale = languageNamed(ending, listed);
      if (locale === undefined || !isTranslation({ basename: name.slice(0, index), locale })) continue;
      const better = fileNameOf(file).replace(`-${ending}.`, `_${ending.replaceAll('-', '_')}.`);
      return { file, reason: `it is read as a bundle of its own, and not as a translation; rename it to ${better}` };
    }
    return [];
  });
}
