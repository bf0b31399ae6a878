import { isMap } from 'node:util/types';
import type { CatalogEntry } from '../catalog/catalog';
import { collate } from '../catalog/ranking';
import {
  type Attributes,
  checkNames,
  invalidOption,
  isEmpty,
  isPlainObject,
  readBoolean,
  readChoice,
  readCount,
  readText,
} from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { displayName, NAME_TYPES } from '../locale/display-name';
import { NO_ARGUMENTS } from '../message/message-arguments';
import { messageValueOf } from '../message/values/localizable-message';
import { collationOf, propertyOf, stableOrder } from './sorting';
import { keyText, type Translator } from './translator';

export const SORT_ATTRIBUTES = [
  'bundleKeySortProperty',
  'sortOrder',
  'prefix',
  'bundle',
  'begin',
  'end',
  'step',
  'displayName',
  'ignorePunctuation',
] as const;

export interface Sorted {
  /** Those that `begin`, `end` and `step` leave. */
  readonly items: unknown[];
  /** The plain text that the item at this place was sorted by. */
  readonly textAt: (place: number) => string;
  readonly begin: number | undefined;
  readonly end: number | undefined;
  readonly step: number | undefined;
}

/** `translator` is already the one for the `bundle` attribute. */
export function sortByMessage(collection: unknown, attributes: Attributes, translator: Translator): Sorted {
  checkNames(attributes, SORT_ATTRIBUTES, 'attribute');
  const isDescending = readChoice(attributes, 'sortOrder', ['asc', 'desc']) === 'desc';
  const begin = readCount(attributes, 'begin');
  const end = readCount(attributes, 'end');
  const step = readCount(attributes, 'step');
  if (step === 0) throw invalidOption('step', attributes.step, '1 or more');
  const prefix = readText(attributes, 'prefix');
  const prefixed = prefix === undefined ? translator : translator.with({ prefix: translator.prefix + prefix });
  const isKeyed = !Array.isArray(collection) && (isMap(collection) || isPlainObject(collection));
  const path = readText(attributes, 'bundleKeySortProperty')?.split('.') ?? (isKeyed ? ['key'] : []);

  const unsorted = itemsOf(collection);
  const keys = path.length > 0 ? unsorted.map((item) => path.reduce(propertyOf, item)) : unsorted;
  const { locale, catalog } = prefixed;
  const nameType = isEmpty(attributes.displayName) ? undefined : readChoice(attributes, 'displayName', NAME_TYPES);
  const texts: (string | undefined)[] = [];
  const textOf = (index: number): string =>
    (texts[index] ??= nameType
      ? displayName(keyText(checkedKey(keys[index])), nameType, locale)
      : prefixed.translate(checkedKey(keys[index]), NO_ARGUMENTS, 'text'));
  const options = { collation: collationOf(locale), ignorePunctuation: readBoolean(attributes, 'ignorePunctuation') };
  // Only the usual order of a bundle's texts is worth keeping.
  const ranks =
    (nameType ?? options.collation ?? options.ignorePunctuation) === undefined
      ? catalog.ranking.ranksOf(
          keys.map((key) => entryOf(key, prefixed)),
          textOf,
        )
      : collate(
          keys.map((_, index) => textOf(index)),
          nameType ? locale : catalog.language,
          options,
        );
  let order = stableOrder(ranks, isDescending).slice(begin, end === undefined ? undefined : end + 1);
  if (step !== undefined) order = order.filter((_, place) => place % step === 0);
  return { items: order.map((index) => unsorted[index]), textAt: (place) => textOf(order[place]!), begin, end, step };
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

function checkedKey(key: unknown): unknown {
  if (!isPlainObject(key) || messageValueOf(key)) return key;
  const reason = 'an item is an object, so bundleKeySortProperty must name the property that holds its key';
  throw new FmtError('invalid-option', reason, { input: key });
}

/** Returns undefined for a text that may differ next time, or that another catalog ranks. */
function entryOf(key: unknown, translator: Translator): CatalogEntry | undefined {
  if (typeof key !== 'string' && messageValueOf(checkedKey(key))) return undefined;
  return translator.catalog.find(translator.prefix + keyText(key));
}
