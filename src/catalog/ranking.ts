import { intlObject } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';

/** A text that is always the same, so that its rank is worth keeping. -1 is no rank yet. */
interface Ranked {
  rank: number;
}

/** Collates the texts of one catalog, and keeps their ranks so that later sorts need only numbers. */
export class Ranking {
  private readonly texts = new Map<Ranked, string>();
  /** How many texts were collated since the last ranking. */
  private collated = 0;

  constructor(private readonly language: Locale) {}

  /** For each item, a number that is smaller for an earlier text and the same for an equal one. */
  ranksOf(entries: readonly (Ranked | undefined)[], textAt: (index: number) => string): number[] {
    const kept = (): number[] => entries.map((entry) => entry?.rank ?? -1);
    const ranks = kept();
    if (!ranks.includes(-1)) return ranks;
    const texts = entries.map((_, index) => textAt(index));
    if (entries.includes(undefined)) return this.collate(texts);
    entries.forEach((entry, index) => this.texts.set(entry!, texts[index]!));
    this.collated += entries.length;
    // Ranking all known texts waits until it costs no more than the sorts that went without.
    if (this.collated < this.texts.size) return this.collate(texts);
    const all = this.collate([...this.texts.values()]);
    [...this.texts.keys()].forEach((entry, index) => (entry.rank = all[index]!));
    this.collated = 0;
    return kept();
  }

  private collate(texts: readonly string[]): number[] {
    return collate(texts, this.language, {});
  }
}

/** For each text, a number that is smaller for an earlier one and the same for an equal one. */
export function collate(texts: readonly string[], language: Locale, options: Intl.CollatorOptions): number[] {
  const collator = intlObject(Intl.Collator, language, { numeric: true, ...options });
  const order = texts.map((_, index) => index).sort((one, other) => collator.compare(texts[one]!, texts[other]!));
  const ranks = texts.map(() => 0);
  order.forEach((index, place) => {
    const before = order[place - 1];
    const isTie = before !== undefined && collator.compare(texts[before]!, texts[index]!) === 0;
    ranks[index] = isTie ? ranks[before]! : place;
  });
  return ranks;
}
