import { toEntity } from '../message/html/escape';
import type { Handoff, Unit } from './exchange';

/** What XML cannot hold, even as a reference. It travels as a placeholder with its code. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
export const CHARACTER_TYPE = 'x-character';

/** XLIFF 1.2, with a `file` for each bundle. */
export function writeXliff({ sourceLanguage, targetLanguage, units }: Handoff): string {
  const basenames = units.length > 0 ? [...new Set(units.map(({ basename }) => basename))] : ['none'];
  const files = basenames.flatMap((basename) => [
    `  <file original=${attribute(basename)} source-language="${sourceLanguage.name}" target-language="${targetLanguage.name}" datatype="plaintext">`,
    '    <body>',
    ...units.filter((unit) => unit.basename === basename).flatMap(linesOf),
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

function linesOf({ id, source, target, note }: Unit): string[] {
  return [
    `      <trans-unit id=${attribute(id)} resname=${attribute(id)} xml:space="preserve">`,
    `        <source>${content(source)}</source>`,
    `        <target state="${target === '' ? 'needs-translation' : 'translated'}">${content(target)}</target>`,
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
