// Guesses from a file's path which bundle and language it holds. Java writes `shop_de.properties`, and other tools
// write `de.json`, `de/shop.json` or `shop.de.json`. A path may fit several of these, so the whole folder is looked at,
// and each file gets its meanings with the likeliest first.

import { type Locale, requireLocale } from '../locale/locale';
import { intlKnows } from '../locale/locale-facts';
import { bundleId, type BundleName, localeNamed, splitBundleName } from './bundle-name';

export interface LayoutOptions {
  /** The default bundle. */
  readonly basename: string;
  readonly locales: readonly Locale[] | undefined;
}

/**
 * What each file of a folder can mean, likeliest first. `stems` are their paths within it, without extensions.
 * Java's meanings always hold. `de.json`, `de/common.json` and `common.de.json` get one more, unless Java's have that bundle.
 */
export function meaningsOf(stems: readonly string[], { basename, locales = [] }: LayoutOptions): BundleName[][] {
  const home = bundleId(basename);
  const isHome = (name: BundleName): boolean => bundleId(name.basename) === home;
  const javaNames = stems.map((stem) => splitBundleName(stem.replaceAll('/', '.'), locales));
  const suffixed = new Set(javaNames.flat().flatMap((name) => (name.locale === '' ? [] : bundleId(name.basename))));

  const nameOf = (bundle: string, part: string): BundleName[] => {
    const locale = languageNamed(part, locales);
    return locale === undefined ? [] : [{ basename: bundle.replaceAll('/', '.'), locale, isGuess: true }];
  };
  const otherNames = stems.map((stem) => {
    const [, folder = '', below = ''] = /^([^/]+)\/(.+)$/.exec(stem) ?? [];
    const [, start = '', ending = ''] = /^(.+)[./]([^./]+)$/.exec(stem) ?? [];
    return [...nameOf(below, folder), ...nameOf(start, ending)].filter(
      (name) => !suffixed.has(bundleId(name.basename)),
    );
  });
  const hasHome = [...javaNames, ...otherNames].flat().some(isHome);
  if (!hasHome) stems.forEach((stem, index) => otherNames[index]!.push(...nameOf(basename, stem)));

  // One folder called `de` is more likely a Java package than a language.
  const others = otherNames.flat();
  const othersLead = others.some(isHome) || new Set(others.map(({ locale }) => locale)).size > 1;
  return javaNames.map((names, index) => {
    // To Java, `shop.pt_BR` is the Breton of `shop.pt`.
    const endsInTag = /[./][a-z]+_\w+$/i.test(stems[index]!) && otherNames[index]!.at(-1)?.locale.includes('-');
    const leads = othersLead && (names.length === 1 || endsInTag);
    return leads ? [...otherNames[index]!, ...names] : [...names, ...otherNames[index]!];
  });
}

/** On its own, a word such as `sms` or `bin` seldom means the rare language that has this code. */
export function languageNamed(part: string, listed: readonly Locale[]): string | undefined {
  const name = localeNamed(part, listed)?.locale;
  if (name === undefined) return undefined;
  const locale = requireLocale(name);
  const isLikely =
    locale.language.length === 2 ||
    locale.region !== undefined ||
    intlKnows(locale) ||
    listed.some((each) => each.language === locale.language);
  return isLikely ? name : undefined;
}
