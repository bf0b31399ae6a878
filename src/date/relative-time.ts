import { type Attributes, invalidOption, isEmpty, readChoice, readText } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { intlObject, WIDTHS } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';
import { clockFields, DAY, HOUR, MINUTE, SECOND } from './calendar';
import { type Moment, momentOf } from './moment';
import type { TimeZone } from './time-zone';

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;
type Unit = (typeof UNITS)[number];

/** Checked attributes of `formatRelativeTime`. */
export class RelativeTimeSpec {
  private readonly options: Intl.RelativeTimeFormatOptions;
  private readonly unit: Unit | undefined;

  constructor(attributes: Attributes) {
    this.options = {
      style: readChoice(attributes, 'style', WIDTHS),
      numeric: readChoice(attributes, 'numeric', ['auto', 'always']) ?? 'auto',
    };
    const unit = readText(attributes, 'unit')?.toLowerCase();
    this.unit = UNITS.find((each) => each === unit || `${each}s` === unit);
    if (unit !== undefined && !this.unit) throw invalidOption('unit', attributes.unit, `one of ${UNITS.join(', ')}`);
  }

  format(locale: Locale, value: unknown, zone: TimeZone, now?: unknown): string {
    const intl = intlObject(Intl.RelativeTimeFormat, locale, this.options);
    if (this.unit && isAmount(value)) return intl.format(finite(value), this.unit);
    const distances = distancesBetween(momentOf(isEmpty(now) ? Date.now() : now, zone), momentOf(value, zone));
    const unit = this.unit ?? largestUnit(distances);
    return intl.format(distances[unit], unit);
  }
}

function isAmount(value: unknown): boolean {
  return typeof value === 'number' || /^[+-]?\d+(?:\.\d+)?$/.test(stringOf(value).trim());
}

function finite(value: unknown): number {
  const amount = Number(stringOf(value));
  if (Number.isFinite(amount)) return amount;
  throw new FmtError('invalid-value', `${quote(value)} is not a finite number`, { input: value });
}

/** Whole units, toward zero. Days and longer units are those of the calendar, whatever the time of day. */
function distancesBetween(now: Moment, then: Moment): Record<Unit, number> {
  const [from, to] = [clockFields(now.wall), clockFields(then.wall)];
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

function largestUnit(distances: Record<Unit, number>): Unit {
  const isUnderADay = Math.abs(distances.hour) < DAY / HOUR;
  const fitting = UNITS.slice(isUnderADay ? UNITS.indexOf('hour') : 0).filter((unit) => unit !== 'quarter');
  return fitting.find((unit) => distances[unit] !== 0) ?? 'second';
}
