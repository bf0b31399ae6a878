// Checks the attributes of a number format, and builds that format for each locale. Plain numbers, percentages and
// prices use our own formatter, which matches Java. Units, compact numbers and currency names have words that depend on
// the value, so `Intl` writes those.

import {
  type Attributes,
  invalidOption,
  readBoolean,
  readChoice,
  readCount,
  readCurrencyCode,
  readText,
} from '../common/attributes';
import { BoundedCache } from '../common/bounded-cache';
import { checkDigits, checkLength } from '../common/limits';
import { perLocale, WIDTHS } from '../locale/intl-objects';
import { type Locale, requireLocale } from '../locale/locale';
import { ByteSize } from './byte-size';
import { type Currency, CURRENCY_DISPLAYS, type CurrencyDisplay, regionalCurrency } from './currency';
import { plainText, ROUNDING_MODES, type RoundingMode } from './decimal';
import { type DecimalPattern, parseDecimalPattern, patternNumberFormat } from './decimal-pattern';
import { IntlNumber, type IntlNumberOptions } from './intl-number';
import { formatNumber, type NumberFormat, shownDecimal, SIGN_DISPLAYS, type SignDisplay } from './number-format';
import { NUMBER_STYLES, type NumberStyle, styledNumberFormat } from './number-style';

const DIGIT_ATTRIBUTES = ['minIntegerDigits', 'maxIntegerDigits', 'minFractionDigits', 'maxFractionDigits'] as const;

const patterns = new BoundedCache<string, DecimalPattern>(250);
const formats = new BoundedCache<string, NumberFormat>(1000);

/** Checked number attributes. A tag or a message keeps its own, so that it builds no cache key as it renders. */
export class NumberSpec {
  /** The currency is the one of the reader's region, since nothing names another. */
  readonly guessesCurrency: boolean;
  readonly in = perLocale((locale) => formats.getOrCreate(locale.tag + this.key, () => this.create(locale)));
  private readonly style: NumberStyle;
  private readonly pattern: DecimalPattern | undefined;
  private readonly currencyCode: string | undefined;
  private readonly currencySymbol: string | undefined;
  private readonly groupingUsed: boolean;
  private readonly digitCounts: (number | undefined)[];
  private readonly signDisplay: SignDisplay;
  private readonly roundingMode: RoundingMode;
  /** Set for a unit, a compact number or a currency's name, whose words depend on the value. */
  private readonly wording: Intl.NumberFormatOptions | undefined;
  private readonly isBytes: boolean;
  private readonly currencyDisplay: CurrencyDisplay | undefined;
  private readonly trailingZeroDisplay: 'auto' | 'stripIfInteger' | undefined;
  private readonly wordedIn = perLocale((locale) => this.worded(locale));
  private readonly key: string;

  constructor(attributes: Attributes, defaultCurrency: string | undefined) {
    const pattern = readText(attributes, 'pattern');
    const code = readText(attributes, 'currencyCode');
    const type = readChoice(attributes, 'type', [...NUMBER_STYLES, 'unit', 'bytes']);
    const display = readChoice(attributes, 'currencyDisplay', [...CURRENCY_DISPLAYS, 'name']);
    if (display === 'name' && pattern !== undefined)
      throw invalidOption('currencyDisplay', display, 'a sign or a code beside a pattern');
    const wording = readWording(attributes, type, type === 'currency' && display === 'name');
    this.style = NUMBER_STYLES.find((style) => style === type) ?? 'number';
    this.isBytes = type === 'bytes';
    this.currencyDisplay = display === 'name' ? undefined : display;
    this.trailingZeroDisplay = readChoice(attributes, 'trailingZeroDisplay', ['auto', 'stripIfInteger']);
    this.wording = pattern === undefined ? wording : undefined;
    this.signDisplay = readChoice(attributes, 'signDisplay', SIGN_DISPLAYS) ?? 'auto';
    this.roundingMode = readChoice(attributes, 'roundingMode', ROUNDING_MODES) ?? 'halfEven';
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
    const { style, currencyCode, currencySymbol, groupingUsed, digitCounts, signDisplay, roundingMode } = this;
    const fields = [style, currencyCode, currencySymbol, groupingUsed, digitCounts, signDisplay, roundingMode, pattern];
    this.key = JSON.stringify([...fields, display, this.trailingZeroDisplay]);
    // What Intl refuses must fail with the attributes, and not with the first value.
    if (this.wording) this.format(requireLocale('en'), 0);
  }

