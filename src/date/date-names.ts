import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';
import { DAY, epochDayOf, HOUR } from './calendar';
import { formatOffset, type TimeZone } from './time-zone';

export type NameWidth = 'short' | 'long';

/** Gregorian names. Months start with January, weekdays with Monday, and eras with BC. */
export interface DateNames {
  /** As within a date, where Polish has "maja". */
  readonly months: Record<NameWidth, string[]>;
  /** On their own, where Polish has "maj". */
  readonly standaloneMonths: Record<NameWidth, string[]>;
  /** As within a date, where Finnish has "perjantaina". */
  readonly weekdays: Record<NameWidth, string[]>;
  /** Only for parsing. */
  readonly standaloneWeekdays: Record<NameWidth, string[]>;
  readonly dayPeriods: string[];
  readonly eras: string[];
}

/** The 15th of each month, at noon. */
export const MONTH_SAMPLES = Array.from({ length: 12 }, (_, index) => (epochDayOf(2024, index + 1, 15) + 0.5) * DAY);
/** Monday to Sunday. */
export const WEEKDAY_SAMPLES = Array.from({ length: 7 }, (_, index) => epochDayOf(2024, 1, index + 1) * DAY);
export const ERA_SAMPLES = [epochDayOf(-100, 1, 1) * DAY, 0];

/** With fewer fields, some locales' formats take the forms that stand alone. */
const WHOLE_DATE = { weekday: 'long', year: 'numeric', month: 'long', day: 'numeric' } as const;
/** This calendar has the locale's names, but not its formats, which may swap a name for another form or a number. */
const PLAIN_FORMATS = { calendar: 'iso8601' } as const;
/** `Intl` takes GMT for UTC, but calls this zone's time by the name of Greenwich. */
const GREENWICH_ALL_YEAR = 'Africa/Abidjan';

const namesByLocale = new BoundedCache<string, DateNames>(200);
const zoneNamers = new BoundedCache<string, Intl.DateTimeFormat>(250);

export function dateNames(locale: Locale): DateNames {
  return namesByLocale.getOrCreate(locale.tag, () => learnNames(locale));
}

export function partOf(format: Intl.DateTimeFormat, time: number, type: Intl.DateTimeFormatPartTypes): string {
  return format.formatToParts(time).find((part) => part.type === type)?.value ?? '';
}

export function isNumeral(text: string): boolean {
  return /^\p{Nd}+$/u.test(text);
}

function learnNames(locale: Locale): DateNames {
  const formatOf = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale.intl, { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC', ...options });
  const learn = (
    type: Intl.DateTimeFormatPartTypes,
    times: number[],
    options: Intl.DateTimeFormatOptions,
  ): string[] => {
    const format = formatOf(options);
    return times.map((time) => partOf(format, time, type));
  };
  const inBothWidths = (create: (width: NameWidth) => string[]): Record<NameWidth, string[]> => ({
    short: create('short'),
    long: create('long'),
  });
  // Some locales' formats write a number for the month. The name then comes from the nearest one that has it.
  const firstNamed = (...lists: string[][]): string[] => lists.find(([name]) => !/^\d*\.?$/.test(name!)) ?? lists[0]!;
  const monthsAlone = (options: Intl.DateTimeFormatOptions): string[] => {
    const format = formatOf(options);
    // In Japanese, the part is a number and only the whole text a name.
    const whole = MONTH_SAMPLES.map((time) => format.format(time));
    return firstNamed(learn('month', MONTH_SAMPLES, options), whole);
  };

  const inDate = inBothWidths((month) =>
    firstNamed(
      learn('month', MONTH_SAMPLES, { ...WHOLE_DATE, month }),
      learn('month', MONTH_SAMPLES, { day: 'numeric', month }),
    ),
  );
  const long = monthsAlone({ month: 'long' });
  const alone = {
    short: firstNamed(monthsAlone({ ...PLAIN_FORMATS, month: 'short' }), monthsAlone({ month: 'short' })),
    // Greek's format for a month alone has the genitive, and only the one with a year the nominative.
    long: long.join() === inDate.long.join() ? learn('month', MONTH_SAMPLES, { year: 'numeric', month: 'long' }) : long,
  };
  return {
    months: inBothWidths((width) => firstNamed(inDate[width], alone[width], inDate.long, alone.long)),
    standaloneMonths: inBothWidths((width) => firstNamed(alone[width], inDate[width], alone.long, inDate.long)),
    weekdays: inBothWidths((weekday) =>
      firstNamed(
        learn('weekday', WEEKDAY_SAMPLES, { ...PLAIN_FORMATS, ...WHOLE_DATE, weekday }),
        learn('weekday', WEEKDAY_SAMPLES, { ...WHOLE_DATE, weekday }),
      ),
    ),
    standaloneWeekdays: inBothWidths((weekday) => learn('weekday', WEEKDAY_SAMPLES, { weekday })),
    dayPeriods: learn('dayPeriod', [9 * HOUR, 15 * HOUR], { hour: 'numeric', hourCycle: 'h12' }),
    eras: learn('era', ERA_SAMPLES, { era: 'short', year: 'numeric' }),
  };
}

export function zoneName(zone: TimeZone, instant: number, locale: Locale, width: NameWidth): string {
  if (zone.isGmt && width === 'short') return 'GMT';
  const timeZone = zone.isGmt ? GREENWICH_ALL_YEAR : zone.intlId;
  if (timeZone === undefined) return `GMT${formatOffset(zone.offsetAt(instant), ':')}`;
  const namer = zoneNamers.getOrCreate(
    `${locale.tag} ${timeZone} ${width}`,
    () => new Intl.DateTimeFormat(locale.intl, { timeZone, timeZoneName: width }),
  );
  return partOf(namer, zone.isGmt ? MONTH_SAMPLES[0]! : instant, 'timeZoneName');
}
