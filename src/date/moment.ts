import { isDate } from 'node:util/types';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { clockFields, DAY, epochDayOf, HOUR, MINUTE } from './calendar';
import { instantOf, LAST_INSTANT, parseTimeZone, type TimeZone } from './time-zone';

/** A point in time, as seen in a zone. */
export interface Moment {
  readonly instant: number;
  /** The time on the zone's clocks, counted like epoch milliseconds. */
  readonly wall: number;
  readonly zone: TimeZone;
}

const ISO_DATE = /^(\d{4}|[+-]\d{6})-(\d\d)(?:-(\d\d))?(?:[T ](?=\d)|(?=\[|$))/i;
const ISO_TIME = /^(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(?: ?(Z|[+-]\d\d(?::?\d\d)?))?/i;
/** Temporal's annotations, such as `[Europe/Berlin]`. */
const ISO_END = /^(?:\[[^\]]{1,64}\]){0,2}$/;
/** As SQL drivers return a BIGINT. With fewer digits it could be a year, `20240301` or epoch seconds. */
const EPOCH_TEXT = /^-?\d{11,16}$/;

/** Day.js and moment have `toDate`, and Luxon has `toJSDate`. */
interface LibraryDate {
  toDate?(): unknown;
  toJSDate?(): unknown;
}

export function isDateLike(value: unknown): boolean {
  return isDate(value) || isTemporal(value) || unwrapped(value) !== undefined;
}

function unwrapped(value: unknown): Date | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const wrapper = value as LibraryDate;
  const method = (['toDate', 'toJSDate'] as const).find((name) => typeof wrapper[name] === 'function');
  // A method that wants a zone belongs to a day without one, whose text is read instead.
  const date = method && wrapper[method]!.length === 0 ? wrapper[method]!() : undefined;
  return isDate(date) ? date : undefined;
}

function isTemporal(value: unknown): value is { epochMilliseconds?: number } {
  const tag = (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  return typeof tag === 'string' && /^Temporal\.(Instant|Zoned|Plain)/.test(tag);
}

/** Epoch milliseconds, if the value is a point in time that needs no parsing. */
export function epochMillisecondsOf(value: unknown): number | undefined {
  if (value instanceof Date || isDate(value)) return value.getTime();
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  return isTemporal(value) ? value.epochMilliseconds : unwrapped(value)?.getTime();
}

export function momentOf(value: unknown, zone: TimeZone): Moment {
  const instant = epochMillisecondsOf(value);
  const moment = instant === undefined ? readText(isoTextOf(value), zone) : at(Math.trunc(instant), zone);
  if (moment && Math.abs(moment.instant) <= LAST_INSTANT && Math.abs(moment.wall) <= LAST_INSTANT) return moment;
  const reason = `${quote(value)} is not a date: give a Date, epoch milliseconds, an ISO string or a Temporal object`;
  throw new FmtError('invalid-value', reason, { input: value });
}

/** Such as `2024-06-03`, or Temporal's PlainDate. */
export function isDayOnly(value: unknown): boolean {
  return epochMillisecondsOf(value) === undefined && /^[+-]?\d+-\d\d(?:-\d\d)?(?:\[|$)/.test(isoTextOf(value));
}

function at(instant: number, zone: TimeZone): Moment | undefined {
  return Math.abs(instant) <= LAST_INSTANT ? { instant, wall: instant + zone.offsetAt(instant), zone } : undefined;
}

function isoTextOf(value: unknown): string {
  const text = stringOf(value).trim();
  // A PlainMonthDay has no year, so it gets one that has every day.
  return isTemporal(value) && /^\d\d-\d\d$/.test(text) ? `1972-${text}` : text;
}

function readText(text: string, zone: TimeZone): Moment | undefined {
  if (EPOCH_TEXT.test(text)) return at(Number(text), zone);
  const [date = '', year = 1970, month = 1, day = 1] = ISO_DATE.exec(text) ?? [];
  const [time = '', hour = 0, minute = 0, second = 0, fraction = '', offset] =
    ISO_TIME.exec(text.slice(date.length)) ?? [];
  if (date + time === '' || !ISO_END.test(text.slice(date.length + time.length))) return undefined;
  const wall =
    epochDayOf(Number(year), Number(month), Number(day)) * DAY +
    (Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * 1000) +
    Number(fraction.padEnd(3, '0').slice(0, 3));
  // ISO 8601 lets a day end at 24:00.
  const endsDay = Number(hour) === 24 && wall % DAY === 0;
  const shown = clockFields(endsDay ? wall - DAY : wall);
  const wanted = [month, day, endsDay ? 0 : hour, minute].map(Number);
  if ([shown.month, shown.day, shown.hour, shown.minute].some((field, index) => field !== wanted[index])) {
    return undefined;
  }
  // Without an offset, the text is what the clock shows, in whichever zone.
  if (offset === undefined) return { instant: instantOf(wall, zone), wall, zone };
  const ownZone = parseTimeZone(offset.toUpperCase());
  return ownZone && at(wall - ownZone.offsetAt(wall), zone);
}
