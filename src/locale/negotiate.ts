import { type Locale, sameLanguage } from './locale';
import { likeliestRegion } from './locale-facts';
import { parentRegions } from './parent-regions';

export interface Match {
  /** The preference that was met. */
  readonly preferred: Locale;
  readonly available: Locale;
}

/** A close match for any preference beats a loose one for the first. */
export function negotiate(preferences: readonly Locale[], available: readonly Locale[]): Match | undefined {
  for (const find of [findClose, findLoose]) {
    for (const preferred of preferences) {
      const found = find(preferred, available);
      if (found) return { preferred, available: found };
    }
  }
  return undefined;
}

/** The available locales that are `locale` or `locale` shortened, longest first, and never in another script. */
export function lineage(locale: Locale, available: readonly Locale[]): Locale[] {
  const closeness = (candidate: Locale): number =>
    candidate.name === locale.name ? Infinity : 1000 * subtagCount(candidate) + candidate.name.length;
  return available
    .filter((candidate) => isShortened(locale, candidate))
    .sort((one, other) => closeness(other) - closeness(one));
}

function subtagCount({ region, variants }: Locale): number {
  return (region ? 1 : 0) + variants.length;
}

function isShortened(locale: Locale, candidate: Locale): boolean {
  return (
    sameLanguage(locale, candidate) &&
    (candidate.region === undefined || candidate.region === locale.region) &&
    candidate.variants.every((variant, index) => variant === locale.variants[index])
  );
}

/** The tag, the tag shortened, or what it most likely means. */
export function findClose(preferred: Locale, available: readonly Locale[]): Locale | undefined {
  const relatives = available.filter((candidate) => sameLanguage(preferred, candidate));
  if (relatives.length === 0) return undefined;
  const [shortened] = lineage(preferred, relatives);
  if (shortened) return shortened;
  for (const region of [...parentRegions(preferred.language, preferred.region), likeliestRegion(preferred)]) {
    const meant = relatives.find((candidate) => candidate.region === region && candidate.variants.length === 0);
    if (meant) return meant;
  }
  return undefined;
}

function findLoose(preferred: Locale, available: readonly Locale[]): Locale | undefined {
  const relatives = available.filter((candidate) => sameLanguage(preferred, candidate));
  return relatives.find((candidate) => candidate.region === preferred.region) ?? relatives[0];
}
