import { quote } from '../common/fmt-error';
import { parseDatePattern } from '../date/date-pattern';
import { type Remark, remark } from './finding';

/** `pattern` must be well formed. */
export function checkDatePattern(pattern: string): Remark[] {
  const letters = new Set(parseDatePattern(pattern).map((part) => (typeof part === 'string' ? '' : part.letter)));
  const slips = [
    letters.has('Y') && !letters.has('w') && 'Y is the year of the week, which is wrong around New Year: write y.',
    letters.has('D') &&
      (letters.has('M') || letters.has('L')) &&
      'D is the day of the year: write d for that of the month.',
  ].filter((slip) => slip !== false);
  return slips.length > 0 ? [remark('date-pattern', `In the pattern ${quote(pattern)}, ${slips.join(' ')}`)] : [];
}

export function noCurrency(cure: string): Remark {
  const error = 'A currency format names no currency, so each reader sees the same amount in their own.';
  return remark('no-currency', `${error} ${cure}, or give createFmt a currency and pass --currency.`);
}
