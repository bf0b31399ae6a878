import type { Syntax } from '../catalog/syntax';
import type { CustomFormats } from '../message/arguments/custom-format';
import { findVariant, sourceKeysOf, splitNamespace, splitPluralKey } from './keys';
import { parseI18next } from './parse-i18next';
import { i18nextSlot } from './slots';
import { readCallNames } from './t-call';
import { callOptionsOf } from './values';

const OPTION_NAMES = ['count', 'context', 'ordinal', 'lng', 'ns', 'defaultValue', 'formatParams', 'replace'];

/** The names under which views call i18next. */
export const KEY_FUNCTIONS = ['t', 'translate'];

/** i18next's `{{name}}` and `$t(key)`, with a key for each form of a plural. */
export function i18nextSyntax(formats: CustomFormats): Syntax {
  return {
    formats,
    optionNames: OPTION_NAMES,
    optionsType:
      '{ count?: Count; context?: string | number; ordinal?: boolean; lng?: string; ns?: string; defaultValue?: string; formatParams?: object }',
    keyFunctions: KEY_FUNCTIONS,
    variantMarks: ['_'],
    parse: parseI18next,
    slotFor: (part) => i18nextSlot(part, formats),
    isArgument: (name) => name === 'count' || (!OPTION_NAMES.includes(name) && readCallNames([name]).values.length > 0),
    optionsOf: callOptionsOf,
    splitKey: splitNamespace,
    find: findVariant,
    pluralOf: splitPluralKey,
    sourcesOf: sourceKeysOf,
  };
}
