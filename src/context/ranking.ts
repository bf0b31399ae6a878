import type { Locale } from '../locale/locale';

export interface Sortable {
  readonly text: string;
  /** Set for a text that is always the same, whose rank is worth keeping. */
  readonly entry: { rank: number } | undefined;
}

/** Collates the texts of one catalog, and keeps their ranks so that later sorts compare numbers. */
export class Ranking {
  private collator: Intl.Collator | undefined;
  private readonly texts = new Map<{ rank: number }, string>();
  /** How many texts were collated since the last ranking. */
  private collated = 0;

  constructor(private readonly language: Locale) {}

  /** For each item, a number that is smaller for an earlier text and the same for an equal one. */
  ranksOf(items: readonly Sortable[]): number[] {
    const kept = (): number[] => items.map(({ entry }) => entry?.rank ?? -1);
    const ranks = kept();
    if (!ranks.includes(-1)) return ranks;
    if (items.every(({ entry }) => entry)) {
      for (const { entry, text } of items) this.texts.set(entry!, text);
      this.collated += items.length;
      // Ranking all known texts waits until it costs no more than the sorts that went without.
      if (this.collated >= this.texts.size) {
        const all = this.collate([...this.texts.values()]);
        [...this.texts.keys()].forEach((entry, index) => (entry.rank = all[index]!));
        this.collated = 0;
        return kept();
      }
    }
    return this.collate(items.map(({ text }) => text));
  }

  private collate(texts: readonly string[]): number[] {
    const collator = (this.collator ??= new Intl.Collator(this.language.intl, { numeric: true }));
    const order = texts.map((_, index) => index).sort((one, other) => collator.compare(texts[one]!, texts[other]!));
    const ranks = texts.map(() => 0);
    order.forEach((index, place) => {
      const before = order[place - 1];
      const isTie = before !== undefined && collator.compare(texts[before]!, texts[index]!) === 0;
      ranks[index] = isTie ? ranks[before]! : place;
    });
    return ranks;
  }
}
