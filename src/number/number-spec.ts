import { type Attributes, readBoolean, readChoice, readCount, readText } from '../common/attributes';
import { BoundedCache } from '../common/bounded-cache';
import { checkDigits, checkLength } from '../common/limits';
import type { Locale } from '../locale/locale';
import { type Currency, readCurrencyCode, regionalCurrency } from './currency';
import { type DecimalPattern, parseDecimalPattern, patternNumberFormat } from './decimal-pattern';
import type { NumberFormat } from './number-format';
import { NUMBER_STYLES, type NumberStyle, styledNumberFormat } from './number-style';

const DIGIT_ATTRIBUTES = ['minIntegerDigits', 'maxIntegerDigits', 'minFractionDigits', 'maxFractionDigits'] as const;

const patterns = new BoundedCache<string, DecimalPattern>(250);
const formats = new BoundedCache<string, NumberFormat>(1000);

/** Checked number attributes. A tag or a message keeps its own, so that it builds no cache key as it renders. */
export class NumberSpec {
  /** The currency is the one of the reader's region, since nothing names another. */
  readonly guessesCurrency: boolean;
  private readonly style: NumberStyle;
  private readonly pattern: DecimalPattern | undefined;
  private readonly currencyCode: string | undefined;
  private readonly currencySymbol: string | undefined;
  private readonly groupingUsed: boolean;
  private readonly digitCounts: (number | undefined)[];
  private readonly key: string;
  private last: { locale: Locale; format: NumberFormat } | undefined;

  constructor(attributes: Attributes, defaultCurrency: string | undefined) {
    const pattern = readText(attributes, 'pattern');
    const code = readText(attributes, 'currencyCode');
    this.style = readChoice(attributes, 'type', NUMBER_STYLES) ?? 'number';
    this.pattern = pattern === undefined ? undefined : patterns.getOrCreate(pattern, parseDecimalPattern);
    this.currencyCode = code === undefined ? defaultCurrency : readCurrencyCode('currencyCode', code);
    // As in JSTL, a code wins over a symbol.
    this.currencySymbol = code === undefined ? readText(attributes, 'currencySymbol') : undefined;
    checkLength(this.currencySymbol ?? '', 'currencySymbol');
    this.groupingUsed = readBoolean(attributes, 'groupingUsed') ?? true;
    this.digitCounts = DIGIT_ATTRIBUTES.map((name) => {
      const count = readCount(attributes, name);
      checkDigits(count ?? 0, attributes[name]);
      return count;
    });
    const showsCurrency = this.pattern ? this.pattern.hasCurrency : this.style === 'currency';
    this.guessesCurrency = showsCurrency && this.currencyCode === undefined && this.currencySymbol === undefined;
    const { style, currencyCode, currencySymbol = '', groupingUsed, digitCounts } = this;
    this.key = ` ${style} ${currencyCode} ${groupingUsed} ${digitCounts.join()} ${currencySymbol.length} ${currencySymbol}${pattern ?? ''}`;
  }

  in(locale: Locale): NumberFormat {
    if (this.last?.locale !== locale) {
      this.last = { locale, format: formats.getOrCreate(locale.tag + this.key, () => this.create(locale)) };
    }
    return this.last.format;
  }

  private create(locale: Locale): NumberFormat {
    const currency: Currency = { code: this.currencyCode ?? regionalCurrency(locale), symbol: this.currencySymbol };
    const base = this.pattern
      ? patternNumberFormat(locale, this.pattern, currency)
      : styledNumberFormat(locale, this.style, currency);
    const [minInteger, maxInteger, minFraction, maxFraction] = this.digitCounts;
    const integer = narrow(base.minInteger, base.maxInteger, minInteger, maxInteger);
    const fraction = narrow(base.minFraction, base.maxFraction, minFraction, maxFraction);
    // Listed in full, so that every format has one shape and the engine's reads stay monomorphic.
    return {
      symbols: base.symbols,
      positive: base.positive,
      negative: base.negative,
      groupSize: this.groupingUsed ? base.groupSize : 0,
      outerGroupSize: base.outerGroupSize,
      alwaysShowsDecimal: base.alwaysShowsDecimal,
      minExponentDigits: base.minExponentDigits,
      scale: base.scale,
      currencySigns: base.currencySigns,
      minInteger: integer.min,
      maxInteger: integer.max,
      minFraction: fraction.min,
      maxFraction: fraction.max,
    };
  }
}

/** JSTL sets the maximum and then the minimum, and each drags the other along. */
function narrow(
  baseMin: number,
  baseMax: number,
  wantedMin?: number,
  wantedMax?: number,
): { min: number; max: number } {
  const max = wantedMax ?? baseMax;
  const min = wantedMin ?? Math.min(baseMin, max);
  return { min, max: Math.max(min, max) };
}
