// Exact decimal numbers, as a string of digits and the place of the point. Formatting works on these, so that a bigint
// or a decimal string loses no digit, and rounding gives the same result as in Java.

import { FmtError, quote, stringOf } from '../common/fmt-error';
import { checkDigits, checkLength } from '../common/limits';

/** The number 0.`digits` × 10^`point`. The digits start and end with no zero, so zero has none. */
export interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly point: number;
  /** The double that `digits` is the shortest spelling of, if the value was one. */
  readonly binary: number | undefined;
}

const DECIMAL_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?$/i;
const ZERO = 48;
const THREE_DIGITS: (string | undefined)[] = new Array<undefined>(1000);
/** More places than `Intl` ever shows. */
const HAIR = 120;

export const ROUNDING_MODES = [
  'halfEven',
  'halfExpand',
  'halfTrunc',
  'halfCeil',
  'halfFloor',
  'expand',
  'trunc',
  'ceil',
  'floor',
] as const;
/** How a number is rounded. The names are those of `Intl.NumberFormat`. */
export type RoundingMode = (typeof ROUNDING_MODES)[number];

export function decimalOfNumber(value: number): Decimal {
  const size = Math.abs(value);
  const negative = value < 0 || Object.is(value, -0);
  // Printing a fraction costs several times what an integer does. Where thousandths give the number back, they are its digits.
  const thousandths = Math.round(size * 1000);
  if (thousandths === 0 || thousandths >= 1e15 || thousandths / 1000 !== size)
    return readDecimal(String(size), negative, size);
  let integer = thousandths;
  let places = 3;
  for (; Number.isInteger(integer / 10); integer /= 10) places--;
  const digits = digitsOfInteger(integer);
  return { negative, digits, point: digits.length - places, binary: size };
}

/** V8 caches what `String` makes of a number, so that each price would outlive its page and burden the collector. */
function digitsOfInteger(integer: number): string {
  if (integer < 1000) return String(integer);
  const thousands = Math.floor(integer / 1000);
  const rest = integer - thousands * 1000;
  return digitsOfInteger(thousands) + (THREE_DIGITS[rest] ??= String(rest).padStart(3, '0'));
}

/** Takes bigints, decimal strings and objects that print as one (as decimal libraries' do), without loss. */
export function decimalOf(value: unknown): Decimal {
  const text = Array.isArray(value) ? '' : stringOf(value).trim();
  checkLength(text, 'the number');
  const match = DECIMAL_TEXT.exec(text);
  if (!match) throw new FmtError('invalid-value', `${quote(value)} is not a number`, { input: value });
  checkDigits(Number(match[1] ?? 0), value);
  return readDecimal(text.replace(/^[+-]/, '').toLowerCase(), text.startsWith('-') && /^[^e]*[1-9]/i.test(text));
}

function readDecimal(text: string, negative: boolean, binary?: number): Decimal {
  const exponentAt = text.indexOf('e');
  const mantissa = exponentAt < 0 ? text : text.slice(0, exponentAt);
  const pointAt = mantissa.indexOf('.');
  const all = pointAt < 0 ? mantissa : mantissa.slice(0, pointAt) + mantissa.slice(pointAt + 1);
  let start = 0;
  while (start < all.length && all.charCodeAt(start) === ZERO) start++;
  const digits = withoutTrailingZeros(all.slice(start));
  const exponent = exponentAt < 0 ? 0 : Number(text.slice(exponentAt + 1));
  const point = digits === '' ? 0 : (pointAt < 0 ? all.length : pointAt) - start + exponent;
  return { negative, digits, point, binary };
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 0 && digits.charCodeAt(end - 1) === ZERO) end--;
  return digits.slice(0, end);
}

/** The objects of decimal.js, big.js, bignumber.js, Prisma and MongoDB. Another object may print digits and be an id. */
export function isDecimalObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const { toFixed, _bsontype: bsonType } = value as { toFixed?: unknown; _bsontype?: unknown };
  return (typeof toFixed === 'function' || bsonType === 'Decimal128') && DECIMAL_TEXT.test(stringOf(value));
}

/** Without an exponent, as programs read a number. */
export function plainText({ negative, digits, point }: Decimal): string {
  const fraction = '0'.repeat(Math.max(0, -point)) + digits.slice(Math.max(0, point));
  const integer = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  return (negative && digits !== '' ? '-' : '') + integer + (fraction === '' ? '' : `.${fraction}`);
}

/** Any value that is a number, as programs read it. */
export function plainTextOf(value: unknown): string {
  if (typeof value !== 'number') return plainText(decimalOf(value));
  return Number.isFinite(value) ? plainText(decimalOfNumber(value)) : String(value);
}

/** A text that `Intl` rounds as `round` does: a double that only looks like a tie is moved a hair toward its exact value. */
export function roundableText(decimal: Decimal, mode: RoundingMode): string {
  const { negative, digits, point } = decimal;
  const side = mode.startsWith('half') && digits.endsWith('5') ? sideOfExactValue(decimal) : 0;
  const moved = side > 0 ? `${digits}${'0'.repeat(HAIR)}1` : `${digits.slice(0, -1)}4${'9'.repeat(HAIR)}`;
  return `${negative ? '-' : ''}0.${side === 0 ? digits : moved}0e${point}`;
}

export function shift(decimal: Decimal, places: number): Decimal {
  return decimal.digits === '' ? decimal : { ...decimal, point: decimal.point + places };
}

/** Keeps `count` leading digits. */
export function round(decimal: Decimal, count: number, mode: RoundingMode): Decimal {
  const { negative, digits, point } = decimal;
  if (count >= digits.length || digits === '') return decimal;
  if (!roundsUp(decimal, count, mode)) {
    const kept = withoutTrailingZeros(digits.slice(0, Math.max(count, 0)));
    return { negative, digits: kept, point: kept === '' ? 0 : point, binary: undefined };
  }
  let last = count - 1;
  while (digits[last] === '9') last--;
  if (last < 0) return { negative, digits: '1', point: point + 1 - Math.min(count, 0), binary: undefined };
  return { negative, digits: digits.slice(0, last) + String(Number(digits[last]) + 1), point, binary: undefined };
}

/** Up is away from zero. */
function roundsUp(decimal: Decimal, count: number, mode: RoundingMode): boolean {
  const { negative, digits } = decimal;
  if (mode.startsWith('half')) {
    const next = digits[count] ?? '0';
    if (next !== '5') return next > '5';
    const side = digits.length > count + 1 ? 1 : sideOfExactValue(decimal);
    if (side !== 0) return side > 0;
  }
  if (mode === 'halfEven') return Number(digits[count - 1] ?? 0) % 2 === 1;
  if (mode === 'ceil' || mode === 'halfCeil') return !negative;
  if (mode === 'floor' || mode === 'halfFloor') return negative;
  return mode === 'expand' || mode === 'halfExpand';
}

/** Java rounds the exact binary value: 2.675 looks like a tie, but is 2.67499999999999982… */
function sideOfExactValue({ digits, binary }: Decimal): number {
  const exact = binary === undefined ? digits : readDecimal(binary.toExponential(100), false).digits;
  return exact === digits ? 0 : exact > digits ? 1 : -1;
}
