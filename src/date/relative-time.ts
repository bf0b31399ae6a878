// Says how far away a date is, as in "3 days ago". `Intl` only words an amount of a unit, so this file chooses both.
// Hours and minutes are elapsed time. Days and longer units are counted on the calendar, in the reader's zone.

import { type Attributes, invalidOption, isEmpty, readChoice, readText } from '../common/attributes';
import { BoundedCache } from '../common/bounded-cache';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { intlObject, perLocale, WIDTHS } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';
import { weekRules } from '../locale/locale-facts';
import { clockFields, DAY, HOUR, MINUTE, modulo, SECOND, weekdayOf } from './calendar';
import { isDayOnly, type Moment, momentOf } from './moment';
import type { TimeZone } from './time-zone';

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;
type TimeUnit = (typeof UNITS)[number];
const CALENDAR_UNITS = ['year', 'month', 'week', 'day'] as const;
const CLOCK_UNITS = ['hour', 'minute'] as const;

/** How a locale words a distance, and where its periods start. */
interface RelativeWording {
  /** It has words such as "last year", unless `numeric` is `always`. */
  readonly named: Intl.RelativeTimeFormat;
  readonly counted: Intl.RelativeTimeFormat;
  readonly firstDay: number;
  readonly hasGregorianMonths: boolean;
}

/** Beyond "the year before last", no language has a word. */
const FARTHEST_NAMED = 2;
const GREGORIAN_MONTHS = ['gregory', 'iso8601', 'buddhist', 'japanese', 'roc'];
const TWELVE_MONTHS = /^(?:persian|islamic|indian)/;

const calendars = new BoundedCache<string, Pick<RelativeWording, 'firstDay' | 'hasGregorianMonths'>>(500);

/** Checked attributes of `formatRelativeTime`. */
export class RelativeTimeSpec {
  private readonly wordingIn: (locale: Locale) => RelativeWording;
  private readonly unit: TimeUnit | undefined;

  constructor(attributes: Attributes) {
    const style = readChoice(attributes, 'style', WIDTHS);
    const numeric = readChoice(attributes, 'numeric', ['auto', 'always']) ?? 'auto';
    this.wordingIn = perLocale((locale) => ({
      named: intlObject(Intl.RelativeTimeFormat, locale, { style, numeric }),
      counted: intlObject(Intl.RelativeTimeFormat, locale, { style, numeric: 'always' }),
      ...calendars.getOrCreate(locale.tag, () => ({
        firstDay: weekRules(locale).firstDay,
        hasGregorianMonths: GREGORIAN_MONTHS.includes(new Intl.DateTimeFormat(locale.intl).resolvedOptions().calendar),
      })),
    }));
    const unit = readText(attributes, 'unit')?.toLowerCase();
    this.unit = UNITS.find((each) => each === unit || `${each}s` === unit);
    if (unit !== undefined && !this.unit) throw invalidOption('unit', attributes.unit, `one of ${UNITS.join(', ')}`);
  }

  format(locale: Locale, value: unknown, zone: TimeZone, now?: unknown): string {
    const wording = this.wordingIn(locale);
    const { named, counted } = wording;
    if (this.unit && isAmount(value)) return named.format(finite(value), this.unit);
    const from = momentOf(isEmpty(now) ? Date.now() : now, zone);
    const to = momentOf(value, zone);
    const distances = distancesBetween(from, to);
    const unit = this.unit ?? largestUnit(distances, isDayOnly(value));
    const distance = distances[unit];
    const isPeriod = UNITS.indexOf(unit) < UNITS.indexOf('day');
    if (!isPeriod || Math.abs(distance) > FARTHEST_NAMED || named === counted) return named.format(distance, unit);
    // "Last year" names a year of the calendar, which 14 months ago need not lie in. Nor is last December "this year".
    const isGregorian = unit === 'week' || wording.hasGregorianMonths;
    if (!isGregorian && distance !== 0) return counted.format(distance, unit);
    const periods = isGregorian ? periodsBetween(from, to, unit, wording) : ownPeriodsBetween(from, to, unit, locale);
    const isNamed = periods !== undefined && (periods === distance || distance === 0);
    return isNamed ? named.format(periods, unit) : counted.format(distance, unit);
  }
}

function isAmount(value: unknown): boolean {
  if (value instanceof Date) return false;
  return typeof value === 'number' || /^[+-]?\d+(?:\.\d+)?$/.test(stringOf(value).trim());
}

function finite(value: unknown): number {
  const amount = Number(stringOf(value));
  if (Number.isFinite(amount)) return amount;
  throw new FmtError('invalid-value', `${quote(value)} is not a finite number`, { input: value });
}

/** Whole units, toward zero. Days and longer units are those of the calendar, whatever the time of day. */
function distancesBetween(now: Moment, then: Moment): Record<TimeUnit, number> {
  const from = clockFields(now.wall);
  const to = clockFields(then.wall);
  const elapsed = then.instant - now.instant;
  const day = to.epochDay - from.epochDay;
  const begun = (to.year - from.year) * 12 + to.month - from.month;
  // A month is full once its day of the month is reached.
  const month = begun * (to.day - from.day) < 0 ? begun - Math.sign(begun) : begun;
  return {
    year: Math.trunc(month / 12),
    quarter: Math.trunc(month / 3),
    month,
    week: Math.trunc(day / 7),
    day,
    hour: Math.trunc(elapsed / HOUR),
    minute: Math.trunc(elapsed / MINUTE),
    second: Math.trunc(elapsed / SECOND),
  };
}

/** How many years, quarters, months or weeks begin between the two. */
function periodsBetween(now: Moment, then: Moment, unit: TimeUnit, { firstDay }: RelativeWording): number {
  const periodOf = ({ wall }: Moment): number => {
    const { year, month, epochDay } = clockFields(wall);
    if (unit === 'week') return (epochDay - modulo(weekdayOf(epochDay) - firstDay, 7)) / 7;
    return Math.floor((year * 12 + month - 1) / (unit === 'year' ? 12 : unit === 'quarter' ? 3 : 1));
  };
  return Math.round(periodOf(then) - periodOf(now));
}

/** The same in a calendar such as the Persian one. Returns undefined if its years or months have no plain numbers. */
function ownPeriodsBetween(now: Moment, then: Moment, unit: TimeUnit, locale: Locale): number | undefined {
  const options = { year: 'numeric', month: 'numeric', numberingSystem: 'latn', timeZone: 'UTC' } as const;
  const format = intlObject(Intl.DateTimeFormat, locale, options);
  if (unit !== 'year' && !TWELVE_MONTHS.test(format.resolvedOptions().calendar)) return undefined;
  const periodOf = ({ wall }: Moment): number => {
    const field = (name: string): number => Number(format.formatToParts(wall).find(({ type }) => type === name)?.value);
    return unit === 'year'
      ? field('year')
      : Math.floor((field('year') * 12 + field('month') - 1) / (unit === 'quarter' ? 3 : 1));
  };
  const periods = periodOf(then) - periodOf(now);
  return Number.isNaN(periods) ? undefined : periods;
}

function largestUnit(distances: Record<TimeUnit, number>, countsDays: boolean): TimeUnit {
  const isUnderADay = !countsDays && Math.abs(distances.hour) < DAY / HOUR;
  const calendarUnit = isUnderADay ? undefined : CALENDAR_UNITS.find((unit) => distances[unit] !== 0);
  return calendarUnit ?? (countsDays ? 'day' : (CLOCK_UNITS.find((unit) => distances[unit] !== 0) ?? 'second'));
}
