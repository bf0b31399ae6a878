import { isUtf8 } from 'node:buffer';
import { FmtError } from '../../common/fmt-error';

export const LINE_END = /\r\n?|\n/g;

export function malformed(file: string, line: number | undefined, reason: string): FmtError {
  return new FmtError('malformed-file', reason, { file, line });
}

export function lineAt(text: string, offset: number): number {
  return 1 + (text.slice(0, offset).match(LINE_END)?.length ?? 0);
}

/** Throws a `RangeError` for an unknown charset, and with `fatal` a `TypeError` for bytes that it does not have. */
export function decodeAs(charset: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(charset, { fatal });
  // Unless it streams, Node 20's decoder takes Windows-1252 for Latin-1, and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Decodes by the byte-order mark, else by `declared`, else as UTF-8, else as Windows-1252. */
export function decodeText(bytes: Buffer, file: string, declared?: string): string {
  const marked = markedCharset(bytes, file);
  const charset = marked ?? declared ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  let text: string;
  try {
    text = charset === 'utf-8' && isUtf8(bytes) ? bytes.toString() : decodeAs(charset, bytes, true);
  } catch (error) {
    if ((error as { code?: unknown }).code === 'ERR_ENCODING_NOT_SUPPORTED') {
      throw malformed(file, 1, `the encoding "${charset}" is unknown`);
    }
    const damaged = decodeAs(charset, bytes);
    throw malformed(
      file,
      lineAt(damaged, damaged.indexOf('\uFFFD')),
      `this line is not valid ${charset.toUpperCase()}`,
    );
  }
  const zeroAt = text.indexOf('\0');
  if (zeroAt >= 0) throw malformed(file, lineAt(text, zeroAt), 'this line has a zero byte, so the file is not text');
  // Files that were joined have a mark at the start of each part, and old Windows tools end with Ctrl-Z.
  const unmarked = text.replace(/^\uFEFF+/gm, '');
  return unmarked.endsWith('\x1A') ? unmarked.slice(0, -1) : unmarked;
}

function markedCharset(bytes: Buffer, file: string): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') throw malformed(file, 1, 'the file is UTF-32; save it as UTF-8');
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zero halves of its first ASCII characters.
  if (/^(?:(?!00)..00){2}/.test(start)) return 'utf-16le';
  return /^(?:00(?!00)..){2}/.test(start) ? 'utf-16be' : undefined;
}
