import { argumentSlot } from '../message/arguments/argument-slot';
import { parseJava } from '../message/syntax/parse-java';
import type { Apostrophes } from '../message/syntax/tree';
import type { Syntax } from './syntax';

/** `java.text.MessageFormat` with ICU's additions. A key is only a key, since plurals are within the text. */
export function javaSyntax(apostrophes: Apostrophes): Syntax {
  return {
    apostrophes,
    optionNames: [],
    keyFunctions: [],
    variantMarks: [],
    parse: (text) => (/[{']/.test(text) ? parseJava(text, apostrophes) : [text]),
    slotFor: argumentSlot,
    isArgument: () => true,
    optionsOf: () => undefined,
    splitKey: () => undefined,
    find: (catalog, key) => catalog.find(key),
    pluralOf: () => undefined,
    sourcesOf: (key) => [key],
  };
}
