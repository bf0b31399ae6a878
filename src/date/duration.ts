import { type Attributes, isPlainObject, readText, unknownName } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { isDateLike } from './moment';

export const DURATION_UNITS = [
  ...['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'],
  ...['milliseconds', 'microseconds', 'nanoseconds'],
] as const satisfies string[];

/** So many of each unit, in the order of `DURATION_UNITS`. The sign is the whole's. Only years and months may have a fraction. */
export interface Duration {
  readonly isNegative: boolean;
  readonly counts: readonly number[];
}

const NANOSECONDS = [86_400e9, 3600e9, 60e9, 1e9, 1e6, 1e3, 1].map(BigInt);
const DAYS = DURATION_UNITS.indexOf('days');
const WEEKS = DURATION_UNITS.indexOf('weeks');
/** Luxon gives each amount its own sign, and writes a tiny one with an exponent. */
const AMOUNT = String.raw`(-?\d{1,15}(?:[.,]\d{1,25})?(?:e-\d{1,2})?)`;
const amountsOf = (letters: string): string => Array.from(letters, (letter) => `(?:${AMOUNT}${letter})?`).join('');
const ISO_DURATION = new RegExp(`^([+-])?P(?=.)${amountsOf('YMWD')}(?:T(?=.)${amountsOf('HMS')})?$`, 'i');

/** Milliseconds are split into days and smaller units. The units of an object or an ISO text stay as they are. */
export function durationOf(value: unknown): Duration {
  const duration = isPlainObject(value) ? ofFields(value) : ofText(textOf(value));
  if (duration?.counts.every((count) => count <= Number.MAX_SAFE_INTEGER)) return duration;
  const wanted =
    'milliseconds, an ISO 8601 text such as "PT1H30M", or an object of whole numbers with one sign, such as { hours: 1 }';
  throw new FmtError('invalid-value', `${quote(value)} is not a duration: give ${wanted}`, { input: value });
}

/** The durations of Temporal, Luxon and moment print as ISO 8601. Those of Day.js and `pg` have a method for it. */
function textOf(value: unknown): string {
  const own = value as { toISOString?(): unknown };
  if (Array.isArray(value) || isDateLike(value)) return '';
  if (typeof value === 'number') return value.toFixed(0);
  return stringOf(typeof own.toISOString === 'function' ? own.toISOString() : value).trim();
}

function ofText(text: string): Duration | undefined {
  if (/^[+-]?\d{1,18}(?:\.\d{1,30})?$/.test(text)) {
    const milliseconds = Math.round(Math.abs(Number(text)));
    return { isNegative: Number(text) < 0, counts: [0, 0, 0, ...split(BigInt(milliseconds) * 1_000_000n)] };
  }
  const [whole, sign, ...amounts] = ISO_DURATION.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const numbers = amounts.map((amount = '0') => Number(amount.replace(',', '.')));
  const isNegative = numbers.some((number) => number < 0);
  if (isNegative && numbers.some((number) => number > 0)) return undefined;
  // Years and months have no fixed length, so they keep their fractions.
  const counts = DURATION_UNITS.map((_unit, index) => Math.abs(numbers[index] ?? 0));
  let fractions = 0n;
  for (let index = WEEKS; index < amounts.length; index++) {
    fractions += fractionOf(amounts[index] ?? '', index === WEEKS ? 7n * NANOSECONDS[0]! : NANOSECONDS[index - DAYS]!);
    counts[index] = Math.trunc(counts[index]!);
  }
  split(fractions).forEach((count, place) => (counts[DAYS + place]! += count));
  return { isNegative: isNegative !== (sign === '-'), counts };
}

/** The nanoseconds in an amount's fraction, where a whole one has `size`. */
function fractionOf(amount: string, size: bigint): bigint {
  const digits = /[.,](\d{1,9})$/.exec(amount)?.[1];
  if (digits !== undefined) return (BigInt(digits.padEnd(9, '0')) * size) / 1_000_000_000n;
  // More digits come from dividing milliseconds, as 0.3333333333333333 hours do.
  const milliseconds = (Math.abs(Number(amount.replace(',', '.'))) % 1) * Number(size / 1_000_000n);
  return BigInt(Math.round(milliseconds)) * 1_000_000n;
}

/** Into days and each smaller unit. */
function split(nanoseconds: bigint): number[] {
  return NANOSECONDS.map((size, index) =>
    Number((index === 0 ? nanoseconds : nanoseconds % NANOSECONDS[index - 1]!) / size),
  );
}

function ofFields(fields: Attributes): Duration | undefined {
  const names = Object.keys(fields);
  const unknown = names.find((name) => !DURATION_UNITS.some((unit) => unit === name));
  if (unknown !== undefined)
    throw new FmtError('invalid-value', `a duration has an ${unknownName(unknown, DURATION_UNITS, 'unit')}`, {
      input: fields,
    });
  const counts = DURATION_UNITS.map((unit) =>
    typeof fields[unit] === 'boolean' || Array.isArray(fields[unit]) ? NaN : Number(readText(fields, unit) ?? 0),
  );
  const isNegative = counts.some((count) => count < 0);
  const isMixed = isNegative && counts.some((count) => count > 0);
  return names.length === 0 || isMixed || !counts.every(Number.isInteger)
    ? undefined
    : { isNegative, counts: counts.map(Math.abs) };
}
