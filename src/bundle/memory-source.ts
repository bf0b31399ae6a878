import { invalidOption, isPlainObject } from '../common/attributes';
import { checkNesting } from '../common/limits';
import { requireLocale } from '../locale/locale';
import type { MessageSource, SourceMessage } from './message-source';

type Texts = string | number | readonly Texts[] | { readonly [key: string]: Texts };

/** Bundles by basename, then by locale (`''` is the root). Nested objects and arrays work as in a JSON file. */
export function memorySource(bundles: Record<string, Record<string, Record<string, Texts>>>): MessageSource {
  const loaded = entriesOf('memorySource', bundles).flatMap(([basename, locales]) =>
    entriesOf(basename, locales).map(([locale, texts]) => ({
      basename,
      locale: locale === '' ? '' : requireLocale(locale, `in the bundle "${basename}", the locale`).name,
      messages: entriesOf(`${basename}.${locale}`, texts).flatMap(([key, value]) => flatten(key, value, 1)),
    })),
  );
  return { load: () => loaded };
}

function entriesOf(place: string, value: unknown): [string, unknown][] {
  if (!isPlainObject(value)) throw invalidOption(`the value for ${place}`, value, 'an object');
  return Object.entries(value);
}

function flatten(key: string, value: unknown, depth: number, endsList = false): SourceMessage[] {
  if (typeof value === 'string' || typeof value === 'number') return [{ key, text: String(value), endsList }];
  checkNesting(depth, `the values of "${key}"`);
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => flatten(`${key}.${index}`, item, depth + 1, index === value.length - 1));
  }
  if (!isPlainObject(value)) throw invalidOption(`the message "${key}"`, value, 'a text');
  return Object.entries(value).flatMap(([name, inner]) => flatten(`${key}.${name}`, inner, depth + 1));
}
