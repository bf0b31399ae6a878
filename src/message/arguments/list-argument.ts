import { type Attributes, isEmpty, readChoice } from '../../common/attributes';
import { FmtError, quote } from '../../common/fmt-error';
import { LIMITS } from '../../common/limits';
import { intlObject, perLocale, WIDTHS } from '../../locale/intl-objects';
import type { Call, Formatter } from '../call';
import { Markup } from '../html/escape';
import { asHtml, type SlotValue, textOfHtml } from '../html/layout';
import { LocalizableMessage } from '../values/localizable-message';
import { PLAIN } from './plain-argument';

const TYPES = { and: 'conjunction', or: 'disjunction', unit: 'unit' } as const;

export function listFormatter(attributes: Attributes): Formatter {
  const type = TYPES[readChoice(attributes, 'type', ['and', 'or', 'unit']) ?? 'and'];
  const options = { type, style: readChoice(attributes, 'style', WIDTHS) };
  const intlIn = perLocale((locale) => intlObject(Intl.ListFormat, locale, options));
  return { format: (value, call, isRead) => formatList(value, intlIn(call.reader.locale), PLAIN, call, isRead) };
}

/** Gives markup only if an item is some, and then each of the others is escaped. */
export function formatList(
  list: unknown,
  intl: Intl.ListFormat,
  item: Formatter,
  call: Call,
  isRead: boolean,
): SlotValue {
  const items = itemsOf(list)
    .map((each) => item.format(each, call, isRead))
    .filter((each) => String(each) !== '');
  if (items.every((each) => typeof each === 'string')) return intl.format(items);
  // The word between two items may depend on their text, as Spanish "y" becomes "e" before an i.
  const parts = intl.formatToParts(
    items.map((each) => (typeof each === 'string' ? each : textOfHtml(each.html) || ' ')),
  );
  let next = 0;
  return new Markup(
    parts.map(({ type, value }) => asHtml(type === 'element' ? items[next++]! : value)).join(''),
    'html',
  );
}

function itemsOf(list: unknown): unknown[] {
  // A form sends one ticked box as a text, and several as an array.
  if (typeof list === 'string' || list instanceof Markup || list instanceof LocalizableMessage) return [list];
  if (!(Symbol.iterator in Object(list)))
    throw new FmtError('invalid-value', `${quote(list)} is not a list`, { input: list });
  const items: unknown[] = [];
  for (const each of list as Iterable<unknown>) {
    if (items.push(each) > LIMITS.listItems)
      throw new FmtError('limit-exceeded', `the list has more than the limit of ${LIMITS.listItems} items`);
  }
  return items.filter((each) => !isEmpty(each));
}
