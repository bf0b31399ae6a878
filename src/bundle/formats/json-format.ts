import { LIMITS } from '../../common/limits';
import { markEndOfList, type SourceMessage, type Texts } from '../message-source';
import { kindOf, Shape } from '../shape';
import { decodeText, lineAt, malformed } from './decode-text';

/** Where a value lies in the text, for those who change a file in place. */
export interface JsonSpan {
  readonly kind: 'object' | 'array' | 'scalar';
  /** Empty for the whole file. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const SPACE_OR_COMMENT = /\s+|\/\/[^\r\n]*|\/\*[^]*?\*\//y;
const STRING_END = /["\\]/g;
const WORD = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Nested objects become dotted keys, and an array's items `key.0`, `key.1`… */
export function readJson(bytes: Buffer, file: string): Texts {
  return new JsonReader(decodeText(bytes, file), file).read();
}

/** JSON with comments and trailing commas. `JSON.parse` tells no lines, and drops a number's digits and a repeated key. */
export class JsonReader {
  private readonly messages: SourceMessage[] = [];
  private readonly shape = new Shape();
  private at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly onValue?: (span: JsonSpan) => void,
  ) {}

  read(): Required<Texts> {
    if (this.peek() !== '{') throw malformed(this.file, this.line, 'the file must hold an object of keys and texts');
    this.readValue('', 0);
    if (this.peek() !== undefined) this.refuse('end of file expected');
    return { messages: this.messages, shape: this.shape };
  }

  private readValue(key: string, depth: number): void {
    const first = this.peek();
    const start = this.at;
    const kind = first === '{' ? 'object' : first === '[' ? 'array' : 'scalar';
    if (kind === 'scalar') this.readScalar(key);
    else
      this.shape.addGroup(
        key,
        kind === 'array',
        this.readMembers(depth === 0 ? '' : `${key}.`, kind === 'array', depth),
      );
    this.onValue?.({ kind, key, start, end: this.at });
  }

  /** Gives their names. */
  private readMembers(prefix: string, isArray: boolean, depth: number): string[] {
    if (depth > LIMITS.nesting) {
      throw malformed(this.file, this.line, `the values are nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    const closer = isArray ? ']' : '}';
    const names: string[] = [];
    for (this.at++; !this.skip(closer);) {
      names.push(isArray ? String(names.length) : this.readName());
      this.readValue(prefix + names.at(-1), depth + 1);
      if (!this.skip(',') && this.peek() !== closer)
        this.refuse(this.peek() === undefined ? `${closer} expected` : 'comma expected');
    }
    if (isArray) markEndOfList(this.messages, prefix + names.at(-1));
    return names;
  }

  private readName(): string {
    const name = this.peek() === '"' ? this.readString() : this.refuse('property name expected');
    return this.skip(':') ? name : this.refuse('colon expected');
  }

  private readScalar(key: string): void {
    const isString = this.peek() === '"';
    const text = isString ? this.readString() : (this.match(WORD) ?? this.refuse('value expected'));
    if (!isString) this.shape.addKind(key, kindOf(text)!);
    // Translation tools write null for a text that is not there yet.
    if (isString || text !== 'null') this.messages.push({ key, text, file: this.file, line: this.line });
  }

  private readString(): string {
    STRING_END.lastIndex = this.at + 1;
    let found: RegExpExecArray | null;
    while ((found = STRING_END.exec(this.text))?.[0] === '\\') STRING_END.lastIndex++;
    const source = this.text.slice(this.at, (this.at = found ? STRING_END.lastIndex : this.text.length));
    try {
      return JSON.parse(source) as string;
    } catch {
      return this.refuse('a text is not closed on its line, or has a tab or an unknown escape');
    }
  }

  private peek(): string | undefined {
    for (let space; (space = this.match(SPACE_OR_COMMENT)) !== undefined;) this.line += lineAt(space, space.length) - 1;
    return this.text[this.at];
  }

  private skip(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : undefined;
  }

  private refuse(reason: string): never {
    throw malformed(this.file, this.line, `the JSON is malformed: ${reason}`);
  }
}
