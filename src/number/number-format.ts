import { type Digits, localizeDigits } from '../locale/digits';
import { type Decimal, decimalOf, decimalOfNumber, round, shift } from './decimal';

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
  readonly percent: string;
  readonly perMille: string;
  readonly exponent: string;
  readonly infinity: string;
  readonly notANumber: string;
}

/** What a pattern or a locale's style comes to. Formatting and parsing both work from it. */
export interface NumberFormat extends DigitCounts {
  readonly symbols: NumberSymbols;
  readonly positive: Affixes;
  readonly negative: Affixes;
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

export function formatNumber(format: NumberFormat, value: unknown): string {
  if (typeof value !== 'number') return formatDecimal(format, shift(decimalOf(value), format.scale));
  // Java scales a double before it reads the digits, and the product's rounding shows in ties.
  const scaled = format.scale === 0 ? value : value * 10 ** format.scale;
  if (Number.isFinite(scaled)) return formatDecimal(format, decimalOfNumber(scaled));
  if (Number.isNaN(scaled)) return format.symbols.notANumber;
  const { prefix, suffix } = scaled < 0 ? format.negative : format.positive;
  return prefix + format.symbols.infinity + suffix;
}

function formatDecimal(format: NumberFormat, decimal: Decimal): string {
  const { prefix, suffix } = decimal.negative ? format.negative : format.positive;
  return prefix + (format.minExponentDigits > 0 ? scientific(format, decimal) : plain(format, decimal)) + suffix;
}

function plain(format: NumberFormat, decimal: Decimal): string {
  const { digits, point } = round(decimal, decimal.point + format.maxFraction);
  let integer = point > 0 ? digits.slice(0, point) + zeros(point - digits.length) : '';
  integer = zeros(format.minInteger - integer.length) + integer;
  if (integer.length > format.maxInteger) integer = integer.slice(integer.length - format.maxInteger);
  let fraction = point < 0 ? zeros(-point) + digits : digits.slice(point);
  fraction += zeros(format.minFraction - fraction.length);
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

function scientific(format: NumberFormat, decimal: Decimal): string {
  const { minInteger, maxInteger, minFraction, maxFraction, symbols } = format;
  const significant = maxInteger + maxFraction;
  const { digits, point } = significant > 0 ? round(decimal, significant) : decimal;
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
