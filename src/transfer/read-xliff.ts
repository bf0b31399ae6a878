// Reads a translated XLIFF file. Translation tools replace markup and placeholders with tags of their own, and some
// drop what those stood for. Such tags are matched with the real source text, to put the original pieces back.

import { encodingWarning, malformed } from '../bundle/formats/decode-text';
import { parseXml } from '../bundle/formats/parse-xml';
import { quote } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { type Locale, parseLocale, sameLanguage } from '../locale/locale';
import type { Expectations, Handback, ReturnedUnit } from './exchange';
import { languageOfRecord } from './handoff-record';
import { CHARACTER_TYPE } from './write-xliff';

interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
  readonly children: (Element | string)[];
}

/** A tag that stands for a piece of the text, and does not say which. */
interface StandIn {
  readonly id: string;
}

type InlinePiece = string | StandIn;

/** These hold the text that they stand for, unless they are empty. */
const CODES = ['ph', 'bpt', 'ept', 'it', 'x', 'bx', 'ex'];
const UNTRANSLATED_STATES = ['new', 'needs-translation'];

export function readXliff(bytes: Buffer, file: string, expected: Expectations): Handback {
  const root = treeOf(bytes, file);
  if (root.name !== 'xliff' || !/^1\.\d$/.test(root.attributes.version ?? ''))
    throw malformed(file, root.line, 'this is not XLIFF 1.2; export it as that version');
  const parts = below(root, 'file');
  const languages = parts.map((part) => languageOf(part, file, expected));
  const [language] = languages;
  if (!language) throw malformed(file, root.line, 'there is no <file>');
  const other = languages.findIndex(({ name }) => name !== language.name);
  if (other >= 0)
    throw malformed(
      file,
      parts[other]!.line,
      `this part is in ${languages[other]!.name}, and the first in ${language.name}`,
    );
  const units = parts.flatMap((part) =>
    below(part, 'trans-unit')
      .filter(({ attributes }) => attributes.translate !== 'no')
      .map((unit) => unitOf(unit, part.attributes.original?.trim() ?? expected.basename)),
  );
  const legacy = encodingWarning(bytes, file, language);
  if (legacy) throw legacy;
  return { language, units, mayBeLossy: false, mayBeConverted: false };
}

function languageOf({ attributes, line }: Element, file: string, { sourceLanguage, language }: Expectations): Locale {
  const source = parseLocale(attributes['source-language'] ?? '');
  const target = parseLocale(attributes['target-language'] ?? '');
  if (source && !sameLanguage(source, sourceLanguage))
    throw malformed(file, line, `its source language is ${source.name}, and the project's is ${sourceLanguage.name}`);
  // A program may have added a region, which --locale takes off again.
  if (language && target && !sameLanguage(language, target))
    throw malformed(file, line, `it is in ${target.name}, and not in ${language.name}`);
  const found = language ?? target;
  if (!found) throw malformed(file, line, 'it names no target-language; give one with --locale');
  return found;
}

function unitOf(unit: Element, basename: string): ReturnedUnit {
  const source = elementsIn(unit).find(({ name }) => name === 'source');
  const target = elementsIn(unit).find(({ name }) => name === 'target');
  const from = piecesOf(source);
  const to = piecesOf(target);
  const isUnfinished = UNTRANSLATED_STATES.includes(target?.attributes.state ?? '');
  const { resname, id = '', extradata = '' } = unit.attributes;
  // Some programs fill each target with its source until it is translated.
  const isCopy = isUnfinished && JSON.stringify(from) === JSON.stringify(to);
  const textOf = (pieces: InlinePiece[]): string =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : '\uFFFC')).join('');
  const known = new Set(from.flatMap((piece) => (typeof piece === 'string' ? [] : piece.id)));
  const stray = to.find((piece) => typeof piece !== 'string' && !known.has(piece.id)) as StandIn | undefined;
  return {
    basename,
    id: resname ?? (id.startsWith(`${basename}/`) ? id.slice(basename.length + 1) : id),
    source: textOf(from),
    target: isCopy ? '' : textOf(to),
    place: `line ${unit.line}`,
    // Another tool may keep data of its own there.
    record: languageOfRecord(extradata) ? extradata : '',
    isUnfinished,
    error: stray && `its target has the tag ${quote(stray.id)}, which its source lacks`,
    restore: known.size > 0 ? (text) => restored(from, to, text) : undefined,
  };
}

function piecesOf(element: Element | undefined): InlinePiece[] {
  return (element?.children ?? []).flatMap((child): InlinePiece[] => {
    if (typeof child === 'string') return [child];
    const { name, attributes } = child;
    const inner = piecesOf(child);
    const id = `${name} ${attributes.id ?? attributes.rid ?? ''}`;
    if (attributes.ctype === CHARACTER_TYPE) return [String.fromCharCode(Number(inner[0]))];
    if (name === 'g') return [{ id }, ...inner, { id: `/${id}` }];
    if (CODES.includes(name)) return inner.length > 0 ? inner : [{ id }];
    return attributes.mtype?.endsWith('deleted') ? [] : inner;
  });
}

/** A tag, a placeholder, a character reference or a line break, or several in a row. */
const CODE = /<[^<>]*>|[$%]?\{\{?[^{}]*\}\}?|\$t\([^()]*\)|&#?\w+;|[\r\n\t]/y;

/** Learns from the true source what each stand-in replaced, and puts that into the target. */
function restored(from: readonly InlinePiece[], to: readonly InlinePiece[], source: string): string | undefined {
  const codes = new Map<string, string>();
  let at = 0;
  for (const [index, piece] of from.entries()) {
    if (typeof piece === 'string') {
      if (!source.startsWith(piece, at)) return undefined;
      at += piece.length;
      continue;
    }
    const start = at;
    const next = from[index + 1];
    const isOver = (): boolean =>
      next === undefined ? at === source.length : typeof next !== 'string' || source.startsWith(next, at);
    do {
      CODE.lastIndex = at;
      if (!CODE.test(source)) return undefined;
      at = CODE.lastIndex;
    } while (!isOver());
    codes.set(piece.id, source.slice(start, at));
  }
  return at === source.length
    ? to.map((piece) => (typeof piece === 'string' ? piece : codes.get(piece.id))).join('')
    : undefined;
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => typeof child !== 'string');
}

function below(element: Element, name: string): Element[] {
  return elementsIn(element).flatMap((child) => (child.name === name ? child : below(child, name)));
}

/** Names lose their prefix. */
function treeOf(bytes: Buffer, file: string): Element {
  const open: Element[] = [{ name: '', attributes: {}, line: 0, children: [] }];
  parseXml(bytes, file, {
    open({ name, attributes }, line) {
      const element = { name: name.replace(/^.*:/, ''), attributes, line, children: [] };
      open.at(-1)!.children.push(element);
      if (open.push(element) > LIMITS.nesting)
        throw malformed(file, line, `its elements are nested deeper than the limit of ${LIMITS.nesting} levels`);
    },
    close: () => open.pop(),
    text: (piece) => open.at(-1)!.children.push(piece),
  });
  return elementsIn(open[0]!)[0]!;
}
