import type { Locale } from './locale';

/** A locale's ten digits. Returns undefined if they are ASCII's. */
export type Digits = readonly string[] | undefined;

export function digitsOf(locale: Locale): Digits {
  const format = new Intl.NumberFormat(locale.intl);
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return digits.join('') === '0123456789' ? undefined : digits;
}

export function localizeDigits(text: string, digits: Digits): string {
  return digits ? text.replace(/\d/g, (digit) => digits[Number(digit)]!) : text;
}
