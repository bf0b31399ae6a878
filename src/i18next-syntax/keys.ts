import { type Layer, normalizeKey } from '../bundle/bundle-set';
import type { PluralKey, Searchable } from '../catalog/syntax';
import { type Locale, sameLanguage } from '../locale/locale';
import { PLURAL_FORMS, pluralRule } from '../message/arguments/plural';
import { type MessageArguments, NO_ARGUMENTS } from '../message/message-arguments';
import { optionOf } from './values';

export interface Place {
  readonly layer: Layer;
  readonly key: string;
}

const PLURAL_KEY = new RegExp(`^((.+?)(_ordinal)?)_(${PLURAL_FORMS.join('|')})$`, 's');

export function splitPluralKey(key: string): PluralKey | undefined {
  const [, stem, base, ordinal, form] = PLURAL_KEY.exec(key) ?? [];
  return form === undefined
    ? undefined
    : { base: base!, stem: stem!, form, type: ordinal ? 'selectordinal' : 'plural' };
}

/** A plural form or a context may be the translation's own. */
export function sourceKeysOf(key: string): string[] {
  const { stem = key, base = key } = splitPluralKey(key) ?? {};
  const general = base.replace(/_[^_.]+$/, '');
  return [key, `${stem}_other`, base, `${general}_other`, general];
}

/** The bundle and the key of `ns:key`, if there is such a bundle. A key may have a colon of its own. */
export function splitNamespace(
  key: string,
  exists: (basename: string) => boolean,
): [basename: string, key: string] | undefined {
  const colonAt = key.indexOf(':');
  return colonAt > 0 && exists(key.slice(0, colonAt))
    ? [key.slice(0, colonAt), key.slice(colonAt + 1).replaceAll(':', '.')]
    : undefined;
}

export function findVariant<Entry>(catalog: Searchable<Entry>, key: string, args: MessageArguments): Entry | undefined {
  if (!choosesVariant(args)) return catalog.find(key);
  const place = placeOfVariant(catalog.layers, key, args, (layer, each) => layer.get(each) !== undefined);
  return place && catalog.entryOf({ layer: place.layer, message: place.layer.get(place.key)! });
}

export function choosesVariant(args: MessageArguments): boolean {
  return args !== NO_ARGUMENTS && (isCount(optionOf(args, 'count')) || contextOf(args) !== undefined);
}

/** Where the variant is that `count`, `ordinal` and `context` ask for. Each language is searched whole before the next. */
export function placeOfVariant(
  layers: readonly Layer[],
  key: string,
  args: MessageArguments,
  has: (layer: Layer, key: string) => boolean,
): Place | undefined {
  const context = contextOf(args);
  const stems = (context === undefined ? [key] : [`${key}_${context}`, key]).map(normalizeKey);
  const search = (keys: readonly string[], belongs: (language: Locale) => boolean): Place | undefined => {
    for (const each of keys) {
      const layer = layers.find((candidate) => belongs(candidate.language) && has(candidate, each));
      if (layer) return { layer, key: each };
    }
    return undefined;
  };
  for (const [index, { language }] of layers.entries()) {
    const keysFor = (form?: string): string[] =>
      stems.flatMap((stem) => suffixesFor(args, language, form).map((suffix) => stem + suffix));
    const next = layers[index + 1]?.language;
    const found =
      search(keysFor(), ({ name }) => name === language.name) ??
      // Where i18next would go on to another language, this one's own `_other` is the better text.
      (next && sameLanguage(next, language)
        ? undefined
        : search(keysFor('other'), (each) => sameLanguage(each, language)));
    if (found) return found;
  }
  return undefined;
}

/** As in i18next, a count that is a text chooses no form. */
function isCount(count: unknown): boolean {
  return count !== undefined && typeof count !== 'string';
}

function contextOf(args: MessageArguments): string | number | undefined {
  const context = optionOf(args, 'context');
  return (typeof context === 'string' && context !== '') || typeof context === 'number' ? context : undefined;
}

/** The endings to try for a call's count, in order. */
export function suffixesFor(args: MessageArguments, language: Locale, wanted?: string): string[] {
  const count = optionOf(args, 'count');
  const ordinal = optionOf(args, 'ordinal');
  if (!isCount(count)) return [''];
  const form =
    wanted ??
    pluralRule(language, ordinal ? 'selectordinal' : 'plural')(typeof count === 'bigint' ? count : Number(count));
  if (ordinal) return [`_ordinal_${form}`, `_${form}`, ''];
  return count === 0 ? ['_zero', `_${form}`, ''] : [`_${form}`, ''];
}
