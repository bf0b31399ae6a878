// Formats dates in a locale's own style, with the same result as `Intl` but faster. `Intl` is asked how a month, a day
// or an hour is spelled when that value first comes up. Later dates are put together from the spellings that are known.
// Dates that this does not suit, as in another calendar, go to `Intl` each time.

import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';
import { type ClockFields, clockFields } from './calendar';
import type { DateToken } from './date-fields';
import type { DateFormat } from './date-format';
import { zoneName } from './date-names';
import type { Moment } from './moment';
import { OtherCalendar } from './other-calendar';
import { styleTokens } from './style-tokens';

/** One part of a style with the text after it, and the spellings that `Intl` has given its values so far. */
interface Column {
  readonly type: string;
  readonly spellings: (string | undefined)[];
}

/** Columns learn the years from here on. Others are rare, and go to `Intl` each time. */
const FIRST_YEAR = 1800;
const YEARS = 512;

const GREGORIAN_PARTS = ['literal', 'era', 'year', 'month', 'day', 'weekday', 'dayPeriod', 'hour', 'minute', 'second'];

/** The value that a part of a Gregorian date depends on. */
function indexOf(type: string, clock: ClockFields): number {
  switch (type) {
    case 'year':
      return clock.year - FIRST_YEAR;
    case 'month':
      return clock.month;
    case 'day':
      return clock.day;
    case 'hour':
      return clock.hour;
    case 'minute':
      return clock.minute;
    case 'second':
      return clock.second;
    case 'weekday':
      return clock.weekday;
    case 'dayPeriod':
      // Some languages have a word for noon sharp.
      return clock.hour * 3 + (clock.minute > 0 ? 2 : Math.sign(clock.second));
    default:
      return 0;
  }
}

const zonedFormats = new BoundedCache<string, Intl.DateTimeFormat>(250);

/** A locale's date or time style, or its format for a skeleton. */
export class StyledDateFormat implements DateFormat {
  readonly calendar: OtherCalendar | undefined;
  readonly isStyle = true;
  private readonly key: string;
  /** Formats the time on the clock, which it takes for UTC. */
  private readonly intl: Intl.DateTimeFormat;
  private readonly showsZone: boolean;
  /** Absent where a part depends on more than one Gregorian field. */
  private readonly columns: Column[] | undefined;

  constructor(
    readonly locale: Locale,
    private readonly styles: Intl.DateTimeFormatOptions,
  ) {
    this.key = locale.tag + JSON.stringify(styles);
    this.intl = new Intl.DateTimeFormat(locale.intl, { ...styles, timeZone: 'UTC' });
    const { calendar } = this.intl.resolvedOptions();
    const isGregorian = calendar === 'gregory' || calendar === 'iso8601' || !styles.dateStyle;
    const parts = joinLiterals(this.partsAt(0));
    this.calendar = isGregorian ? undefined : new OtherCalendar(calendar);
    this.showsZone = parts.some(({ type }) => type === 'timeZoneName');
    const isSkeleton = !styles.dateStyle && !styles.timeStyle;
    if (isGregorian && !isSkeleton && parts.every(({ type }) => GREGORIAN_PARTS.includes(type))) {
      // The constant's copy of each type is one that V8 compares by identity.
      this.columns = parts.map(({ type }) => ({
        type: GREGORIAN_PARTS[GREGORIAN_PARTS.indexOf(type)]!,
        spellings: [],
      }));
    }
  }

  format(moment: Moment): string {
    if (this.showsZone) return this.formatWithZone(moment);
    const clock = clockFields(moment.wall);
    if (!this.columns || clock.year < FIRST_YEAR || clock.year >= FIRST_YEAR + YEARS)
      return this.intl.format(moment.wall);
    let text = '';
    for (const column of this.columns)
      text += column.spellings[indexOf(column.type, clock)] ?? this.learn(column, moment);
    return text;
  }

  formatRange(from: Moment, to: Moment): string {
    const zoned = this.zonedFor(from) && this.zonedFor(to);
    if (zoned) return zoned.formatRange(from.instant, to.instant);
    if (!this.showsZone) return this.intl.formatRange(from.wall, to.wall);
    const parts = this.intl.formatRangeToParts(from.wall, to.wall);
    return cutFrom(this.intl.formatRange(from.wall, to.wall), parts)
      .map(({ type, value, source }) =>
        type === 'timeZoneName' ? this.zoneNameAt(source === 'endRange' ? to : from) : value,
      )
      .join('');
  }

  tokens(): DateToken[] {
    return styleTokens(this.locale, this.intl, this.calendar);
  }

  private learn(column: Column, { wall }: Moment): string {
    const spelling = joinLiterals(this.partsAt(wall))[this.columns!.indexOf(column)]!.value;
    column.spellings[indexOf(column.type, clockFields(wall))] = spelling;
    return spelling;
  }

  private partsAt(wall: number): Intl.DateTimeFormatPart[] {
    return cutFrom(this.intl.format(wall), this.intl.formatToParts(wall));
  }

  /** Returns undefined for a bare offset, which Node 20's `Intl` does not take, or for a time that the zone skips. */
  private zonedFor({ instant, wall, zone }: Moment): Intl.DateTimeFormat | undefined {
    const timeZone = zone.intlId;
    if (timeZone === undefined || instant + zone.offsetAt(instant) !== wall) return undefined;
    const create = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(this.locale.intl, { ...this.styles, timeZone });
    return zonedFormats.getOrCreate(this.key + timeZone, create);
  }

  private zoneNameAt({ zone, instant }: Moment): string {
    const isLong = this.styles.timeStyle === 'full' || this.styles.timeZoneName?.startsWith('long');
    return zoneName(zone, instant, this.locale, isLong ? 'long' : 'short');
  }

  private formatWithZone(moment: Moment): string {
    return (
      this.zonedFor(moment)?.format(moment.instant) ??
      this.partsAt(moment.wall)
        .map(({ type, value }) => (type === 'timeZoneName' ? this.zoneNameAt(moment) : value))
        .join('')
    );
  }
}

/** V8's `format` turns narrow spaces into plain ones and its `formatToParts` does not, so parts are cut from the former. */
function cutFrom<Part extends { value: string }>(text: string, parts: readonly Part[]): Part[] {
  let end = 0;
  return parts.map((part) => ({ ...part, value: text.slice(end, (end += part.value.length)) }));
}

/** Appends each literal to the part before it, which halves the pieces to join. */
function joinLiterals(parts: readonly Intl.DateTimeFormatPart[]): Intl.DateTimeFormatPart[] {
  const joined: Intl.DateTimeFormatPart[] = [];
  for (const { type, value } of parts) {
    const last = joined.at(-1);
    if (last && type === 'literal') last.value += value;
    else joined.push({ type, value });
  }
  return joined;
}
