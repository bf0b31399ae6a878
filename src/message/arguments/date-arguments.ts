import { DateSpec } from '../../date/date-spec';
import { momentOf } from '../../date/moment';
import { RelativeTimeSpec } from '../../date/relative-time';
import type { Formatter } from '../call';
import { syntaxError } from '../syntax/tree';

const KEYWORDS = ['', 'short', 'medium', 'long', 'full'];

export const PLAIN_DATE = formatterFor(new DateSpec({ type: 'both', dateStyle: 'short', timeStyle: 'short' }));

/** For `{0, date, style}` and `{0, time, style}`. Throws a `FmtError` for a style that is wrong. */
export function dateFormatter(type: 'date' | 'time', style: string): Formatter {
  const keyword = style.trim();
  if (keyword === '::') throw syntaxError('a skeleton must follow ::');
  if (keyword.startsWith('::')) return formatterFor(new DateSpec({ skeleton: keyword.slice(2) }));
  const isKeyword = KEYWORDS.includes(keyword.toLowerCase());
  return formatterFor(new DateSpec(isKeyword ? { type, dateStyle: keyword, timeStyle: keyword } : { pattern: style }));
}

/** For `{0, relative}`, and `{0, relative, short}`. */
export function relativeFormatter(style: string): Formatter {
  const spec = new RelativeTimeSpec({ style: style.trim() });
  return { format: (value, { reader }) => spec.format(reader.locale, value, reader.zone) };
}

function formatterFor(spec: DateSpec): Formatter {
  return { format: (value, { reader }) => spec.in(reader.locale).format(momentOf(value, reader.zone)) };
}
