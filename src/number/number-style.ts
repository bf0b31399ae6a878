import type { Locale } from '../locale/locale';
import { type Currency, currencySigns } from './currency';
import type { Affixes, NumberShape } from './number-format';
import { numberSymbols, partText, SAMPLE_NUMBER } from './number-symbols';

export const NUMBER_STYLES = ['number', 'currency', 'percent'] as const;
export type NumberStyle = (typeof NUMBER_STYLES)[number];

const NUMERIC_PARTS = new Set(['integer', 'group', 'decimal', 'fraction']);

/** Learns a locale's style from two numbers that `Intl` formats. */
export function styledNumberFormat(locale: Locale, style: NumberStyle, currency: Currency): NumberShape {
  const options: Intl.NumberFormatOptions =
    style === 'currency'
      ? { style, currency: currency.code, currencyDisplay: currency.display }
      : { style: style === 'number' ? 'decimal' : style };
  const { minimumFractionDigits = 0, maximumFractionDigits = 0 } = new Intl.NumberFormat(
    locale.intl,
    options,
  ).resolvedOptions();
  // Intl puts a space beside a sign of letters, which a sign of the application's own must not inherit.
  const layout = style === 'currency' && currency.symbol !== undefined ? ONE_CHARACTER_SIGN : options;
  const sampling = { ...layout, minimumFractionDigits: 1, maximumFractionDigits: 1 };
  const sampler = new Intl.NumberFormat(locale.intl, sampling);
  const signer = new Intl.NumberFormat(locale.intl, { ...sampling, signDisplay: 'always' });
  const sample = sampler.formatToParts(SAMPLE_NUMBER);
  const groups = sample.filter((part) => part.type === 'integer').map((part) => [...part.value].length);
  const symbols = numberSymbols(locale);
  return {
    symbols: {
      ...symbols,
      decimal: partText(sample, 'decimal') ?? symbols.decimal,
      group: partText(sample, 'group') ?? symbols.group,
    },
    positive: affixesOf(sample, currency),
    negative: affixesOf(sampler.formatToParts(-SAMPLE_NUMBER), currency),
    signed: affixesOf(signer.formatToParts(SAMPLE_NUMBER), currency),
    groupSize: groups.length > 1 ? groups.at(-1)! : 0,
    outerGroupSize: groups.at(-2) ?? 0,
    alwaysShowsDecimal: false,
    minExponentDigits: 0,
    scale: style === 'percent' ? 2 : 0,
    currencySigns: style === 'currency' ? currencySigns(locale, currency) : [],
    minInteger: 1,
    maxInteger: Infinity,
    minFraction: minimumFractionDigits,
    maxFraction: maximumFractionDigits,
  };
}

const ONE_CHARACTER_SIGN: Intl.NumberFormatOptions = {
  style: 'currency',
  currency: 'EUR',
  currencyDisplay: 'narrowSymbol',
};

function affixesOf(parts: readonly Intl.NumberFormatPart[], { symbol }: Currency): Affixes {
  const texts = parts.map(({ type, value }) => (type === 'currency' ? (symbol ?? value) : value));
  const isNumeric = ({ type }: Intl.NumberFormatPart): boolean => NUMERIC_PARTS.has(type);
  return {
    prefix: texts.slice(0, parts.findIndex(isNumeric)).join(''),
    suffix: texts.slice(parts.findLastIndex(isNumeric) + 1).join(''),
  };
}
