import { isAscii } from 'node:buffer';
import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { localeNamed } from '../bundle/bundle-name';
import { charsetOf, decodeText, encodingWarning, LINE_END, malformed } from '../bundle/formats/decode-text';
import { listed } from '../check/finding';
import { quote } from '../common/fmt-error';
import { type Locale, requireLocale } from '../locale/locale';
import { fitsWindows1252 } from '../locale/locale-facts';
import type { ExchangeFormat, Expectations, ReturnedUnit } from './exchange';

/** A spreadsheet runs a cell that starts so. The apostrophes count, so that one can be added and taken off again. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 50;

interface Header {
  readonly delimiter: string;
  readonly index: number;
  readonly cells: readonly string[];
}

export const CSV_SHEET: ExchangeFormat = {
  write({ sourceLanguage, targetLanguage, units }) {
    const rows = units.map(({ basename, id, source, target, note = '' }) =>
      [basename, id, source, target, note].map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell)),
    );
    // Without the byte-order mark, Excel reads the system's code page.
    return stringify([['bundle', 'key', sourceLanguage.name, targetLanguage.name, 'note'], ...rows], {
      bom: true,
      quoted: true,
      record_delimiter: 'windows',
    });
  },

  read(bytes, file, expected) {
    const text = decodeText(bytes, file);
    const header = headerOf(text, file);
    const { columns, language } = columnsOf(header, file, expected);
    const isLegacy = charsetOf(bytes, file) === 'windows-1252';
    const mixed = encodingWarning(bytes, file, language);
    if (mixed?.code === 'mixed-encoding') throw mixed;
    const rows = rowsOf(text, header, file).slice(header.index + 1);
    const width = rows.reduce((least, cells) => (cells.length > 1 ? Math.min(least, cells.length) : least), Infinity);
    const units = rows.flatMap((cells, index): ReturnedUnit[] => {
      if (cells.map(nameOf).join() === header.cells.map(nameOf).join()) return [];
      const [basename = '', id = '', source = '', target = ''] = columns.map((column) => {
        const cell = cells[column] ?? '';
        return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
      });
      const fault =
        cells.length > Math.max(width, header.cells.length)
          ? `it has more cells than the header, so a text with ${quote(header.delimiter)} may lack its quotes`
          : isLegacy && hasOwnCodePage(language) && /[^\0-\x7F]/.test(target)
            ? `the sheet is not Unicode, and its code page for ${language.name} is unknown; save it as "CSV UTF-8"`
            : undefined;
      return [
        {
          basename: basename.trim() || expected.basename,
          id,
          source,
          target,
          fault,
          place: `row ${header.index + index + 2}`,
        },
      ];
    });
    return { language, units, mayBeLossy: isLegacy || (isAscii(bytes) && !bytes.includes(0)) };
  },
};

function rowsOf(text: string, { delimiter, cells }: Pick<Header, 'delimiter' | 'cells'>, file: string): string[][] {
  try {
    // A sheet that was typed may have a space after each delimiter.
    const ltrim = cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
    return parse(text, {
      delimiter,
      ltrim,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : error.message;
    throw malformed(file, undefined, `in row ${Number(error.records) + 1}, ${reason}`);
  }
}

function nameOf(cell: string): string {
  return cell.replaceAll('"', '').trim().toLowerCase();
}

/** The first row that has a cell `key`, with whichever delimiter gives one. */
function headerOf(text: string, file: string): Header {
  const lines = text.split(LINE_END, ROWS_ABOVE_HEADER + 1);
  for (const [line, content] of lines.entries()) {
    const delimiter = DELIMITERS.find(
      (each) => content.includes(each) && content.split(each).map(nameOf).includes('key'),
    );
    if (delimiter === undefined) continue;
    const rows = rowsOf(lines.slice(0, line + 1).join('\n'), { delimiter, cells: [] }, file);
    return { delimiter, index: rows.length - 1, cells: rows.at(-1)! };
  }
  throw malformed(
    file,
    undefined,
    `no header was found in the first ${ROWS_ABOVE_HEADER} rows; it needs the columns "key" and one for each language, such as "en" and "de"`,
  );
}

/** The columns of the bundle, the key, the source and the target. */
function columnsOf(
  { cells, index }: Header,
  file: string,
  { sourceLanguage, language }: Expectations,
): { columns: number[]; language: Locale } {
  const refuse = (reason: string): never => {
    throw malformed(file, undefined, `in row ${index + 1}, the header ${reason}`);
  };
  const names = cells.map(nameOf);
  const tags = names.map((name) => localeNamed(name, language ? [language] : [])?.locale);
  const only = (all: readonly (string | undefined)[], wanted: string): number =>
    all.indexOf(wanted) === all.lastIndexOf(wanted) ? all.indexOf(wanted) : refuse(`has two columns ${quote(wanted)}`);
  const source = only(tags, sourceLanguage.name);
  if (source < 0)
    refuse(`has no column for the source language ${quote(sourceLanguage.name)}; --fallback-locale names another`);
  const others = tags.flatMap((tag) => (tag === undefined || tag === sourceLanguage.name ? [] : tag));
  // A column that numbers the rows is likelier than a third language.
  const likely = others.length > 1 ? others.filter((tag) => tag !== 'id' && tag !== 'nb') : others;
  const target = language?.name ?? (new Set(likely).size === 1 ? likely[0] : undefined);
  if (target === undefined && others.length > 0)
    refuse(`has the languages ${listed(others)}; choose one with --locale`);
  if (target === undefined || !others.includes(target))
    return refuse(`has no column for ${target ?? 'a target language, such as "de"'}`);
  return {
    columns: [only(names, 'bundle'), only(names, 'key'), source, only(tags, target)],
    language: requireLocale(target),
  };
}

/** Whether Windows saves this language in another code page than the Western one. Welsh has none, and just loses its ŵ. */
function hasOwnCodePage(language: Locale): boolean {
  return !fitsWindows1252(language) && !['cy', 'eo', 'ha', 'ig', 'mi', 'mt', 'se', 'yo'].includes(language.language);
}
