import { type Layer, normalizeKey, PARENT_KEY } from '../bundle/bundle-set';
import { findIn } from '../bundle/inheritance';
import { type Group, kindOf, memberKey } from '../bundle/shape';
import type { Catalog, CatalogEntry } from '../catalog/catalog';
import type { Engine } from '../catalog/engine';
import { sameLanguage } from '../locale/locale';
import type { MessageArguments } from '../message/message-arguments';
import { placeOfVariant } from '../i18next-syntax/keys';
import type { RequestI18n } from './types';

/** What a key holds: a text, a number or a boolean, or a group of other keys. */
export type Resource =
  | { readonly key: string; readonly group: Group; readonly entry?: undefined }
  | {
      readonly key: string;
      readonly group?: undefined;
      readonly entry: CatalogEntry;
      /** What it always gives: a number, a boolean, or a text with nothing to fill in or to report. */
      readonly constant: string | number | boolean | undefined;
    };

/** By language, by namespace, the file's own tree. */
export type ResourceData = RequestI18n['store']['data'];

/** Finds groups as well as texts. `layers` are the catalog's, or some of them. */
export function findResource(
  catalog: Catalog,
  layers: readonly Layer[],
  key: string,
  args: MessageArguments,
): Resource | undefined {
  const place = key === '' || key === PARENT_KEY ? undefined : placeOfVariant(layers, key, args, holds);
  if (!place) return undefined;
  const own = layers.filter(({ language }) => language.name === place.layer.language.name);
  const message = place.layer.get(place.key);
  if (!message) return { key: place.key, group: groupIn(own, place.key)! };
  const entry = catalog.entryOf({ layer: place.layer, message });
  const { text } = entry.message;
  const isFixed = !catalog.disguise && sameLanguage(entry.language, catalog.language) && !/\{\{|\$t\(/.test(text);
  return { key: place.key, entry, constant: constantIn(own, place.key, text) ?? (isFixed ? text : undefined) };
}

/** All texts, as i18next's `store.data` has them. */
export function resourceDataOf(engine: Engine): ResourceData {
  const data = new Map<string, object>();
  for (const basename of engine.basenames()) {
    const { locales, layers } = engine.snapshot.bundles.get(basename)!;
    const namespace = namespaceOf(basename, layers);
    for (const { name } of locales) {
      const value =
        treeOf(
          layers.filter(({ language }) => language.name === name),
          '',
        ) ?? {};
      if (!data.has(name)) data.set(name, {});
      // A bundle may be named with dots or with slashes. Only its files' own spelling is listed.
      for (const spelling of new Set([namespace, basename, basename.replaceAll('.', '/')]))
        Object.defineProperty(data.get(name), spelling, { value, enumerable: spelling === namespace });
    }
  }
  for (const namespaces of data.values()) Object.freeze(namespaces);
  return Object.freeze(Object.fromEntries(data)) as ResourceData;
}

/** The bundle `shop.cart` is the namespace `shop/cart` if its files are in a folder `shop`. */
function namespaceOf(basename: string, layers: readonly Layer[]): string {
  const paths = layers.map(({ messages }) => messages.values().next().value?.file?.replaceAll('\\', '/') ?? '');
  for (const path of paths) {
    const at = path.replaceAll('/', '.').lastIndexOf(basename);
    if (at >= 0) return path.slice(at, at + basename.length);
  }
  return basename;
}

/** A group as an array or an object. */
export function membersOf({ isArray, names }: Group, valueOf: (name: string) => unknown): object {
  return isArray ? names.map(valueOf) : Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

function holds(layer: Layer, key: string): boolean {
  return layer.get(key) ? layer.shape.kinds.get(key) !== 'null' : layer.shape.groups.has(key);
}

/** A later source, such as the database, adds to the group that a file has in the same language. */
function groupIn(layers: readonly Layer[], key: string): Group | undefined {
  const [first, ...later] = layers.toReversed().flatMap(({ shape }) => shape.groups.get(key) ?? []);
  return first && { isArray: first.isArray, names: [...new Set([first, ...later].flatMap(({ names }) => names))] };
}

/** An edit of a number or a boolean is one too, if it looks like it. */
function constantIn(layers: readonly Layer[], key: string, text: string): number | boolean | undefined {
  const kind = layers.map(({ shape }) => shape.kinds.get(key)).find((each) => each !== undefined);
  if (kind === undefined || kind === 'null' || kindOf(text) !== kind) return undefined;
  return kind === 'number' ? Number(text) : text.toLowerCase() === 'true';
}

function treeOf(layers: readonly Layer[], key: string, depth = 0): unknown {
  const text = key === '' ? undefined : findIn(layers, key)?.message.text;
  if (text !== undefined) return constantIn(layers, key, text) ?? text;
  // An empty name leads back to the whole file.
  const group = key === '' && depth > 0 ? undefined : groupIn(layers, key);
  return group
    ? Object.freeze(membersOf(group, (name) => treeOf(layers, normalizeKey(memberKey(key, name)), depth + 1)))
    : null;
}
