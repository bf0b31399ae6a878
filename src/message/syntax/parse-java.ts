// Parses Java's `MessageFormat` with ICU's plurals and selects, by recursive descent. Most of the work is about
// apostrophes and stray braces. In the mode `java`, they mean exactly what they do in Java. In the mode `forgiving`,
// they are text wherever they cannot be meant as syntax.

import { FmtError, quote } from '../../common/fmt-error';
import { lazy } from '../../common/lazy';
import { checkNesting } from '../../common/limits';
import { foldTypedText } from '../../locale/typed-text';
import { holdsUrl, htmlTokens } from '../html/html-tokens';
import { readChoiceLimit, splitJavaChoice } from './choice-syntax';
import {
  type Apostrophes,
  type ArgumentName,
  type ChoiceBranch,
  COUNT,
  type MessageArgument,
  type MessagePart,
  type SelectorArgument,
  type SelectorBranch,
  syntaxError,
} from './tree';

interface ParseScope {
  readonly depth: number;
  /** The characters that end the text at hand: none for a whole message. */
  readonly enders: '' | '}' | '|}';
  readonly inPlural: boolean;
}

const VALUE_TYPES = ['number', 'date', 'time', 'list', 'relative'] as const;
export const ARGUMENT_TYPES = [...VALUE_TYPES, 'choice', 'plural', 'selectordinal', 'select'] as const;
const PLURAL_SELECTOR = /^(?:zero|one|two|few|many|other|=-?\d+(?:\.\d+)?)$/;

