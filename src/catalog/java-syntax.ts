import { ArgumentSlot, argumentSlot } from '../message/arguments/argument-slot';
import { type CustomFormats, customFormatter, hasCustomFormat } from '../message/arguments/custom-format';
import { parseJava } from '../message/syntax/parse-java';
import type { Apostrophes, ValueArgument } from '../message/syntax/tree';
import type { Syntax } from './syntax';

/** `java.text.MessageFormat` with ICU's additions. A key is only a key, since plurals are within the text. */
export function javaSyntax(apostrophes: Apostrophes, formats: CustomFormats): Syntax {
  const names = [...formats.keys()];
  return {
    apostrophes,
    formats,
    optionNames: [],
    keyFunctions: [],
    variantMarks: [],
    parse: (text) => (/[{']/.test(text) ? parseJava(text, apostrophes, names) : [text]),
    slotFor: (part: ValueArgument, currency) =>
      hasCustomFormat(part) ? customSlot(part, formats) : argumentSlot(part, currency),
    isArgument: () => true,
    optionsOf: () => undefined,
    splitKey: () => undefined,
    find: (catalog, key) => catalog.find(key),
    pluralOf: () => undefined,
    sourcesOf: (key) => [key],
  };
}

/** What follows the format's name, as in `{d, shortDay, long}`, is its option `style`. */
function customSlot({ name, style: written, source }: ValueArgument, formats: CustomFormats): ArgumentSlot {
  const [format = '', ...rest] = written.split(',');
  const options = rest.length > 0 ? { style: rest.join(',').trim() } : {};
  const step = { name: format, format: formats.get(format.toLowerCase())!, options };
  return new ArgumentSlot(
    name,
    customFormatter([step], () => ({})),
    source,
  );
}
