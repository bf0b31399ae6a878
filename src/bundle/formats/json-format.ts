import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from '../../common/limits';
import type { SourceMessage } from '../message-source';
import { decodeText, malformed } from './decode-text';

interface Container {
  readonly prefix: string;
  readonly isArray: boolean;
  /** The name or the index of the value that comes next. */
  next: string | number;
}

/** Nested objects become dotted keys, and an array's items `key.0`, `key.1`… */
export function readJson(bytes: Buffer, file: string): SourceMessage[] {
  const text = decodeText(bytes, file);
  const messages: SourceMessage[] = [];
  const open: Container[] = [];

  function takeKey(line: number): string {
    const container = open.at(-1);
    if (!container) throw malformed(file, line + 1, 'the file must hold an object of keys and texts');
    const key = `${container.prefix}${container.next}`;
    if (typeof container.next === 'number') container.next++;
    return key;
  }

  function begin(isArray: boolean, line: number): void {
    if (open.length > LIMITS.nesting) {
      throw malformed(file, line + 1, `the values are nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    open.push({ prefix: open.length === 0 && !isArray ? '' : `${takeKey(line)}.`, isArray, next: isArray ? 0 : '' });
  }

  function end(): void {
    const { prefix, isArray, next } = open.pop()!;
    const last = messages.at(-1);
    if (isArray && last?.key === `${prefix}${Number(next) - 1}`)
      messages[messages.length - 1] = { ...last, endsList: true };
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(false, line),
      onArrayBegin: (_offset, _length, line) => begin(true, line),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name) {
        open.at(-1)!.next = name;
      },
      onLiteralValue(value: unknown, offset, length, line) {
        const key = takeKey(line);
        // Translation tools write null for a text that is not there yet. A number keeps its digits.
        if (value === null) return;
        messages.push({
          key,
          text: typeof value === 'string' ? value : text.slice(offset, offset + length),
          file,
          line: line + 1,
        });
      },
      onError(code, _offset, _length, line) {
        const reason = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw malformed(file, line + 1, `the JSON is malformed: ${reason}`);
      },
    },
    { allowTrailingComma: true },
  );
  return messages;
}
