import type { Locale } from '../locale/locale';
import { toEntity } from '../message/html/escape';
import type { Handoff, Unit } from './exchange';
import { writeRecord } from './handoff-record';

/** What XML cannot hold, even as a reference. It travels as a placeholder with its code. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
export const CHARACTER_TYPE = 'x-character';

/** XLIFF 1.2, with a `file` for each bundle. */
export function writeXliff({ sourceLanguage, targetLanguage, units }: Handoff): string {
  const basenames = units.length > 0 ? [...new Set(units.map(({ basename }) => basename))] : ['none'];
  const files = basenames.flatMap((basename) => [
    `  <file original=${attribute(basename)} source-language="${sourceLanguage.name}" target-language="${targetLanguage.name}" datatype="plaintext">`,
    '    <body>',
    ...units
      .filter((unit) => unit.basename === basename)
      .flatMap((unit) => linesOf(unit, targetLanguage, basenames.length > 1)),
    '    </body>',
    '  </file>',
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
    ...files,
    '</xliff>',
    '',
  ].join('\n');
}

/** Some tools merge units with one id, even from two files. So with several bundles, an id starts with its bundle. */
function linesOf(unit: Unit, language: Locale, hasOtherBundles: boolean): string[] {
  const { basename, id, source, target, note, isStale } = unit;
  const state = target === '' ? 'needs-translation' : isStale ? 'needs-review-translation' : 'translated';
  return [
    `      <trans-unit id=${attribute(hasOtherBundles ? `${basename}/${id}` : id)} resname=${attribute(id)} xml:space="preserve" extradata="${writeRecord(unit, language)}">`,
    `        <source>${content(source)}</source>`,
    `        <target state="${state}">${content(target)}</target>`,
    ...(note ? [`        <note>${escaped(note).replace(NOT_XML, '\uFFFD')}</note>`] : []),
    '      </trans-unit>',
  ];
}

function escaped(text: string): string {
  return text.replace(/[&<>\r\x85\u2028\uFEFF]/g, toEntity);
}

function content(text: string): string {
  let count = 0;
  return escaped(text).replace(
    NOT_XML,
    (character) => `<ph id="${++count}" ctype="${CHARACTER_TYPE}">${character.charCodeAt(0)}</ph>`,
  );
}

function attribute(text: string): string {
  return `"${escaped(text)
    .replace(/["\t\n]/g, toEntity)
    .replace(NOT_XML, '\uFFFD')}"`;
}
