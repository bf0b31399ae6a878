import { normalizeKey } from '../bundle/bundle-set';
import type { Found } from '../bundle/inheritance';
import type { PluralKey, Searchable } from '../catalog/syntax';
import { type Locale, sameLanguage } from '../locale/locale';
import { PLURAL_FORMS, pluralRule } from '../message/arguments/plural';
import type { MessageArguments } from '../message/message-arguments';
import { optionOf } from './values';

/** What chooses among a key's variants. */
interface Choice {
  readonly count: unknown;
  readonly ordinal: unknown;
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

/** The variant of a key that `count`, `ordinal` and `context` ask for. Each language is searched whole before the next. */
export function findVariant<Entry>(catalog: Searchable<Entry>, key: string, args: MessageArguments): Entry | undefined {
  const [count, context] = [optionOf(args, 'count'), optionOf(args, 'context')];
  const hasContext = (typeof context === 'string' && context !== '') || typeof context === 'number';
  if (!hasContext && !isCount(count)) return catalog.find(key);
  const stems = (hasContext ? [`${key}_${context}`, key] : [key]).map(normalizeKey);
  const choice = { count, ordinal: optionOf(args, 'ordinal') };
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
      stems.flatMap((stem) => suffixesFor(choice, language, form).map((suffix) => stem + suffix));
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

function suffixesFor({ count, ordinal }: Choice, language: Locale, wanted?: string): string[] {
  if (!isCount(count)) return [''];
  const form =
    wanted ??
    pluralRule(language, ordinal ? 'selectordinal' : 'plural')(typeof count === 'bigint' ? count : Number(count));
  if (ordinal) return [`_ordinal_${form}`, `_${form}`, ''];
  return count === 0 ? ['_zero', `_${form}`, ''] : [`_${form}`, ''];
}
