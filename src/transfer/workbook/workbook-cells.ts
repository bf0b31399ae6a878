// Reads the cells of an .xlsx workbook. It is a ZIP file: `workbook.xml` lists the sheets, a file of relations says where
// each one is, and most cells hold only an index into one list of texts.

import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { malformed } from '../../bundle/formats/decode-text';
import { parseXml } from '../../bundle/formats/parse-xml';
import { FmtError, reasonOf } from '../../common/fmt-error';
import { LIMITS } from '../../common/limits';
import type { CellKind } from '../exchange';

/** A cell that is not empty. */
export interface Cell {
  readonly text: string;
  /** Undefined for a text. */
  readonly kind: CellKind | undefined;
}

/** A sheet's rows by their numbers, each with its cells by their indexes. Empty ones are left out. */
export interface Sheet {
  readonly name: string;
  readonly rows: ReadonlyMap<number, ReadonlyMap<number, Cell>>;
}

type XmlAttributes = Readonly<Record<string, string>>;

/** Hears of each element when it ends, with the text of the `t` and `v` elements in it. */
type OnElement = (name: string, attributes: XmlAttributes, text: string) => void;

const TEXT_TYPES = ['s', 'str', 'inlineStr'];
const KINDS: Partial<Record<string, CellKind>> = { b: 'a truth value', e: 'an error value' };

/** The sheets in their order. Throws if the file is no workbook, or unpacks to more than the limit. */
export function readSheets(bytes: Buffer, file: string): Sheet[] {
  const parts = unpack(bytes, file);
  const read = (path: string, onElement: OnElement): void => {
    const part = parts.get(path.toLowerCase());
    if (!part) throw malformed(file, undefined, 'this is not an .xlsx workbook; save it as one, or as "CSV UTF-8"');
    readElements(Buffer.from(part.buffer, part.byteOffset, part.length), `${file} (${path})`, onElement);
  };
  const relationsOf = (path: string): XmlAttributes[] => {
    const folder = posix.dirname(path);
    const relations: XmlAttributes[] = [];
    read(posix.join(folder, '_rels', `${posix.basename(path)}.rels`), (name, { Id = '', Type = '', Target = '' }) => {
      if (name === 'Relationship')
        relations.push({ id: Id, type: posix.basename(Type), path: posix.resolve('/', folder, Target).slice(1) });
    });
    return relations;
  };

  const workbook = relationsOf('').find(({ type }) => type === 'officeDocument')?.path ?? '';
  const relations = relationsOf(workbook);
  const texts: string[] = [];
  for (const { path } of relations.filter(({ type }) => type === 'sharedStrings'))
    read(path!, (name, _attributes, text) => name === 'si' && texts.push(unescaped(text)));
  const names = new Map<string, string>();
  read(workbook, (name, attributes) => {
    const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1];
    const relation = name === 'sheet' && relations.find((each) => each.id === id && each.type === 'worksheet');
    if (relation) names.set(relation.path!, attributes.name ?? '');
  });
  return Array.from(names, ([path, name]) => ({ name, rows: readRows((onElement) => read(path, onElement), texts) }));
}

function readRows(read: (onElement: OnElement) => void, texts: readonly string[]): Sheet['rows'] {
  const rows = new Map<number, Map<number, Cell>>();
  let cells = new Map<number, Cell>();
  let row = 0;
  let column = -1;
  read((name, { r: place, t: type = 'n' }, written) => {
    // A row or a cell without a place follows the one before it.
    if (name === 'c') {
      column = place === undefined ? column + 1 : columnOf(place);
      const text = type === 's' && written !== '' ? (texts[Number(written)] ?? '') : unescaped(written);
      const kind = TEXT_TYPES.includes(type) ? undefined : (KINDS[type] ?? 'a number or a date');
      if (text !== '') cells.set(column, { text: type === 'b' ? (text === '0' ? 'FALSE' : 'TRUE') : text, kind });
    } else if (name === 'row') {
      row = Number(place) || row + 1;
      if (cells.size > 0) rows.set(row, cells);
      cells = new Map();
      column = -1;
    }
  });
  return rows;
}

/** 0 for `A7`, and 26 for `AA7`. */
function columnOf(place: string): number {
  const letters = /^[A-Z]{0,3}/.exec(place.toUpperCase())![0];
  return Array.from(letters).reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) - 1;
}

function readElements(xml: Buffer, file: string, onElement: OnElement): void {
  const open: { name: string; attributes: XmlAttributes }[] = [];
  let text = '';
  parseXml(xml, file, {
    open(tag) {
      const name = tag.name.replace(/^.*:/, '');
      if (name === 'c' || name === 'si') text = '';
      open.push({ name, attributes: tag.attributes });
    },
    text(piece, line) {
      // `rPh` holds the pronunciation of a Japanese text.
      if (['t', 'v'].includes(open.at(-1)?.name ?? '') && open.at(-2)?.name !== 'rPh') text += piece;
      if (text.length > LIMITS.messageLength)
        throw malformed(file, line, `a cell is longer than the limit of ${LIMITS.messageLength} characters`);
    },
    close() {
      const { name, attributes } = open.pop()!;
      onElement(name, attributes, text);
    },
  });
}

function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The XML parts, by their paths in lower case. No part is unpacked past the size that the archive states for it. */
function unpack(bytes: Buffer, file: string): Map<string, Uint8Array> {
  let total = 0;
  try {
    const parts = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (!/\.(?:xml|rels)$/i.test(name)) return false;
        total += Math.max(size, originalSize);
        if (total <= LIMITS.unpackedBytes) return true;
        const reason = `the workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB`;
        throw new FmtError('limit-exceeded', reason, { file });
      },
    });
    return new Map(Object.entries(parts).map(([name, part]) => [name.replaceAll('\\', '/').toLowerCase(), part]));
  } catch (error) {
    throw error instanceof FmtError
      ? error
      : malformed(file, undefined, `the workbook is damaged (${reasonOf(error)})`);
  }
}
