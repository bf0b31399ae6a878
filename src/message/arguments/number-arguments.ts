import { stringOf } from '../../common/fmt-error';
import { requireLocale } from '../../locale/locale';
import { decimalOf, plainTextOf } from '../../number/decimal';
import { parseNumberSkeleton } from '../../number/number-skeleton';
import { NumberSpec } from '../../number/number-spec';
import type { Formatter } from '../call';
import type { ValueArgument } from '../syntax/tree';

const KEYWORDS = new Map<string, object>([
  ['', {}],
  ['integer', { maxFractionDigits: 0 }],
  ['currency', { type: 'currency' }],
  ['percent', { type: 'percent' }],
]);

const plain = new NumberSpec({}, undefined);

/** A number with no format of its own. A program gets its bare digits: `/orders/12,345` leads nowhere. */
export const PLAIN_NUMBER: Formatter = {
  format(value, { reader }, isRead) {
    return isRead ? plain.format(reader.locale, value) : plainTextOf(value);
  },
};

/** For `{0, number, style}`. Throws a `FmtError` for a style that is wrong. */
export function numberFormatter(style: string, currency: string | undefined): Formatter {
  const keyword = style.trim();
  if (keyword.startsWith('::')) {
    const skeleton = parseNumberSkeleton(keyword.slice(2));
    // What Intl refuses is an error of the message, whatever its values.
    skeleton.format(requireLocale('en'), 0);
    return {
      format: (value, { reader }) => skeleton.format(reader.locale, value),
      shown: (value, locale) => skeleton.shown(locale, value),
    };
  }
  const spec = new NumberSpec({ ...(KEYWORDS.get(keyword.toLowerCase()) ?? { pattern: style }) }, currency);
  return {
    format(value, { reader }) {
      if (spec.guessesCurrency) reader.reportGuessedCurrency(reader.locale);
      return spec.format(reader.locale, value);
    },
    shown: (value, locale) => spec.shown(locale, value),
  };
}

export function isCompact({ type, style }: ValueArgument): boolean {
  return type === 'number' && /^\s*::(?:.*\s)?(?:compact-\w+|KK?)(?:\s|$)/.test(style);
}

export function countOf(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  const { negative, digits, point } = decimalOf(value);
  const isLongInteger = point > 15 && digits.length <= point;
  return isLongInteger ? BigInt((negative ? '-' : '') + digits.padEnd(point, '0')) : Number(stringOf(value));
}
