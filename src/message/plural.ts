import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';

/** Gives the form that a count takes, such as `few`. */
export type PluralRule = (count: number | bigint) => string;

/** Plural rules look at no more than a number's last seven digits. */
const WHOLE_DIGITS = 10n ** 15n;
/** The forms of these counts are learned from `Intl` once, since asking it costs more than the rest of a message. */
const SMALL_COUNTS = 100;

const rules = new BoundedCache<string, PluralRule>(400);

export function pluralRule(language: Locale, type: 'plural' | 'selectordinal'): PluralRule {
  return rules.getOrCreate(`${type} ${language.tag}`, () => {
    const intl = new Intl.PluralRules(language.intl, { type: type === 'plural' ? 'cardinal' : 'ordinal' });
    const forms = Array.from({ length: SMALL_COUNTS }, (_, count) => intl.select(count));
    return (count) =>
      typeof count === 'number' ? (forms[count] ?? intl.select(count)) : intl.select(shortened(count));
  });
}

/** A number that takes the same form as a count that is too long for one. */
function shortened(count: bigint): number {
  const size = count < 0n ? -count : count;
  return Number(size < WHOLE_DIGITS ? size : WHOLE_DIGITS + (size % WHOLE_DIGITS));
}
