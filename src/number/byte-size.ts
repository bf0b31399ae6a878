import { intlObject } from '../locale/intl-objects';
import type { Locale } from '../locale/locale';
import { type Decimal, decimalOf, decimalOfNumber, round } from './decimal';
import { IntlNumber, type IntlNumberOptions } from './intl-number';

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte', 'petabyte'];
const PLACES_PER_UNIT = 3;

/** A number of bytes, in the largest unit of which there is one. */
export class ByteSize implements Pick<IntlNumber, 'format' | 'formatRange'> {
  private readonly formats: readonly IntlNumber[];
  private readonly places: number;

  constructor(private readonly options: IntlNumberOptions) {
    this.places = options.maximumFractionDigits ?? Math.max(1, options.minimumFractionDigits ?? 0);
    this.formats = UNITS.map(
      (unit, index) =>
        new IntlNumber(
          { ...options, style: 'unit', unit, maximumFractionDigits: this.places },
          -index * PLACES_PER_UNIT,
        ),
    );
  }

  format(locale: Locale, value: unknown): string {
    return this.formatFor(value).format(locale, value);
  }

  formatRange(locale: Locale, from: unknown, to: unknown): string {
    const format = this.formatFor(from);
    if (format === this.formatFor(to)) return format.formatRange(locale, from, to);
    const parts = intlObject(Intl.NumberFormat, locale, {}).formatRangeToParts(1, 2);
    const dash = parts.find(({ source }) => source === 'shared')!.value.trim();
    return `${this.format(locale, from)} ${dash} ${this.format(locale, to)}`;
  }

  private formatFor(value: unknown): IntlNumber {
    if (typeof value === 'number' && !Number.isFinite(value)) return this.formats[0]!;
    const decimal = typeof value === 'number' ? decimalOfNumber(value) : decimalOf(value);
    const indexOf = ({ point }: Decimal): number =>
      Math.min(UNITS.length - 1, Math.max(0, Math.floor((point - 1) / PLACES_PER_UNIT)));
    // 999,999 bytes round up to the next unit.
    const shown = decimal.point - indexOf(decimal) * PLACES_PER_UNIT + this.places;
    return this.formats[indexOf(round(decimal, shown, this.options.roundingMode))]!;
  }
}
