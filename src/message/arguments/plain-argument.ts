import { stringOf } from '../../common/fmt-error';
import { lazy } from '../../common/lazy';
import { checkInserted } from '../../common/limits';
import { isDateLike } from '../../date/moment';
import { isDecimalObject } from '../../number/decimal';
import type { Call, Formatter } from '../call';
import { Markup } from '../html/escape';
import { type SlotValue, textOfHtml } from '../html/layout';
import { NO_ARGUMENTS } from '../message-arguments';
import { LocalizableMessage } from '../values/localizable-message';
import { PLAIN_DATE } from './date-arguments';
import { PLAIN_NUMBER } from './number-arguments';

const RIGHT_TO_LEFT = String.raw`[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFF\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]`;
/** A text's first letter, captured if it runs from right to left. As a literal, its classes would be built at every start. */
const firstStrong = lazy(() => new RegExp(String.raw`(\u200F|(?=\p{L})${RIGHT_TO_LEFT})|[\u200E\p{L}]`, 'u'));

/** `{0}`: a text as it is, and a number or a date in the reader's format. */
export const PLAIN: Formatter = {
  format(value, call, isRead) {
    if (typeof value === 'string') return isolated(value, call, isRead);
    if (typeof value === 'number' || typeof value === 'bigint') return PLAIN_NUMBER.format(value, call, isRead);
    if (isDateLike(value)) return PLAIN_DATE.format(value, call, isRead);
    const isDecimal = !(value instanceof Markup) && isDecimalObject(value);
    return isDecimal ? PLAIN_NUMBER.format(value, call, isRead) : VERBATIM.format(value, call, isRead);
  },
};

/** A value's own text, with nothing localized. */
export const VERBATIM: Formatter = {
  format(value, call, isRead) {
    // A plain object is no message here, whatever its fields: it may be a visitor's JSON.
    if (value instanceof LocalizableMessage) return isolated(inWords(value, call), call, isRead);
    return isolated(value instanceof Markup ? value : stringOf(value), call, isRead);
  },
};

function inWords(message: LocalizableMessage, call: Call): SlotValue {
  const nested = (call.nested ??= { texts: new Map<LocalizableMessage, SlotValue>(), length: 0 });
  const text = nested.texts.get(message) ?? call.reader.translateNested(message, NO_ARGUMENTS, call.output);
  nested.texts.set(message, text);
  checkInserted((nested.length += String(text).length));
  return text;
}

function isolated(value: SlotValue, { direction }: Call, isRead: boolean): SlotValue {
  if (direction === undefined || !isRead) return value;
  const text = typeof value === 'string' ? value : textOfHtml(value.html);
  const [letter, rightToLeft] = firstStrong().exec(text) ?? [];
  // Without letters, a text such as a phone number still runs from left to right, and its groups must stay in order.
  const own = letter === undefined && text.trim() === '' ? direction : rightToLeft === undefined ? 'ltr' : 'rtl';
  if (own === direction) return value;
  return typeof value === 'string' ? `\u2068${value}\u2069` : new Markup(`\u2068${value.html}\u2069`, 'html');
}
