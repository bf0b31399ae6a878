import { isUtf8 } from 'node:buffer';
import { decodeAs } from '../bundle/formats/decode-text';
import { quote } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { type Remark, remark } from './finding';

const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
/** The byte behind each character that Windows-1252 or Latin-1 makes of one above 127. */
const BYTES = new Map(
  [decodeAs('windows-1252', HIGH_BYTES), Buffer.from(HIGH_BYTES).toString('latin1')].flatMap((characters) =>
    Array.from(characters, (character, index) => [character, 128 + index] as const),
  ),
);
const RUN = new RegExp(`[${[...BYTES.keys()].join('')}]{2,}`, 'g');

export function checkEncoding(text: string, language: Locale): Remark[] {
  const advice = encodingError(text, language);
  return advice === undefined
    ? []
    : [remark('wrong-encoding', `${advice} Type the text again, and save the file as UTF-8.`)];
}

function encodingError(text: string, language: Locale): string | undefined {
  for (const [run] of text.matchAll(RUN)) {
    const bytes = Buffer.from(Array.from(run, (character) => BYTES.get(character)!));
    // Honest pairs such as ß“ and é » are valid UTF-8 too, so one character alone counts only if it is a common one.
    const meant = isUtf8(bytes) ? bytes.toString() : '';
    if (meant.length > 1 || /[\u00A0-\u017F\u2010-\u2122]/.test(meant)) {
      return `${quote(run)} looks like ${quote(meant)}, read with the wrong encoding.`;
    }
  }
  if (/[\uFFFD\u0080-\u009F]/.test(text)) return 'A character was lost when the text was read with the wrong encoding.';
  const foreign = language.script === 'Latn' ? undefined : /[À-ÿ]{4,}|\?{4,}/.exec(text)?.[0];
  return foreign && `${quote(foreign)} looks like letters of this language, read or saved with the wrong encoding.`;
}
