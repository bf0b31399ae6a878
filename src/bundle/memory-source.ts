import { invalidOption, isPlainObject } from '../common/attributes';
import { checkNesting } from '../common/limits';
import { requireLocale } from '../locale/locale';
import type { MessageSource, SourceMessage } from './message-source';
import { Shape } from './shape';

/** A text, or texts that are nested as in a JSON file. */
type MessageTree = string | number | boolean | readonly MessageTree[] | { readonly [key: string]: MessageTree };

/** A mapped type, since an interface has no index signature and so is no `Record`. */
type BundlesOf<Bundles> = {
  readonly [Basename in keyof Bundles]: { readonly [Tag in keyof Bundles[Basename]]: object };
};

/**
 * Makes a source from texts in your code: by bundle, then by language, then by key. The language `''` is the root.
 *
 * @example
 * createFmt({ sources: ['locales', memorySource({ messages: { de: { title: 'Warenkorb' } } })] });
 * @throws FmtError if a language tag is not valid, or a value is not a text.
 */
export function memorySource<Bundles extends object & BundlesOf<Bundles>>(bundles: Bundles): MessageSource;
/**
 * Makes a source from texts in your code, which may be nested as in a JSON file.
 *
 * @example
 * memorySource({ messages: { en: { cart: { title: 'Your cart' } } } });
 * @throws FmtError if a language tag is not valid, or a value is not a text.
 */
export function memorySource(bundles: Record<string, Record<string, Record<string, MessageTree>>>): MessageSource;
export function memorySource(bundles: object): MessageSource {
  const loaded = entriesOf('memorySource', bundles).flatMap(([basename, locales]) =>
    entriesOf(basename, locales).map(([tag, tree]) => {
      const locale = tag === '' ? '' : requireLocale(tag, `in the bundle "${basename}", the locale`).name;
      const shape = new Shape();
      const members = entriesOf(`${basename}.${tag}`, tree);
      shape.addGroup(
        '',
        false,
        members.map(([name]) => name),
      );
      return {
        basename,
        locale,
        messages: members.flatMap(([key, value]) => flatten(key, value, shape, 1)),
        shape,
      };
    }),
  );
  return { load: () => loaded };
}

function entriesOf(place: string, value: unknown): [string, unknown][] {
  if (!isPlainObject(value)) throw invalidOption(`the value for ${place}`, value, 'an object');
  return Object.entries(value);
}

function flatten(key: string, value: unknown, shape: Shape, depth: number, endsList = false): SourceMessage[] {
  const kind = typeof value;
  if (kind === 'number' || kind === 'boolean') shape.addKind(key, kind);
  if (kind === 'string' || kind === 'number' || kind === 'boolean') return [{ key, text: String(value), endsList }];
  checkNesting(depth, `the values of "${key}"`);
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) throw invalidOption(`the message "${key}"`, value, 'a text');
  const members = Object.entries(value);
  shape.addGroup(
    key,
    isArray,
    members.map(([name]) => name),
  );
  return members.flatMap(([name, inner], index) =>
    flatten(`${key}.${name}`, inner, shape, depth + 1, isArray && index === members.length - 1),
  );
}
