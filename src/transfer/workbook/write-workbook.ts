// Writes a handoff as an .xlsx workbook: a ZIP file with a few XML parts. Every cell is formatted as text, so that no
// spreadsheet turns a translation into a number, a date or a formula.

import { strToU8, zipSync } from 'fflate';
import { FmtError, quote } from '../../common/fmt-error';
import type { Locale } from '../../locale/locale';
import { directionOf } from '../../locale/locale-facts';
import { toEntity } from '../../message/html/escape';
import type { Handoff } from '../exchange';
import { rowsOf } from '../sheet';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
/** Excel refuses a workbook with a longer cell. */
const LONGEST_CELL = 32_767;
const HIGHEST_ROW = 409;
const LINE_HEIGHT = 15;

/** The indexes of the cell formats in `stylesOf`. */
const STYLES = { header: 1, aside: 2, source: 3, target: 4, record: 5 };
/** In the order of `rowsOf`. A width is in characters. */
const COLUMNS = [
  { width: 14, style: STYLES.aside },
  { width: 30, style: STYLES.aside },
  { width: 55, style: STYLES.source },
  { width: 55, style: STYLES.target },
  { width: 36, style: STYLES.aside },
  { width: 10, style: STYLES.record, isHidden: true },
];

/** The bytes of a workbook with one sheet. Throws if a text is too long for a cell. */
export function writeWorkbook(handoff: Handoff): Uint8Array {
  const rows = rowsOf(handoff);
  const tooLong = rows.find((cells) => cells.some((cell) => cell.length > LONGEST_CELL));
  if (tooLong) {
    const reason = `the text of ${quote(tooLong[1])} is too long for a workbook's cell; hand it off as .xlf`;
    throw new FmtError('limit-exceeded', reason);
  }
  const texts = [...new Set(rows.flat())];
  const parts = {
    '[Content_Types].xml':
      `<Types xmlns="${PACKAGE}/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>` +
      `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/>` +
      `<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>` +
      `<Override PartName="/xl/sharedStrings.xml" ContentType="${CONTENT}.sharedStrings+xml"/></Types>`,
    '_rels/.rels': relationsOf({ officeDocument: 'xl/workbook.xml' }),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
      `<sheets><sheet name="${handoff.targetLanguage.name.slice(0, 31)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationsOf({
      worksheet: 'worksheets/sheet1.xml',
      styles: 'styles.xml',
      sharedStrings: 'sharedStrings.xml',
    }),
    'xl/worksheets/sheet1.xml': sheetOf(rows, new Map(texts.map((text, index) => [text, index]))),
    'xl/styles.xml': stylesOf(handoff),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${texts.map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`).join('')}</sst>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(declaration + xml)])));
}

function relationsOf(targets: Readonly<Record<string, string>>): string {
  const relations = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${relations.join('')}</Relationships>`;
}

/** The header stays in view, and the filter sorts the hidden column along with the others. */
function sheetOf(rows: readonly string[][], indexes: ReadonlyMap<string, number>): string {
  const columns = COLUMNS.map(
    ({ width, style, isHidden }, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${style}" customWidth="1"${isHidden ? ' hidden="1"' : ''}/>`,
  );
  const cellOf = (text: string, column: number, row: number): string => {
    const start = `<c r="${'ABCDEF'[column]}${row + 1}" s="${row === 0 ? STYLES.header : COLUMNS[column]!.style}"`;
    return text === '' ? `${start}/>` : `${start} t="s"><v>${indexes.get(text)}</v></c>`;
  };
  const data = rows.map(
    (cells, row) =>
      `<row r="${row + 1}" ht="${heightOf(cells)}">${cells.map((text, column) => cellOf(text, column, row)).join('')}</row>`,
  );
  const all = `A1:F${rows.length}`;
  return (
    `<worksheet xmlns="${MAIN}"><dimension ref="${all}"/><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' +
    '<selection pane="bottomLeft" activeCell="D2" sqref="D2"/></sheetView></sheetViews>' +
    `<cols>${columns.join('')}</cols><sheetData>${data.join('')}</sheetData><autoFilter ref="${all}"/>` +
    `<ignoredErrors><ignoredError sqref="${all}" numberStoredAsText="1"/></ignoredErrors></worksheet>`
  );
}

/** In points. Not every spreadsheet fits a row to its wrapped text when it opens a file. */
function heightOf(cells: readonly string[]): number {
  const linesIn = (text: string, width: number): number =>
    text.split('\n').reduce((lines, line) => lines + Math.max(1, Math.ceil((1.1 * line.length) / width)), 0);
  const lines = COLUMNS.map(({ width, isHidden }, column) => (isHidden ? 1 : linesIn(cells[column]!, width)));
  return Math.min(HIGHEST_ROW, 3 + LINE_HEIGHT * Math.max(...lines));
}

function stylesOf({ sourceLanguage, targetLanguage }: Handoff): string {
  const font = (more: string, colour: string): string =>
    `<font>${more}<sz val="11"/><color rgb="${colour}"/><name val="Calibri"/></font>`;
  const fill = (colour: string): string =>
    `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`;
  const line = (side: string): string => `<${side} style="thin"><color rgb="FFD0D0D0"/></${side}>`;
  // The number format 49 is "text".
  const format = (fontId: number, fillId: number, alignment: string): string =>
    `<xf numFmtId="49" fontId="${fontId}" fillId="${fillId}" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" ` +
    `applyFill="1" applyBorder="1" applyAlignment="1"><alignment vertical="top" ${alignment}/></xf>`;
  const wrapped = (language: Locale): string =>
    `wrapText="1" ${directionOf(language) === 'rtl' ? 'horizontal="right" readingOrder="2"' : 'horizontal="left" readingOrder="1"'}`;
  const plain = '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"';
  return (
    `<styleSheet xmlns="${MAIN}">` +
    `<fonts count="3">${font('', 'FF000000')}${font('<b/>', 'FF000000')}${font('', 'FF595959')}</fonts>` +
    '<fills count="4"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
    `${fill('FFE4E4E4')}${fill('FFFFFBE6')}</fills>` +
    `<borders count="2"><border/><border>${['left', 'right', 'top', 'bottom'].map(line).join('')}</border></borders>` +
    `<cellStyleXfs count="1">${plain}/></cellStyleXfs>` +
    `<cellXfs count="6">${plain} xfId="0"/>${format(1, 2, '')}${format(2, 0, 'wrapText="1"')}` +
    `${format(0, 0, wrapped(sourceLanguage))}${format(0, 3, wrapped(targetLanguage))}${format(2, 0, '')}</cellXfs></styleSheet>`
  );
}

/** A workbook writes what XML cannot hold as `_x000D_`, and so must escape a text that looks like that. */
function escaped(text: string): string {
  const toCode = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=x[\da-fA-F]{4})|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, toCode)
    .replace(/[&<>\uFEFF]/g, toEntity);
}