const ORDINARY_TEXT = /[^'{}|#]+/y;
const headWith = (digit: string, first: string, later: string): RegExp =>
  new RegExp(
    String.raw`\{\s*(?:(\+?${digit}{1,9})|([${first}_][${later}_]*))\s*(?:,\s*(?:([a-zA-Z]+)\s*)?)?([,}]|$)`,
    'uy',
  );
const ASCII_HEAD = headWith('\\d', 'a-zA-Z', 'a-zA-Z\\d');
/** Unicode's classes are slow to build, so they wait for a name that needs them. */
const unicodeHead = lazy(() => headWith('\\p{Nd}', '\\p{L}', '\\p{L}\\p{M}\\p{N}'));
const customHead = lazy(
  () => new RegExp(String.raw`\{\s*(?:(\d{1,9})|([\p{L}_][\p{L}\p{M}\p{N}_]*))\s*,\s*(\w+)\s*([,}])`, 'uy'),
);
const BRANCH_START = /\s*([^\s{}]+)\s*\{/y;
const BRANCHES_END = /\s*\}/y;
const OFFSET = /\s*offset:\s*(\d+)/y;
const CHOICE_LEFTOVER = /[^#<≤|{}]+\}/y;
const CHOICE_START = /([^#<≤|{}]*)([#<≤])/y;

/**
 * Reads `java.text.MessageFormat`'s syntax with ICU's additions. Throws a `FmtError` if the text has none.
 * `formats` are the names of the application's own, in lower case.
 */
export function parseJava(text: string, apostrophes: Apostrophes, formats: readonly string[] = []): MessagePart[] {
  return new MessageParser(text, apostrophes, formats).readParts({ depth: 0, enders: '', inPlural: false });
}

function isValueType(type: string): type is (typeof VALUE_TYPES)[number] {
  return VALUE_TYPES.some((each) => each === type);
}

/** The offsets of each `#` that is markup and no count: in a character reference, a URL, a style or a script. */
function hashesOfMarkup(text: string): Set<number> {
  const offsets = new Set(Array.from(text.matchAll(/&#(?:\d+|x[\da-f]+);/gi), ({ index }) => index + 1));
  const addAll = (piece: string, start: number): void => {
    for (const { index } of piece.matchAll(/#/g)) offsets.add(start + index);
  };
  let at = 0;
  for (const token of htmlTokens(text.replaceAll("''", "' "))) {
    if (token.kind === 'code') addAll(token.source, at);
    for (const attribute of token.kind === 'tag' ? token.attributes : []) {
      if (holdsUrl(attribute) || attribute.name === 'style') addAll(attribute.value, at + attribute.start);
    }
    at += token.source.length;
  }
  return offsets;
}

class MessageParser {
  private at = 0;
  /** How much text may still be read twice. Without a bound, a text full of `'{` could take quadratic time. */
  private rereadable: number;
  private literalHashes: Set<number> | undefined;

  constructor(
    private readonly text: string,
    private readonly apostrophes: Apostrophes,
    private readonly formats: readonly string[],
  ) {
    this.rereadable = 4 * text.length;
  }

  readParts(scope: ParseScope): MessagePart[] {
    checkNesting(scope.depth, 'its arguments');
    const parts: MessagePart[] = [];
    while (this.at < this.text.length && !scope.enders.includes(this.text[this.at]!)) {
      for (const part of this.readNext(scope)) {
        const last = parts.at(-1);
        if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
        else parts.push(part);
      }
    }
    return parts;
  }

  private readNext(scope: ParseScope): MessagePart[] {
    const character = this.text[this.at]!;
    if (this.skip("''")) return ["'"];
    if (scope.inPlural && this.quotesHash() && this.skip("'#'")) return ['#'];
    if (this.skip("'")) return this.apostrophes === 'java' ? [this.readJavaQuote()] : this.readAfterApostrophe(scope);
    if (character === '{') return [this.readArgument(scope) ?? this.readStrayBrace()];
    if (scope.inPlural && character === '#' && !this.isLiteralHash(this.at) && this.skip('#')) return [COUNT];
    return [this.match(ORDINARY_TEXT)?.[0] ?? this.text[this.at++]!];
  }

  /** In `href='#'` the quotes are the attribute's. */
  private quotesHash(): boolean {
    return (
      this.apostrophes === 'forgiving' &&
      this.text.startsWith("'#'", this.at) &&
      !this.isLiteralHash(this.at + 1) &&
      this.text[this.at - 1] !== '='
    );
  }

  private isLiteralHash(at: number): boolean {
    return (this.literalHashes ??= hashesOfMarkup(this.text)).has(at);
  }

  /** Up to the next lone apostrophe, or to the end. */
  private readJavaQuote(): string {
    let quoted = '';
    while (this.at < this.text.length) {
      if (this.skip("''")) quoted += "'";
      else if (this.skip("'")) break;
      else quoted += this.text[this.at++]!;
    }
    return quoted;
  }

  private readAfterApostrophe(scope: ParseScope): MessagePart[] {
    const next = this.text[this.at];
    const argument = next === '{' ? this.tryArgument(scope) : undefined;
    if (argument) return ["'", argument];
    // No apostrophe can follow the brace that ends a branch, so in `'}'` the brace is text.
    const endsBranch = scope.enders !== '' && this.text[this.at + 1] !== "'";
    const quotes = (next === '{' || (next === '}' && !endsBranch)) && this.text.includes("'", this.at);
    return [quotes ? this.readJavaQuote() : "'"];
  }

  private tryArgument(scope: ParseScope): MessageArgument | undefined {
    const start = this.at;
    try {
      return this.readArgument(scope);
    } catch (error) {
      this.rereadable -= this.at - start;
      if (!(error instanceof FmtError) || error.code !== 'broken-message' || this.rereadable < 0) throw error;
      this.at = start;
      return undefined;
    }
  }

  private readStrayBrace(): string {
    const start = this.at++;
    if (this.apostrophes === 'forgiving') return '{';
    const stillOpen = this.skipToClosingBrace();
    // Java drops the rest of a message that ends within two braces.
    if (stillOpen > 1) return '';
    throw syntaxError(`${quote(this.text.slice(start, this.at))} is not an argument; write '{' for a brace`);
  }

  /** Returns undefined for a brace that is not meant as an argument, and throws for an argument with an error. */
  private readArgument(scope: ParseScope): MessageArgument | undefined {
    const start = this.at;
    const custom = this.formats.length > 0 ? this.readCustomFormat() : undefined;
    if (custom) return custom;
    const [head, index, word, typeName, ender] = this.match(ASCII_HEAD) ?? this.match(unicodeHead()) ?? [];
    const type = ARGUMENT_TYPES.find((candidate) => candidate === typeName?.toLowerCase());
    const isPlain = typeName === undefined && ender === '}';
    if (!type && !isPlain) {
      const looksMeant = typeName !== undefined && (index !== undefined || (ender === ',' && this.match(BRANCH_START)));
      if (looksMeant)
        throw syntaxError(
          `${quote(head)} has an unknown type; the types are ${[...ARGUMENT_TYPES, ...this.formats].join(', ')}`,
        );
      this.at = start;
      return undefined;
    }
    const name: ArgumentName = word?.normalize() ?? Number(foldTypedText(index!));
    const placeholder = `{${name}}`;
    const source = (): string => this.text.slice(start, this.at);
    if (ender === '') throw syntaxError(`${quote(head)} is never closed`);
    if (!type || isValueType(type)) {
      const style = ender === ',' ? this.readStyle(start) : '';
      return { type: type ?? 'plain', name, placeholder, style, source: source() };
    }
    if (ender === '}') throw syntaxError(`${quote(head)} has no branches`);
    const inner = { ...scope, depth: scope.depth + 1 };
    if (type !== 'choice')
      return { type, name, placeholder, ...this.readSelectors(type, inner, start), source: source() };
    const branches = this.apostrophes === 'java' ? this.readJavaChoice(inner, start) : this.readChoice(inner, start);
    if (branches.length === 0) throw syntaxError(`${quote(source())} has no branches`);
    return { type, name, placeholder, branches, source: source() };
  }

  /** Reads `{d, shortDay}` or `{d, shortDay, style}`. Returns undefined if no such format follows. */
  private readCustomFormat(): MessageArgument | undefined {
    const start = this.at;
    const [, index, word, format = '', ender] = this.match(customHead()) ?? [];
    if (!this.formats.includes(format.toLowerCase())) {
      this.at = start;
      return undefined;
    }
    const name = word?.normalize() ?? Number(index);
    const style = ender === ',' ? `${format},${this.readStyle(start)}` : format;
    return { type: 'plain', name, placeholder: `{${name}}`, style, source: this.text.slice(start, this.at) };
  }

  /** Quotes stay in a style, for its pattern to read. */
  private readStyle(start: number): string {
    const from = this.at;
    if (this.skipToClosingBrace() > 0) throw this.unclosed(start);
    return this.text.slice(from, this.at - 1);
  }

  /** Gives the number of braces that are still open at the end of the text, or 0. */
  private skipToClosingBrace(): number {
    let open = 1;
    let quoted = false;
    while (open > 0 && this.at < this.text.length) {
      const character = this.text[this.at++];
      if (character === "'") quoted = !quoted;
      else if (!quoted && character === '{') open++;
      else if (!quoted && character === '}') open--;
    }
    return open;
  }

  private readSelectors(
    type: SelectorArgument['type'],
    scope: ParseScope,
    start: number,
  ): Pick<SelectorArgument, 'offset' | 'branches'> {
    const isPlural = type !== 'select';
    const offset = Number((isPlural ? this.match(OFFSET)?.[1] : undefined) ?? 0);
    if (!Number.isSafeInteger(offset)) throw syntaxError(`the offset of the ${type} is too large`);
    const branches: SelectorBranch[] = [];
    while (!this.match(BRANCHES_END)) {
      const selector = this.match(BRANCH_START)?.[1];
      if (selector === undefined) throw this.unclosed(start);
      if (isPlural && !PLURAL_SELECTOR.test(selector)) {
        throw syntaxError(`${quote(selector)} is not a plural form; they are zero, one, two, few, many, other and =N`);
      }
      const from = this.at;
      const parts = this.readParts({ ...scope, enders: '}', inPlural: isPlural || scope.inPlural });
      branches.push({ selector, source: this.text.slice(from, this.at), parts });
      if (!this.skip('}')) throw this.unclosed(start);
    }
    if (!branches.some(({ selector }) => selector === 'other')) throw syntaxError(`the ${type} has no "other" branch`);
    return { offset, branches };
  }

  private readChoice(scope: ParseScope, start: number): ChoiceBranch[] {
    const branches: ChoiceBranch[] = [];
    // Java drops what follows the last bar, if that is no branch.
    while (!this.match(BRANCHES_END) && !(branches.length > 0 && this.match(CHOICE_LEFTOVER))) {
      const [, limit, relation] = this.match(CHOICE_START) ?? [];
      if (limit === undefined || relation === undefined) throw this.unclosed(start);
      const bound = readChoiceLimit(limit, relation, branches.at(-1));
      branches.push({ ...bound, parts: this.readParts({ ...scope, enders: '|}' }) });
      this.skip('|');
    }
    return branches;
  }

  private readJavaChoice(scope: ParseScope, start: number): ChoiceBranch[] {
    const branches: ChoiceBranch[] = [];
    for (const { limit, relation, text } of splitJavaChoice(this.readStyle(start))) {
      // Java reads a branch as a message again, quotes and all, only if it has a brace.
      const parts = text.includes('{')
        ? new MessageParser(text, 'java', this.formats).readParts({ ...scope, enders: '' })
        : [text];
      branches.push({ ...readChoiceLimit(limit, relation, branches.at(-1)), parts });
    }
    return branches;
  }

  private unclosed(start: number): FmtError {
    const shown = quote(this.text.slice(start, Math.min(this.at + 20, start + 200)));
    return syntaxError(`${shown} is never closed, or has a malformed branch`);
  }

  private skip(text: string): boolean {
    const found = this.text.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
