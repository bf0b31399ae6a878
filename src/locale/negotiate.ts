import { hasJavaVariant, type Locale, sameLanguage } from './locale';
import { likeliestRegion } from './locale-facts';
import { isInRegionalFamily, leadsItsFamily, parentRegions } from './parent-regions';

export interface Match {
  /** The preference that was met. */
  readonly preferred: Locale;
  readonly available: Locale;
}

/** Chooses among the available locales. */
export type Matcher = (preferences: readonly Locale[], available: readonly Locale[]) => Match | undefined;

type Finder = (preferred: Locale, available: readonly Locale[]) => Locale | undefined;

/** For a locale that the application names. As in Java, it gets what it inherits from, before any other region. */
export const lookUp = inRounds(findClose, findLoose);

/** For a visitor. Whoever names a region reads any of that language, but as in JSTL, `fr` yields before it takes `fr-CA`. */
export const negotiate = inRounds(
  (preferred, available) => (preferred.region && findRelated(preferred, available)) || findClose(preferred, available),
  findRelated,
);

function inRounds(...finders: Finder[]): Matcher {
  return (preferences, available) => {
    for (const find of finders) {
      for (const preferred of preferences) {
        const found = find(preferred, available);
        if (found) return { preferred, available: found };
      }
    }
    return undefined;
  };
}

/** The available locales that `locale` inherits from, nearest first: itself, CLDR's parents, and the bare language. */
export function lineage(locale: Locale, available: readonly Locale[]): Locale[] {
  const regions = [...new Set([locale.region, ...parentRegions(locale.language, locale.region), undefined])];
  const isAncestor = (candidate: Locale): boolean =>
    sameLanguage(locale, candidate) &&
    regions.includes(candidate.region) &&
    candidate.variants.every((variant, index) => variant === locale.variants[index]);
  const closeness = ({ name, region, variants }: Locale): number =>
    name === locale.name ? Infinity : 1000 * (variants.length + regions.length - regions.indexOf(region)) + name.length;
  return available.filter(isAncestor).sort((one, other) => closeness(other) - closeness(one));
}

/** Whether a reader of `preferred` can be given `available`. */
export function serves(available: Locale, preferred: Locale): boolean {
  return sameLanguage(available, preferred) || (preferred.language === 'nn' && available.language === 'nb');
}

/** The tag, one that it inherits from, or what it most likely means. */
export function findClose(preferred: Locale, available: readonly Locale[]): Locale | undefined {
  const relatives = available.filter((candidate) => sameLanguage(preferred, candidate));
  if (relatives.length === 0) return available.find((candidate) => serves(candidate, preferred));
  const region = likeliestRegion(preferred);
  return (
    lineage(preferred, relatives)[0] ??
    relatives.find((candidate) => candidate.region === region && candidate.variants.length === 0)
  );
}

function findLoose(preferred: Locale, available: readonly Locale[]): Locale | undefined {
  const relatives = available.filter((candidate) => sameLanguage(preferred, candidate) && !hasJavaVariant(candidate));
  return relatives.find((candidate) => candidate.region === preferred.region) ?? relatives[0];
}

/** Its own region or a parent of that, or else the nearest other. A bare language counts as its likeliest region. */
function findRelated(preferred: Locale, available: readonly Locale[]): Locale | undefined {
  const relatives = available.filter((candidate) => sameLanguage(preferred, candidate) && !hasJavaVariant(candidate));
  const [ancestor] = lineage(preferred, relatives);
  if (ancestor?.region) return ancestor;
  const likeliest = likeliestRegion(preferred);
  const familyOf = ({ language, region = likeliest }: Locale): boolean => isInRegionalFamily(language, region);
  const merits = (candidate: Locale): boolean[] => [
    familyOf(candidate) === familyOf(preferred),
    candidate === ancestor,
    candidate.region === preferred.region,
    candidate.region === likeliest,
    leadsItsFamily(candidate),
    candidate.variants.length === 0,
  ];
  const scoreOf = (candidate: Locale): number => merits(candidate).reduce((score, has) => 2 * score + Number(has), 0);
  return relatives.toSorted((one, other) => scoreOf(other) - scoreOf(one))[0];
}

/** For each locale, the languages to try before the root. */
export type Fallbacks = ReadonlyMap<Locale, readonly Locale[]>;

/** Those of the locale, then those of the locales that it inherits from. */
export function fallbacksOf(locale: Locale, fallbacks: Fallbacks): Locale[] {
  return lineage(locale, [...fallbacks.keys()]).flatMap((each) => fallbacks.get(each)!);
}
