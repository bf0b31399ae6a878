import { escapeKey, escapeValue } from 'properties-file/escape';
import { Properties } from 'properties-file/parser';
import { quote, reasonOf } from '../../common/fmt-error';
import type { SourceMessage } from '../message-source';
import { decodeText, LINE_END, lineAt, malformed } from './decode-text';

const CONFLICT_MARKER = /^<{7} /m;
const PIECE_LENGTH = 16 * 1024;
/** The end of a line that is not continued. */
const ENTRY_END = /(?<![\\\r])(?:\r\n?|\n)/g;

export function readProperties(bytes: Buffer, file: string): SourceMessage[] {
  const text = decodeText(bytes, file);
  const conflict = CONFLICT_MARKER.exec(text);
  if (conflict) throw malformed(file, lineAt(text, conflict.index), 'a merge conflict starts here');
  const messages: SourceMessage[] = [];
  // The parser keeps several objects for each line. Given a piece at a time, it leaves them to die young.
  for (let start = 0, linesBefore = 0; start < text.length;) {
    ENTRY_END.lastIndex = start + PIECE_LENGTH;
    const piece = text.slice(start, ENTRY_END.test(text) ? ENTRY_END.lastIndex : text.length);
    try {
      for (const { key, value, startingLineNumber } of new Properties(piece).getProperties()) {
        messages.push({ key, text: value, file, line: linesBefore + startingLineNumber });
      }
    } catch (error) {
      throw explain(error, text, file);
    }
    start += piece.length;
    linesBefore += lineAt(piece, piece.length) - 1;
  }
  return messages;
}

/** The parser refuses only a malformed `\u`, and does not say where. */
function explain(error: unknown, text: string, file: string): Error {
  let isContinued = false;
  for (const [index, line] of text.split(LINE_END).entries()) {
    if (!isContinued && /^[ \t\f]*[#!]/.test(line)) continue;
    const unpaired = line.replaceAll('\\\\', '  ');
    const escape = /\\u(?![\da-fA-F]{4}|[\da-fA-F]{0,3}\\$).{0,4}/.exec(unpaired)?.[0];
    if (escape !== undefined) {
      const reason = `\\u must be followed by four hex digits, not by ${quote(escape.slice(2))}; write \\\\ for a backslash`;
      return malformed(file, index + 1, reason);
    }
    isContinued = unpaired.endsWith('\\');
  }
  return malformed(file, undefined, reasonOf(error));
}

export function writeProperties(messages: readonly Pick<SourceMessage, 'key' | 'text'>[]): string {
  return messages
    .map(({ key, text }) => `${escapeInvisible(escapeKey(key))}=${escapeInvisible(escapeValue(text))}\n`)
    .join('');
}

/** What an editor, or reading the file again, would lose. */
function escapeInvisible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\uFEFF\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
