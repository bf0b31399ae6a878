import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';

/** Plural rules look at no more than a number's last seven digits. */
const WHOLE_DIGITS = 10n ** 15n;

const rulesByType = {
  plural: new BoundedCache<string, Intl.PluralRules>(200),
  selectordinal: new BoundedCache<string, Intl.PluralRules>(200),
};

export function pluralRules(language: Locale, type: 'plural' | 'selectordinal'): Intl.PluralRules {
  return rulesByType[type].getOrCreate(
    language.tag,
    () => new Intl.PluralRules(language.intl, { type: type === 'plural' ? 'cardinal' : 'ordinal' }),
  );
}

/** A number that takes the same plural form, also for a count that is too long for one. */
export function pluralOperand(count: number | bigint): number {
  if (typeof count === 'number') return count;
  const size = count < 0n ? -count : count;
  return Number(size < WHOLE_DIGITS ? size : WHOLE_DIGITS + (size % WHOLE_DIGITS));
}
