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

/** One stray byte has a whole UTF-8 file read as Windows-1252, as in Java. That must not pass in silence. */
export function mixedEncoding(bytes: Buffer, file: string): FmtError | undefined {
  if (isUtf8(bytes) || markedCharset(bytes, file) !== undefined || declaredCharset(bytes) !== undefined)
    return undefined;
  const lines = bytes.toString('latin1').split(LINE_END);
  const isUtf8Line = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));
  // The pair is how UTF-8 writes an accented letter, and is no Western word's.
  if (!lines.some((line) => /\xC3[\x80-\xBF]/.test(line) || (/[\x80-\xFF]/.test(line) && isUtf8Line(line))))
    return undefined;
  const reason = 'this line is not UTF-8 though other text is, so all was read as Windows-1252; type the line again';
  return new FmtError('mixed-encoding', reason, { file, line: lines.findIndex((line) => !isUtf8Line(line)) + 1 });
}

/** What an XML declaration says. One that could be read byte by byte is not in UTF-16, whatever it says. */
export function declaredCharset(bytes: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return /^utf-?16/i.test(declared ?? '') ? undefined : declared?.toLowerCase();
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
