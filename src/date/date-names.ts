import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';
import { DAY, epochDayOf, HOUR } from './calendar';
import { formatOffset, type TimeZone } from './time-zone';

export type Width = 'short' | 'long';

/** Gregorian names. Months start with January, weekdays with Monday, and eras with BC. */
export interface DateNames {
  /** As within a date, where Polish has "maja". */
  readonly months: Record<Width, string[]>;
  /** On their own, where Polish has "maj". */
  readonly standaloneMonths: Record<Width, string[]>;
  readonly weekdays: Record<Width, string[]>;
  readonly dayPeriods: string[];
  readonly eras: string[];
}

/** The 15th of each month, at noon. */
export const MONTH_SAMPLES = Array.from({ length: 12 }, (_, index) => (epochDayOf(2024, index + 1, 15) + 0.5) * DAY);
/** Monday to Sunday. */
export const WEEKDAY_SAMPLES = Array.from({ length: 7 }, (_, index) => epochDayOf(2024, 1, index + 1) * DAY);
export const ERA_SAMPLES = [epochDayOf(-100, 1, 1) * DAY, 0];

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
    new Intl.DateTimeFormat(locale.intl, { calendar: 'gregory', timeZone: 'UTC', ...options });
  const learn = (
    type: Intl.DateTimeFormatPartTypes,
    times: number[],
    options: Intl.DateTimeFormatOptions,
  ): string[] => {
    const format = formatOf(options);
    return times.map((time) => partOf(format, time, type));
  };
  const inBothWidths = (create: (width: Width) => string[]): Record<Width, string[]> => ({
    short: create('short'),
    long: create('long'),
  });
  const inDate = inBothWidths((month) => learn('month', MONTH_SAMPLES, { day: 'numeric', month }));
  const alone = inBothWidths((month) => {
    const format = formatOf({ month });
    const names = MONTH_SAMPLES.map((time) => format.format(time));
    // Greek's format for a month alone has the genitive, and only the one with a year the nominative.
    return month === 'long' && names.join() === inDate.long.join()
      ? learn('month', MONTH_SAMPLES, { year: 'numeric', month })
      : names;
  });
  // Some locales' formats write a number for the month. The name then comes from the nearest one that has it.
  const firstNamed = (...lists: string[][]): string[] => lists.find((list) => !isNumeral(list[0]!)) ?? lists[0]!;
  return {
    months: inBothWidths((width) => firstNamed(inDate[width], alone[width], inDate.long, alone.long)),
    standaloneMonths: inBothWidths((width) => firstNamed(alone[width], inDate[width], alone.long, inDate.long)),
    weekdays: inBothWidths((weekday) => learn('weekday', WEEKDAY_SAMPLES, { weekday, day: 'numeric', month: 'long' })),
    dayPeriods: learn('dayPeriod', [9 * HOUR, 15 * HOUR], { hour: 'numeric', hourCycle: 'h12' }),
    eras: learn('era', ERA_SAMPLES, { era: 'short', year: 'numeric' }),
  };
}

export function zoneName(zone: TimeZone, instant: number, locale: Locale, width: Width): string {
  const timeZone = zone.intlId;
  if (timeZone === undefined) return `GMT${formatOffset(zone.offsetAt(instant), ':')}`;
  const namer = zoneNamers.getOrCreate(
    `${locale.tag} ${timeZone} ${width}`,
    () => new Intl.DateTimeFormat(locale.intl, { timeZone, timeZoneName: width }),
  );
  return partOf(namer, instant, 'timeZoneName');
}
