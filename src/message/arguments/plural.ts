import { BoundedCache } from '../../common/bounded-cache';
import { intlObject } from '../../locale/intl-objects';
import type { Locale } from '../../locale/locale';

export const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'] as const;

/** Gives the form that a count takes, such as `few`. A text gives the digits as shown: "1.0" takes another than "1". */
export type PluralRule = (count: number | bigint | string) => string;

/** Plural rules look at no more than a number's last seven digits. */
const WHOLE_DIGITS = 10n ** 15n;
/** The forms of these counts are learned from `Intl` once, since asking it costs more than the rest of a message. */
const SMALL_COUNTS = 256;
const COMMON_COUNTS = 200;
const MOST_PLACES = 20;

const rules = new BoundedCache<string, PluralRule>(400);

export function pluralRule(language: Locale, type: 'plural' | 'selectordinal'): PluralRule {
  return rules.getOrCreate(`${type} ${language.tag}`, () => {
    const options = { type: type === 'plural' ? 'cardinal' : 'ordinal', roundingMode: 'halfEven' } as const;
    const intl = new Intl.PluralRules(language.intl, options);
    const forms: (string | undefined)[] = new Array<undefined>(SMALL_COUNTS);
    // French has a form for "1,2 million de", which Intl gives only to whole millions. Breton's is only for those.
    const countsMillions = (): boolean =>
      language.language !== 'br' && intl.select(1e6) === 'many' && intl.select(1.2e6) === 'other';
    const formOf: PluralRule = (count) => {
      if (typeof count === 'bigint') return intl.select(shortened(count));
      if (typeof count === 'number') {
        return Number.isInteger(count) && count >= 0 && count < SMALL_COUNTS
          ? (forms[count] ??= intl.select(count))
          : intl.select(count);
      }
      const [digits = '', power] = count.split('c');
      if (power !== undefined) return Number(power) >= 6 && countsMillions() ? 'many' : formOf(digits);
      const places = Math.min(MOST_PLACES, count.split('.')[1]?.length ?? 0);
      if (places === 0) return formOf(/^-?\d{16,}$/.test(count) ? BigInt(count) : Number(count));
      return intlObject(Intl.PluralRules, language, { ...options, minimumFractionDigits: places }).select(
        Number(count),
      );
    };
    return formOf;
  });
}

/** The forms that whole numbers up to 200 take, each with those numbers. Forms for millions or fractions alone are left out. */
export function countsByForm(language: Locale, type: 'plural' | 'selectordinal'): Map<string, number[]> {
  const formOf = pluralRule(language, type);
  const counts = new Map<string, number[]>(PLURAL_FORMS.map((form) => [form, []]));
  for (let count = 0; count <= COMMON_COUNTS; count++) counts.get(formOf(count))!.push(count);
  return new Map([...counts].filter(([, each]) => each.length > 0));
}

/** A number that takes the same form as a count that is too long for one. */
function shortened(count: bigint): number {
  const size = count < 0n ? -count : count;
  return Number(size < WHOLE_DIGITS ? size : WHOLE_DIGITS + (size % WHOLE_DIGITS));
}

/** A count for a form that no whole number up to 200 takes, such as 1.5 for Russian's `other`. */
export function rareCountFor(language: Locale, type: 'plural' | 'selectordinal', form: string): number | undefined {
  return [1.5, 0.5, 1_000_000].find((count) => pluralRule(language, type)(count) === form);
}
