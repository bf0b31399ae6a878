import type { Syntax } from '../catalog/syntax';
import { findVariant, sourceKeysOf, splitNamespace, splitPluralKey } from './keys';
import { parseI18next } from './parse-i18next';
import { i18nextSlot } from './slots';
import { readCallNames } from './t-call';
import { callOptionsOf } from './values';

export const I18NEXT_SYNTAX: Syntax = {
  optionNames: ['count', 'context', 'ordinal', 'lng', 'ns', 'defaultValue', 'formatParams', 'replace'],
  optionsType:
    '{ count?: Count; context?: string | number; ordinal?: boolean; lng?: string; ns?: string; defaultValue?: string; formatParams?: object }',
  keyFunctions: ['t', 'translate'],
  variantMarks: ['_'],
  parse: parseI18next,
  slotFor: i18nextSlot,
  isArgument: (name) =>
    name === 'count' || (!I18NEXT_SYNTAX.optionNames.includes(name) && readCallNames([name]).values.length > 0),
  optionsOf: callOptionsOf,
  splitKey: splitNamespace,
  find: findVariant,
  pluralOf: splitPluralKey,
  sourcesOf: sourceKeysOf,
};
