import countryToCurrency from 'country-to-currency';
import type { Locale } from '../locale/locale';
import { likeliestRegion } from '../locale/locale-facts';
import { bidiMarksAt } from './number-symbols';

export const CURRENCY_DISPLAYS = ['symbol', 'narrowSymbol', 'code'] as const;
export type CurrencyDisplay = (typeof CURRENCY_DISPLAYS)[number];

export interface Currency {
  readonly code: string;
  /** Shown in place of the locale's symbol for the code. */
  readonly symbol: string | undefined;
  readonly display?: CurrencyDisplay | undefined;
}

/** ISO 4217's code for "no currency", which prints as ¤. */
const NO_CURRENCY = 'XXX';

/** Version 3 of the table has these changes, but is an ES module, which a CommonJS Jest test cannot load. */
const CURRENCIES: Partial<Record<string, string>> = { ...countryToCurrency, CW: 'XCG', SX: 'XCG', VE: 'VES' };

export function regionalCurrency(locale: Locale): string {
  return CURRENCIES[locale.region ?? likeliestRegion(locale) ?? ''] ?? NO_CURRENCY;
}

/** The sign to print, then the other ways in which people write it. */
export function currencySigns(locale: Locale, { code, symbol, display = 'symbol' }: Currency): [string, ...string[]] {
  const signOf = (currencyDisplay: CurrencyDisplay): string => {
    const format = new Intl.NumberFormat(locale.intl, { style: 'currency', currency: code, currencyDisplay });
    const parts = format.formatToParts(1);
    const at = parts.findIndex(({ type }) => type === 'currency');
    return (parts[at]?.value ?? code) + bidiMarksAt(parts, at + 1);
  };
  return [symbol ?? signOf(display), signOf('narrowSymbol'), code];
}
