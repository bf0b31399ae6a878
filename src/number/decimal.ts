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

export function decimalOfNumber(value: number): Decimal {
  const size = Math.abs(value);
  const negative = value < 0 || Object.is(value, -0);
  // Printing a fraction costs several times what an integer does. Where thousandths give the number back, they are its digits.
  const thousandths = Math.round(size * 1000);
  if (thousandths === 0 || thousandths >= 1e15 || thousandths / 1000 !== size)
    return readDecimal(String(size), negative, size);
  const digits = String(thousandths);
  return { negative, digits: withoutTrailingZeros(digits), point: digits.length - 3, binary: size };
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

export function shift(decimal: Decimal, places: number): Decimal {
  return decimal.digits === '' ? decimal : { ...decimal, point: decimal.point + places };
}

/** Keeps `count` leading digits, rounding half to even. */
export function round(decimal: Decimal, count: number): Decimal {
  const { negative, digits, point } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0 || !roundsUp(decimal, count)) {
    const kept = withoutTrailingZeros(digits.slice(0, Math.max(count, 0)));
    return { negative, digits: kept, point: kept === '' ? 0 : point, binary: undefined };
  }
  let last = count - 1;
  while (digits[last] === '9') last--;
  if (last < 0) return { negative, digits: '1', point: point + 1, binary: undefined };
  return { negative, digits: digits.slice(0, last) + String(Number(digits[last]) + 1), point, binary: undefined };
}

function roundsUp({ digits, binary }: Decimal, count: number): boolean {
  const next = digits[count]!;
  if (next !== '5') return next > '5';
  if (digits.length > count + 1) return true;
  // Java rounds the exact binary value: 2.675 looks like a tie, but is 2.67499999999999982…
  const exact = binary === undefined ? digits : readDecimal(binary.toExponential(100), false).digits;
  return exact === digits ? Number(digits[count - 1] ?? 0) % 2 === 1 : exact > digits;
}