  format(locale: Locale, value: unknown): string {
    return this.wording ? this.wordedIn(locale).format(locale, value) : formatNumber(this.in(locale), value);
  }

  /** For a spec without a pattern. */
  formatRange(locale: Locale, from: unknown, to: unknown): string {
    return this.wordedIn(locale).formatRange(locale, from, to);
  }

  /** The number that `format` shows, in plain digits. */
  shown(locale: Locale, value: unknown): string {
    const format = this.in(locale);
    const decimal = shownDecimal(format, value);
    const [integer, fraction = ''] = (decimal ? plainText(decimal) : String(value)).split('.');
    return fraction === '' && format.minFraction === 0
      ? integer!
      : `${integer}.${fraction.padEnd(format.minFraction, '0')}`;
  }

  private worded(locale: Locale): IntlNumber | ByteSize {
    const { style, wording, signDisplay, roundingMode, groupingUsed, currencySymbol } = this;
    const [minimumIntegerDigits, , least, most] = this.digitCounts;
    const options: IntlNumberOptions = {
      style: style === 'number' ? 'decimal' : style,
      currency: this.currencyCode ?? regionalCurrency(locale),
      useGrouping: groupingUsed && (wording?.notation ? 'min2' : 'always'),
      minimumIntegerDigits: minimumIntegerDigits || undefined,
      minimumFractionDigits: least,
      maximumFractionDigits: most === undefined ? most : Math.max(most, least ?? 0),
      signDisplay,
      roundingMode,
      currencyDisplay: this.currencyDisplay,
      trailingZeroDisplay: this.trailingZeroDisplay,
      ...wording,
    };
    return this.isBytes ? new ByteSize(options) : new IntlNumber(options, 0, currencySymbol);
  }

  private create(locale: Locale): NumberFormat {
    const currency: Currency = {
      code: this.currencyCode ?? regionalCurrency(locale),
      symbol: this.currencySymbol,
      display: this.currencyDisplay,
    };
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
      signed: base.signed,
      locale,
      signDisplay: this.signDisplay,
      roundingMode: this.roundingMode,
      stripsZeros: this.trailingZeroDisplay === 'stripIfInteger',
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

function readWording(
  attributes: Attributes,
  type: string | undefined,
  namesCurrency: boolean,
): Intl.NumberFormatOptions | undefined {
  const unit = readText(attributes, 'unit');
  const unitDisplay = readChoice(attributes, 'unitDisplay', WIDTHS);
  const compactDisplay = readChoice(attributes, 'compactDisplay', ['short', 'long']);
  const isCompact = readChoice(attributes, 'notation', ['standard', 'compact']) === 'compact';
  const hasUnit = type === 'unit' || (type === undefined && unit !== undefined);
  if (!hasUnit && !isCompact && !namesCurrency && type !== 'bytes') return undefined;
  if (hasUnit && !isUnit(unit ?? ''))
    throw invalidOption('unit', unit, 'one that Intl knows, such as "kilogram" or "mile-per-hour"');
  if (readText(attributes, 'maxIntegerDigits') !== undefined) {
    throw invalidOption('maxIntegerDigits', attributes.maxIntegerDigits, 'left out for a number with words');
  }
  return {
    ...(hasUnit && { style: 'unit', unit, unitDisplay }),
    ...(type === 'bytes' && { unitDisplay }),
    ...(namesCurrency && { currencyDisplay: 'name' }),
    ...(isCompact && { notation: 'compact', compactDisplay }),
  };
}

function isUnit(unit: string): boolean {
  const parts = unit.split('-per-');
  return parts.length <= 2 && parts.every((part) => Intl.supportedValuesOf('unit').includes(part));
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
