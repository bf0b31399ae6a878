import { directionOf } from '../locale/locale-facts';
import type { TextSyntax } from '../message/text-syntax';
import { splitPlural } from '../review/plural-fields';
import type { Wording } from '../review/workspace';

/** A text as a page shows it: a line for each plural form, in which the syntax is set apart from the words. */
export interface Readable {
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
  readonly lines: readonly { label?: string; pieces: readonly { text: string; isSyntax: boolean }[] }[];
}

const MARKUP = /<\/?[a-z][^<>]*>|&#?\w+;|\$t\([^()]*\)/.source;
const PLACEHOLDERS = new RegExp(`(${MARKUP}|\\{\\{[^{}]*\\}\\}|[$%]?\\{[^{}]*\\})`, 'i');
/** The start of an argument with branches, the start of a branch, a plain placeholder, or an end. */
const BRANCHES = new RegExp(
  `(${MARKUP}|\\{\\s*\\w+\\s*,\\s*(?:plural|select\\w*)\\s*,|(?<=[,}]\\s{0,20})[\\w=]+\\s*\\{|\\{[^{}]*\\}|\\})`,
  'i',
);

/** Each piece of syntax runs from left to right by itself, so that it cannot scramble a right-to-left sentence. */
export function readable(wording: Wording, syntax: TextSyntax): Readable {
  const { text, language } = wording;
  const forms = splitPlural(wording, syntax)?.texts;
  const piecesOf = (line: string): Readable['lines'][number]['pieces'] =>
    line
      .split(/,\s*(?:plural|select)/.test(line) ? BRANCHES : PLACEHOLDERS)
      .map((piece, index) => ({ text: piece, isSyntax: index % 2 === 1 }))
      .filter((piece) => piece.text !== '');
  return {
    lang: language.name,
    dir: directionOf(language),
    lines: forms
      ? Array.from(forms, ([label, line]) => ({ label, pieces: piecesOf(line) }))
      : [{ pieces: piecesOf(text) }],
  };
}

/** The tags and placeholders of a text, which a translator need then not type against the keyboard's direction. */
export function syntaxOf({ lines }: Readable): string[] {
  return lines.flatMap(({ pieces }) =>
    pieces.filter(({ text, isSyntax }) => isSyntax && /^[<{$%].*[>})]$/.test(text)).map(({ text }) => text),
  );
}
