import { intlObject, WIDTHS } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';
import { type Duration, DURATION_UNITS } from './duration';

export const DURATION_STYLES = [...WIDTHS, 'digital'] as const;
type Style = (typeof DURATION_STYLES)[number];

const HOURS = DURATION_UNITS.indexOf('hours');
const SECONDS = DURATION_UNITS.indexOf('seconds');
/** In nanoseconds. */
const MINUTE = 60_000_000_000n;

/** Words a duration as `Intl.DurationFormat` does, which Node 20 lacks: as a list of numbers with units. */
export class DurationFormat {
  private readonly width: (typeof WIDTHS)[number];
  private readonly units: Intl.NumberFormat[] = [];

  constructor(
    private readonly locale: Locale,
    private readonly style: Style,
  ) {
    this.width = style === 'digital' ? 'short' : style;
  }

  format({ isNegative, counts }: Duration): string {
    const isDigital = this.style === 'digital';
    const shown = [...counts.keys()].filter((index) => counts[index] !== 0 && (!isDigital || index < HOURS));
    // Only the first number has the sign.
    const sign = isNegative && counts.some(Boolean) ? -1 : 1;
    const items = shown.map((index, place) => this.unitFormat(index).format(counts[index]! * (place === 0 ? sign : 1)));
    if (isDigital) items.push(this.clock(counts, items.length === 0 ? sign : 1));
    // Intl prints nothing here, which on a page would look like a missing value.
    if (items.length === 0) return this.unitFormat(SECONDS).format(0);
    return intlObject(Intl.ListFormat, this.locale, { type: 'unit', style: this.width }).format(items);
  }

  private unitFormat(index: number): Intl.NumberFormat {
    const unit = DURATION_UNITS[index]!.slice(0, -1);
    return (this.units[index] ??= intlObject(Intl.NumberFormat, this.locale, {
      style: 'unit',
      unit,
      unitDisplay: this.width,
    }));
  }

  /** Seconds and minutes are carried over, as on a clock. Hours are not. */
  private clock(counts: readonly number[], sign: number): string {
    const [hours = 0, minutes = 0, ...small] = counts.slice(HOURS);
    const seconds = small.reduce((total, count) => total * 1000n + BigInt(count), 0n);
    const nanoseconds = (BigInt(hours) * 60n + BigInt(minutes)) * MINUTE + seconds;
    const digits = (minimumIntegerDigits: number): Intl.NumberFormat =>
      intlObject(Intl.NumberFormat, this.locale, {
        minimumIntegerDigits,
        maximumFractionDigits: 9,
        useGrouping: false,
      });
    return [
      digits(1).format(sign * Number(nanoseconds / MINUTE / 60n)),
      digits(2).format((nanoseconds / MINUTE) % 60n),
      digits(2).format(`${nanoseconds % MINUTE}e-9` as `${number}`),
    ].join(this.separator());
  }

  private separator(): string {
    const clock = intlObject(Intl.DateTimeFormat, this.locale, { timeStyle: 'medium', hourCycle: 'h23' });
    const parts = clock.formatToParts(0);
    return parts[parts.findIndex(({ type }) => type === 'minute') + 1]?.value === '.' ? '.' : ':';
  }
}
