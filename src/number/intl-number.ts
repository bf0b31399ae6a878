import { intlObject } from '../locale/intl-objects';
import { type Locale, requireLocale } from '../locale/locale';
import { decimalOf, decimalOfNumber, roundableText, type RoundingMode, shift } from './decimal';

/** A format that needs `Intl`'s words for each value: a unit, a compact number, or an ICU skeleton. */
export interface IntlNumber {
  readonly options: Intl.NumberFormatOptions & { roundingMode: RoundingMode };
  /** The power of ten to multiply by. */
  readonly scale: number;
  /** Shown in place of the currency's sign. */
  readonly symbol?: string | undefined;
}

export function formatIntlNumber(format: IntlNumber, locale: Locale, value: unknown): string {
  const intl = intlObject(Intl.NumberFormat, locale, format.options);
  const input = inputFor(format, value);
  if (format.symbol === undefined) return intl.format(input);
  return intl
    .formatToParts(input)
    .map(({ type, value: text }) => (type === 'currency' ? format.symbol : text))
    .join('');
}

/** The number that the format shows, in plain digits. */
export function shownByIntl(format: IntlNumber, value: unknown): string {
  const options = { ...format.options, numberingSystem: 'latn', notation: 'standard' } as const;
  return intlObject(Intl.NumberFormat, requireLocale('en'), options)
    .formatToParts(inputFor(format, value))
    .flatMap(({ type, value: text }) => (['integer', 'decimal', 'fraction'].includes(type) ? text : []))
    .join('');
}

/** `Intl` reads a decimal string without loss. */
function inputFor({ options, scale }: IntlNumber, value: unknown): number | `${number}` {
  if (typeof value === 'number' && !Number.isFinite(value)) return value;
  const decimal = typeof value === 'number' ? decimalOfNumber(value) : decimalOf(value);
  return roundableText(shift(decimal, scale), options.roundingMode) as `${number}`;
}
