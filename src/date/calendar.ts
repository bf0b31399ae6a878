import type { WeekRules } from '../locale/locale-facts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The Gregorian calendar repeats after 400 years. */
const DAYS_PER_CYCLE = 146_097;
/** From 1 March of the year 0 to 1 January 1970. Years that start in March end with their leap day. */
const DAYS_BEFORE_EPOCH = 719_468;

/** What a clock and a proleptic Gregorian calendar show. */
export interface ClockFields {
  /** Days since 1 January 1970. */
  readonly epochDay: number;
  /** 0 is 1 BC. */
  readonly year: number;
  /** 1 is January. */
  readonly month: number;
  readonly day: number;
  /** 1 is Monday and 7 is Sunday. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
}

/** `wall` is the time on the clock, counted like epoch milliseconds. */
export function clockFields(wall: number): ClockFields {
  const epochDay = Math.floor(wall / DAY);
  const time = (wall - epochDay * DAY) | 0;
  const cycle = Math.floor((epochDay + DAYS_BEFORE_EPOCH) / DAYS_PER_CYCLE);
  const dayOfCycle = (epochDay + DAYS_BEFORE_EPOCH - cycle * DAYS_PER_CYCLE) | 0;
  let yearOfCycle = Math.min(399, (dayOfCycle / 365) | 0);
  if (daysBeforeYear(yearOfCycle) > dayOfCycle) yearOfCycle--;
  const dayFromMarch = dayOfCycle - daysBeforeYear(yearOfCycle);
  const monthFromMarch = ((5 * dayFromMarch + 2) / 153) | 0;
  return {
    epochDay,
    year: cycle * 400 + yearOfCycle + (monthFromMarch >= 10 ? 1 : 0),
    month: ((monthFromMarch + 2) % 12) + 1,
    day: dayFromMarch - daysBeforeMonth(monthFromMarch) + 1,
    // Each cycle starts on a Wednesday.
    weekday: ((dayOfCycle + 2) % 7) + 1,
    hour: (time / HOUR) | 0,
    minute: ((time / MINUTE) | 0) % 60,
    second: ((time / 1000) | 0) % 60,
    millisecond: time % 1000,
  };
}

/** Days and months past their end run on into the next. */
export function epochDayOf(year: number, month: number, day: number): number {
  const yearFromMarch = year + Math.floor((month - 3) / 12);
  const cycle = Math.floor(yearFromMarch / 400);
  const dayOfCycle = daysBeforeYear(yearFromMarch - cycle * 400) + daysBeforeMonth(modulo(month - 3, 12)) + day - 1;
  return cycle * DAYS_PER_CYCLE + dayOfCycle - DAYS_BEFORE_EPOCH;
}

function daysBeforeYear(yearOfCycle: number): number {
  return yearOfCycle * 365 + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0);
}

/** From March on, every five months have 153 days. */
function daysBeforeMonth(monthFromMarch: number): number {
  return ((153 * monthFromMarch + 2) / 5) | 0;
}

export function weekdayOf(epochDay: number): number {
  return modulo(epochDay + 3, 7) + 1;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** The first day of week 1 in the year or month that starts on `firstDay`. */
export function startOfFirstWeek(firstDay: number, rules: WeekRules): number {
  const daysBefore = modulo(weekdayOf(firstDay) - rules.firstDay, 7);
  return firstDay - daysBefore + (7 - daysBefore >= rules.minimalDays ? 0 : 7);
}

export function weekOfYear({ epochDay, year }: ClockFields, rules: WeekRules): { year: number; week: number } {
  for (let weekYear = year + 1; ; weekYear--) {
    const start = startOfFirstWeek(epochDayOf(weekYear, 1, 1), rules);
    if (start <= epochDay) return { year: weekYear, week: Math.floor((epochDay - start) / 7) + 1 };
  }
}

export function weekOfMonth({ epochDay, day }: ClockFields, rules: WeekRules): number {
  return Math.floor((epochDay - startOfFirstWeek(epochDay - day + 1, rules)) / 7) + 1;
}
