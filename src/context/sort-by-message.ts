import { isMap } from 'node:util/types';
import {
  type Attributes,
  checkNames,
  invalidOption,
  isEmpty,
  isPlainObject,
  readChoice,
  readCount,
  readText,
} from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { LocalizableMessage } from '../message/localizable-message';
import { NO_ARGUMENTS } from '../message/message-arguments';
import type { Sortable } from './ranking';
import { keyText, type Translator } from './translator';

export const SORT_ATTRIBUTES = [
  'bundleKeySortProperty',
  'sortOrder',
  'prefix',
  'bundle',
  'begin',
  'end',
  'step',
] as const;

export interface SortedItem extends Sortable {
  readonly item: unknown;
}

export interface Sorted {
  /** Those that `begin`, `end` and `step` leave. */
  readonly items: SortedItem[];
  readonly begin: number | undefined;
  readonly end: number | undefined;
  readonly step: number | undefined;
}

/** `translator` is already the one for the `bundle` attribute. */
export function sortByMessage(collection: unknown, attributes: Attributes, translator: Translator): Sorted {
  checkNames(attributes, SORT_ATTRIBUTES, 'attribute');
  const direction = readChoice(attributes, 'sortOrder', ['asc', 'desc']) === 'desc' ? -1 : 1;
  const [begin, end, step] = ['begin', 'end', 'step'].map((name) => readCount(attributes, name));
  if (step === 0) throw invalidOption('step', attributes.step, '1 or more');
  const prefix = readText(attributes, 'prefix');
  const prefixed = prefix === undefined ? translator : translator.with({ prefix: translator.prefix + prefix });
  const isKeyed = isMap(collection) || isPlainObject(collection);
  const path = readText(attributes, 'bundleKeySortProperty')?.split('.') ?? (isKeyed ? ['key'] : []);

  const unsorted = itemsOf(collection).map((item) => resolve(item, path.reduce(propertyOf, item), prefixed));
  const order = stableOrder(prefixed.catalog.ranking.ranksOf(unsorted), direction);
  const items: SortedItem[] = [];
  const last = Math.min(end ?? Infinity, order.length - 1);
  for (let place = begin ?? 0; place <= last; place += step ?? 1) items.push(unsorted[order[place]!]!);
  return { items, begin, end, step };
}

function itemsOf(collection: unknown): readonly unknown[] {
  if (Array.isArray(collection)) return Array.from(collection as unknown[]);
  if (isEmpty(collection)) return [];
  if (typeof collection === 'string' || collection instanceof String) {
    return String(collection)
      .split(',')
      .map((key) => key.trim())
      .filter((key) => key !== '');
  }
  const pairs = isMap(collection) ? [...collection] : isPlainObject(collection) && Object.entries(collection);
  if (pairs) return pairs.map(([key, value]) => ({ key, value }));
  if (Symbol.iterator in Object(collection)) return [...(collection as Iterable<unknown>)];
  throw invalidOption('items', collection, 'an array, a Set, a Map or a comma-separated string');
}

function propertyOf(item: unknown, name: string): unknown {
  return (item as Record<string, unknown> | null | undefined)?.[name];
}

function resolve(item: unknown, key: unknown, translator: Translator): SortedItem {
  if (typeof key !== 'string' && isPlainObject(key)) {
    const reason = 'an item is an object, so bundleKeySortProperty must name the property that holds its key';
    throw new FmtError('invalid-option', reason, { input: key });
  }
  const entry = key instanceof LocalizableMessage ? undefined : translator.find(keyText(key));
  const text = entry ? translator.format(entry, NO_ARGUMENTS, 'text') : translator.translate(key, NO_ARGUMENTS, 'text');
  return { item, text, entry };
}

/** The items' indexes by rank. Rank and index go into one number, which sorts natively and keeps ties in order. */
function stableOrder(ranks: readonly number[], direction: 1 | -1): number[] {
  const count = ranks.length;
  const keys = new Float64Array(count);
  ranks.forEach((rank, index) => (keys[index] = direction * rank * count + index));
  keys.sort();
  return ranks.map((_, place) => keys[place]! - Math.floor(keys[place]! / count) * count);
}
