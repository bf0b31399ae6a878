import { normalizeKey } from '../bundle/bundle-set';
import type { Found } from '../bundle/inheritance';
import { type Locale, sameLanguage } from '../locale/locale';
import { PLURAL_FORMS, pluralRule } from '../message/arguments/plural';
import type { Catalog, CatalogEntry } from './catalog';

/** A key such as `item_one` or `place_ordinal_few`. */
export interface PluralKey {
  /** The key that code asks for. */
  readonly base: string;
  /** The key without its form: `place_ordinal`. */
  readonly stem: string;
  readonly form: string;
  readonly type: 'plural' | 'selectordinal';
}

type Values = Readonly<Record<string, unknown>>;

const PLURAL_KEY = new RegExp(`^((.+?)(_ordinal)?)_(${PLURAL_FORMS.join('|')})$`, 's');

export function splitPluralKey(key: string): PluralKey | undefined {
  const [, stem, base, ordinal, form] = PLURAL_KEY.exec(key) ?? [];
  return form === undefined
    ? undefined
    : { base: base!, stem: stem!, form, type: ordinal ? 'selectordinal' : 'plural' };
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

/** The variant of a key that `count`, `ordinal` and `context` ask for. Each language is searched whole before the next. */
export function findVariant(catalog: Catalog, key: string, values: Values): CatalogEntry | undefined {
  const { count, context } = values;
  const hasContext = (typeof context === 'string' && context !== '') || typeof context === 'number';
  if (!hasContext && !isCount(count)) return catalog.find(key);
  const stems = (hasContext ? [`${key}_${context}`, key] : [key]).map(normalizeKey);
  const { layers } = catalog;
  const search = (keys: readonly string[], belongs: (language: Locale) => boolean): Found | undefined => {
    for (const each of keys) {
      const layer = layers.find((candidate) => belongs(candidate.language) && candidate.get(each));
      if (layer) return { layer, message: layer.get(each)! };
    }
    return undefined;
  };
  for (const [index, { language }] of layers.entries()) {
    const keysFor = (form?: string): string[] =>
      stems.flatMap((stem) => suffixesFor(values, language, form).map((suffix) => stem + suffix));
    const next = layers[index + 1]?.language;
    const found =
      search(keysFor(), ({ name }) => name === language.name) ??
      // Where i18next would go on to another language, this one's own `_other` is the better text.
      (next && sameLanguage(next, language)
        ? undefined
        : search(keysFor('other'), (each) => sameLanguage(each, language)));
    if (found) return catalog.entryOf(found);
  }
  return undefined;
}

/** As in i18next, a count that is a text chooses no form. */
function isCount(count: unknown): boolean {
  return count !== undefined && typeof count !== 'string';
}

function suffixesFor({ count, ordinal }: Values, language: Locale, wanted?: string): string[] {
  if (!isCount(count)) return [''];
  const form =
    wanted ??
    pluralRule(language, ordinal ? 'selectordinal' : 'plural')(typeof count === 'bigint' ? count : Number(count));
  if (ordinal) return [`_ordinal_${form}`, `_${form}`, ''];
  return count === 0 ? ['_zero', `_${form}`, ''] : [`_${form}`, ''];
}
