import { intlObject, perLocale } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';
import {
  type Decimal,
  decimalOf,
  decimalOfNumber,
  plainText,
  plainTextOf,
  roundableText,
  type RoundingMode,
  shift,
} from './decimal';

export type IntlNumberOptions = Intl.NumberFormatOptions & { roundingMode: RoundingMode };

/** A format that needs `Intl`'s words for each value: a unit, a compact number, a range or an ICU skeleton. */
export class IntlNumber {
  private readonly intlIn = perLocale((locale) => intlObject(Intl.NumberFormat, locale, this.options));
  private readonly latinIn = perLocale((locale) =>
    intlObject(Intl.NumberFormat, locale, { ...this.options, numberingSystem: 'latn' }),
  );

  /** `scale` is the power of ten to multiply by, and `symbol` is shown in place of the currency's sign. */
  constructor(
    private readonly options: IntlNumberOptions,
    private readonly scale = 0,
    private readonly symbol?: string,
  ) {}

  format(locale: Locale, value: unknown): string {
    const intl = this.intlIn(locale);
    const input = this.inputFor(value);
    return this.symbol === undefined ? intl.format(input) : this.join(intl.formatToParts(input));
  }

  formatRange(locale: Locale, from: unknown, to: unknown): string {
    const start = this.inputFor(Number.isNaN(from) ? 'NaN' : from);
    const end = this.inputFor(Number.isNaN(to) ? 'NaN' : to);
    // Intl would call a range of one exact price "about" that price.
    if (plainTextOf(from) === plainTextOf(to)) return this.format(locale, from);
    return this.join(this.intlIn(locale).formatRangeToParts(start, end));
  }

  /** The number that the format shows, in plain digits. A compact one ends in its power of ten, as in CLDR: `10000c3`. */
  shown(locale: Locale, value: unknown): string {
    const input = this.inputFor(value);
    if (!Number.isFinite(Number(input))) return '';
    const parts = this.latinIn(locale).formatToParts(input);
    const digitsOf = (wanted: string): string =>
      parts.map(({ type, value: text }) => (type === wanted ? text : '')).join('');
    // The French "mille" has no digit.
    const digits = (digitsOf('integer') || '1') + (digitsOf('fraction') && `.${digitsOf('fraction')}`);
    if (!parts.some(({ type }) => type === 'compact' || type === 'exponentInteger') || Number(digits) === 0)
      return digits;
    const size = Math.abs(Number(input)) * (this.options.style === 'percent' ? 100 : 1);
    const power = Math.round(Math.log10(size / Number(digits)));
    return `${plainText(shift(decimalOf(digits), power))}c${power}`;
  }

  private join(parts: readonly { type: string; value: string }[]): string {
    return parts.map(({ type, value }) => (type === 'currency' ? (this.symbol ?? value) : value)).join('');
  }

  /** `Intl` reads a decimal string without loss, and rounds a double rightly unless it looks like a tie. */
  private inputFor(value: unknown): number | `${number}` {
    if (typeof value !== 'number') return this.textOf(decimalOf(value));
    if (!Number.isFinite(value)) return value;
    const decimal = decimalOfNumber(value);
    const isExact = this.scale === 0 && (Number.isSafeInteger(value) || !decimal.digits.endsWith('5'));
    return isExact ? value : this.textOf(decimal);
  }

  private textOf(decimal: Decimal): `${number}` {
    return roundableText(shift(decimal, this.scale), this.options.roundingMode) as `${number}`;
  }
}
