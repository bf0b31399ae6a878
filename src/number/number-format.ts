// Writes a number by a format: it scales and rounds the value, groups the digits, and adds the sign and the currency.
// Patterns and a locale's own styles both come to such a format, and the parser reads by the same one.

import { type Digits, localizeDigits } from '../locale/digits';
import type { Locale } from '../locale/locale';
import { type Decimal, decimalOf, decimalOfNumber, round, type RoundingMode, shift } from './decimal';

export const SIGN_DISPLAYS = ['auto', 'always', 'exceptZero', 'negative', 'never'] as const;
/** When a number shows its sign. */
export type SignDisplay = (typeof SIGN_DISPLAYS)[number];

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DigitCounts {
  readonly minInteger: number;
  readonly maxInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
}

export interface NumberSymbols {
  readonly digits: Digits;
  readonly decimal: string;
  readonly group: string;
  readonly minus: string;
  readonly plus: string;
  readonly percent: string;
  readonly perMille: string;
  readonly exponent: string;
  readonly infinity: string;
  readonly notANumber: string;
}

/** What a pattern or a locale's style comes to. */
export interface NumberShape extends DigitCounts {
  readonly symbols: NumberSymbols;
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** Those of a positive number that shows its sign. */
  readonly signed: Affixes;
  /** The size of the group next to the decimal separator, or 0 for no grouping. */
  readonly groupSize: number;
  readonly outerGroupSize: number;
  readonly alwaysShowsDecimal: boolean;
  /** 0 for plain notation. */
  readonly minExponentDigits: number;
  /** The power of ten to multiply by: 2 for per cent. */
  readonly scale: number;
  /** How the currency may be written, if the format shows one. */
  readonly currencySigns: readonly string[];
}

/** A shape with a tag's attributes applied. Formatting and parsing both work from it. */
export interface NumberFormat extends NumberShape {
  readonly locale: Locale;
  readonly signDisplay: SignDisplay;
  readonly roundingMode: RoundingMode;
  /** A whole number shows no fraction. */
  readonly stripsZeros: boolean;
}

export function formatNumber(format: NumberFormat, value: unknown): string {
  const decimal = shownDecimal(format, value);
  if (Number.isNaN(value)) return format.symbols.notANumber;
  const { prefix, suffix } = affixesFor(format, decimal?.negative ?? Number(value) < 0, decimal?.digits === '');
  if (!decimal) return prefix + format.symbols.infinity + suffix;
  return prefix + (format.minExponentDigits > 0 ? scientific(format, decimal) : positional(format, decimal)) + suffix;
}

/** The value, scaled and rounded. Returns undefined for NaN and the infinities. */
export function shownDecimal(format: NumberFormat, value: unknown): Decimal | undefined {
  const { scale, maxInteger, maxFraction, minExponentDigits, roundingMode } = format;
  // Java scales a double before it reads the digits, and the product's rounding shows in ties.
  const scaled = typeof value === 'number' && scale !== 0 ? value * 10 ** scale : value;
  if (typeof scaled === 'number' && !Number.isFinite(scaled)) return undefined;
  const decimal = typeof scaled === 'number' ? decimalOfNumber(scaled) : shift(decimalOf(value), scale);
  if (minExponentDigits === 0) return round(decimal, decimal.point + maxFraction, roundingMode);
  return maxInteger + maxFraction > 0 ? round(decimal, maxInteger + maxFraction, roundingMode) : decimal;
}

function affixesFor(
  { signDisplay, positive, negative, signed }: NumberFormat,
  isNegative: boolean,
  isZero: boolean,
): Affixes {
  if (signDisplay === 'auto') return isNegative ? negative : positive;
  if (signDisplay === 'never' || (isZero && signDisplay !== 'always')) return positive;
  if (isNegative) return negative;
  return signDisplay === 'negative' ? positive : signed;
}

function positional(format: NumberFormat, { digits, point }: Decimal): string {
  let integer = point > 0 ? digits.slice(0, point) + zeros(point - digits.length) : '';
  integer = zeros(format.minInteger - integer.length) + integer;
  if (integer.length > format.maxInteger) integer = integer.slice(integer.length - format.maxInteger);
  let fraction = point < 0 ? zeros(-point) + digits : digits.slice(point);
  if (fraction !== '' || !format.stripsZeros) fraction += zeros(format.minFraction - fraction.length);
  if (integer === '' && fraction === '') integer = '0';
  return localizeDigits(group(format, integer) + withSeparator(format, fraction), format.symbols.digits);
}

/** Mostly none are needed, and then this is much cheaper than padding. */
function zeros(count: number): string {
  return count > 0 ? '0'.repeat(count) : '';
}

function group({ groupSize, outerGroupSize, symbols }: NumberFormat, integer: string): string {
  if (groupSize === 0) return integer;
  let grouped = '';
  let end = integer.length;
  for (let size = groupSize; end > size; end -= size, size = outerGroupSize) {
    grouped = symbols.group + integer.slice(end - size, end) + grouped;
  }
  return integer.slice(0, end) + grouped;
}

function withSeparator(format: NumberFormat, fraction: string): string {
  return fraction !== '' || format.alwaysShowsDecimal ? format.symbols.decimal + fraction : '';
}

function scientific(format: NumberFormat, { digits, point }: Decimal): string {
  const { minInteger, maxInteger, minFraction, symbols } = format;
  // With optional integer digits (`##0.#E0`), the exponent is a multiple of their number.
  const isEngineering = maxInteger > 1 && maxInteger > minInteger;
  const integerLength = isEngineering ? point - Math.floor((point - 1) / maxInteger) * maxInteger : minInteger;
  const split = isEngineering && digits === '' ? 1 : integerLength;
  const exponent = digits === '' ? 0 : point - split;
  const shown = digits.padEnd(Math.max(minInteger + minFraction, split), '0');
  return (
    localizeDigits(shown.slice(0, split) + withSeparator(format, shown.slice(split)), symbols.digits) +
    symbols.exponent +
    (exponent < 0 ? symbols.minus : '') +
    localizeDigits(String(Math.abs(exponent)).padStart(format.minExponentDigits, '0'), symbols.digits)
  );
}
