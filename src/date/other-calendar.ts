import { DAY, epochDayOf } from './calendar';

interface CalendarDate {
  readonly era: string | undefined;
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const PRESENT = epochDayOf(2024, 6, 1);
/** About 2,700 years either way. */
const SEARCHED_DAYS = 1_000_000;

/** A calendar such as the Persian or the Buddhist. `Intl` converts only into it, so the way back is a search. */
export class OtherCalendar {
  private readonly intl: Intl.DateTimeFormat;

  constructor(calendar: string) {
    this.intl = new Intl.DateTimeFormat('en', {
      calendar,
      timeZone: 'UTC',
      era: 'short',
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
    });
  }

  dateOf(epochDay: number): CalendarDate {
    const parts = new Map(this.intl.formatToParts(epochDay * DAY).map(({ type, value }) => [type, value]));
    const numberOf = (type: 'year' | 'month' | 'day'): number => Number(parts.get(type));
    return { era: parts.get('era'), year: numberOf('year'), month: numberOf('month'), day: numberOf('day') };
  }

  /** A time in each month, with the month's number. */
  monthSamples(): [time: number, month: number][] {
    return Array.from({ length: 26 }, (_, index) => PRESENT + index * 15).map((day) => [
      day * DAY,
      this.dateOf(day).month,
    ]);
  }

  /** Returns undefined if the present era has no such date. */
  epochDayOf(year: number, month: number, day: number): number | undefined {
    const { era } = this.dateOf(PRESENT);
    let early = PRESENT - SEARCHED_DAYS;
    let late = PRESENT + SEARCHED_DAYS;
    while (early <= late) {
      const middle = Math.floor((early + late) / 2);
      const date = this.dateOf(middle);
      const order = date.era === era ? [date.year - year, date.month - month, date.day - day] : [-1];
      const difference = order.find((field) => field !== 0);
      if (difference === undefined) return middle;
      if (difference < 0) early = middle + 1;
      else late = middle - 1;
    }
    return undefined;
  }
}
