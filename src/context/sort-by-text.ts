import { isMap } from 'node:util/types';
import { collate } from '../catalog/ranking';
import {
  type Attributes,
  checkNames,
  invalidOption,
  isEmpty,
  isPlainObject,
  readBoolean,
  readChoice,
} from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import type { ContextState } from './context-state';
import { collationOf, propertyOf, stableOrder } from './sorting';

/** Orders items by the rules of the page's language. `property` is a dotted path to each item's text. */
export function sortByText(items: unknown, property: unknown, options: Attributes, state: ContextState): unknown[] {
  checkNames(options, ['sortOrder', 'ignorePunctuation']);
  const isDescending = readChoice(options, 'sortOrder', ['asc', 'desc']) === 'desc';
  const ignorePunctuation = readBoolean(options, 'ignorePunctuation');
  const path = isEmpty(property) ? [] : stringOf(property).split('.');

  const withText: { item: unknown; text: string }[] = [];
  const withoutText: unknown[] = [];
  for (const item of itemsOf(items)) {
    const text = textOf(item, path, state);
    if (text === undefined) withoutText.push(item);
    else withText.push({ item, text });
  }
  const ranks = collate(
    withText.map(({ text }) => text),
    state.languageOf(),
    { collation: collationOf(state.selection.locale), ignorePunctuation },
  );
  return [...stableOrder(ranks, isDescending).map((index) => withText[index]!.item), ...withoutText];
}

function itemsOf(items: unknown): Iterable<unknown> {
  if (isEmpty(items)) return [];
  if (typeof items === 'object' && Symbol.iterator in items! && !(items instanceof String) && !isMap(items))
    return items as Iterable<unknown>;
  throw invalidOption('items', items, 'an array or a Set');
}

/** Returns undefined if the item has no text. */
function textOf(item: unknown, path: readonly string[], state: ContextState): string | undefined {
  const value = path.reduce(propertyOf, item);
  if (isEmpty(value)) return undefined;
  if (typeof value !== 'object' || value instanceof String) return stringOf(value);
  if (path.length === 0 && isPlainObject(value)) {
    const reason = 'an item is an object, so name the property that holds its text, as in sortByText("name")';
    throw new FmtError('invalid-option', reason, { input: value });
  }
  // One visitor's odd data must not take the list away from everybody.
  const what = path.length > 0 ? `whose ${quote(path.join('.'))} is` : 'that is';
  const message = `sortByText put an item last ${what} an object, and not a text`;
  state.engine.reporter.tell({ code: 'invalid-value', message });
  return undefined;
}
