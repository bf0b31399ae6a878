// Reads a time zone's id, and gives its offset at any instant. Only `Intl` knows a region's rules, and asking it is
// slow. So the offsets are learned for a few days at a time, and kept in one bounded cache.

import { BoundedCache } from '../common/bounded-cache';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { DAY, HOUR, MINUTE } from './calendar';

export interface TimeZone {
  readonly id: string;
  /** The name that `Intl` knows it by. A bare offset has none, and neither has GMT, which `Intl` would call UTC. */
  readonly intlId: string | undefined;
  readonly isGmt?: boolean;
  /** Milliseconds ahead of UTC. */
  offsetAt(instant: number): number;
}

/** The offsets during a stretch of time that is too short for two changes of the clock. */
interface Interval {
  readonly before: number;
  readonly changesAt: number;
  readonly after: number;
}

/** The largest time that a Date holds. */
export const LAST_INSTANT = 8.64e15;

const INTERVAL_LENGTH = 4 * DAY;
const LONGEST_ID = 64;
const GMT_ID = /^(?:(?:Etc\/)?(?:GMT0?|Greenwich)|Etc\/GMT[+-]0)$/i;
const OFFSET_ID = /^(?:GMT|UTC|UT)?([+-])(\d{1,2})(?::?(\d\d))?$/i;

/** `java.util.TimeZone`'s three-letter ids. */
export const JAVA_SHORT_IDS = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: 'America/Panama',
    HST: 'Pacific/Honolulu',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: 'America/Phoenix',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

const zones = new BoundedCache<string, TimeZone | null>(600);
/** One cache for all zones, so that their number does not multiply its bound. */
const intervals = new BoundedCache<string, Interval>(10_000);

export function parseTimeZone(id: string): TimeZone | undefined {
  return id.length > LONGEST_ID ? undefined : (zones.getOrCreate(id, createTimeZone) ?? undefined);
}

export function requireTimeZone(value: unknown): TimeZone {
  const zone = parseTimeZone(stringOf(value));
  if (zone) return zone;
  const reason = `${quote(value)} is not a time zone such as "Europe/Berlin", "GMT-8" or "+05:30"`;
  throw new FmtError('invalid-time-zone', reason, { input: value });
}

function createTimeZone(text: string): TimeZone | null {
  const id = text.trim();
  const [, sign, hours, minutes = '0'] = OFFSET_ID.exec(id) ?? [];
  if (sign !== undefined) {
    if (Number(hours) > 23 || Number(minutes) > 59) return null;
    return new FixedZone(id, undefined, (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE));
  }
  if (id === 'Z' || id === 'UTC') return new FixedZone(id, 'UTC', 0);
  if (GMT_ID.test(id)) return new FixedZone(id, undefined, 0, true);
  if (!/^[a-z][\w/+-]*$/i.test(id)) return null;
  try {
    const timeZone = JAVA_SHORT_IDS.get(id.toUpperCase()) ?? id;
    const probe = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', second: 'numeric' });
    const intlId = probe.resolvedOptions().timeZone;
    return intlId === 'UTC' ? new FixedZone(id, intlId, 0) : new RegionZone(id, intlId, probe);
  } catch {
    return null;
  }
}

class FixedZone implements TimeZone {
  constructor(
    readonly id: string,
    readonly intlId: string | undefined,
    private readonly offset: number,
    readonly isGmt = false,
  ) {}

  offsetAt(): number {
    return this.offset;
  }
}

class RegionZone implements TimeZone {
  private lastIndex = NaN;
  private last: Interval = { before: 0, changesAt: 0, after: 0 };

  constructor(
    readonly id: string,
    readonly intlId: string,
    private readonly probe: Intl.DateTimeFormat,
  ) {}

  offsetAt(instant: number): number {
    const index = Math.floor(instant / INTERVAL_LENGTH);
    if (index !== this.lastIndex) {
      this.last = intervals.getOrCreate(`${index} ${this.intlId}`, () => this.learnInterval(index * INTERVAL_LENGTH));
      this.lastIndex = index;
    }
    return instant < this.last.changesAt ? this.last.before : this.last.after;
  }

  private learnInterval(start: number): Interval {
    let early = start;
    let late = start + INTERVAL_LENGTH;
    const before = this.askIntl(early);
    const after = this.askIntl(late);
    while (before !== after && late - early > 1) {
      const middle = early + Math.floor((late - early) / 2);
      if (this.askIntl(middle) === before) early = middle;
      else late = middle;
    }
    return { before, changesAt: late, after };
  }

  private askIntl(instant: number): number {
    const text = this.probe.format(Math.max(-LAST_INSTANT, Math.min(LAST_INSTANT, instant)));
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = /GMT(\D)(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000);
  }
}

/**
 * When the clocks show `wall`. Of a time that they repeat, this is the second: standard time.
 * A time that they skip is moved on by the length of the gap.
 */
export function instantOf(wall: number, zone: TimeZone): number {
  const later = wall - zone.offsetAt(wall + DAY);
  return later + zone.offsetAt(later) === wall ? later : wall - zone.offsetAt(wall - DAY);
}

/** `+05:30`, or `+0530` with an empty separator. */
export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return (offset < 0 ? '-' : '+') + twoDigits(Math.trunc(minutes / 60)) + separator + twoDigits(minutes % 60);
}
