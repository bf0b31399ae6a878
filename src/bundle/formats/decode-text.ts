import { isUtf8 } from 'node:buffer';
import { FmtError } from '../../common/fmt-error';
import type { Locale } from '../../locale/locale';
import { fitsWindows1252 } from '../../locale/locale-facts';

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

/** By the byte-order mark, else `declared`, else UTF-8, else Windows-1252. */
export function charsetOf(bytes: Buffer, file: string, declared?: string): string {
  return markedCharset(bytes, file) ?? declared ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

/** Only its ASCII comes out right, but it never fails. */
export function decodeLoosely(bytes: Buffer): string {
  return bytes.toString('latin1').replaceAll('\0', '');
}

export function decodeText(bytes: Buffer, file: string, declared?: string): string {
  const charset = charsetOf(bytes, file, declared);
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

/** Windows-1252 is only a guess, and where it is a bad one that must not pass in silence. */
export function encodingWarning(bytes: Buffer, file: string, language: Locale): FmtError | undefined {
  if (isUtf8(bytes) || markedCharset(bytes, file) !== undefined || declaredCharset(bytes) !== undefined)
    return undefined;
  const lines = bytes.toString('latin1').split(LINE_END);
  const isUtf8Line = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'));
  const place = { file, line: lines.findIndex((line) => !isUtf8Line(line)) + 1 };
  const beyondAscii = lines.filter((line) => /[\x80-\xFF]/.test(line));
  const good = beyondAscii.filter(isUtf8Line);
  const bad = beyondAscii.filter((line) => !isUtf8Line(line));
  // The pair is how UTF-8 writes an accented letter, and is no Western word's. Other code pages may look like UTF-8 by chance.
  const isMixed = fitsWindows1252(language)
    ? good.length > 0 || lines.some((line) => /\xC3[\x80-\xBF]/.test(line))
    : good.length >= bad.length;
  if (isMixed) {
    const reason = 'this line is not UTF-8 though other text is, so all was read as Windows-1252; type the line again';
    return new FmtError('mixed-encoding', reason, place);
  }
  if (fitsWindows1252(language)) return undefined;
  const reason = `this line is not UTF-8, and was read as Windows-1252, which cannot write ${language.name}; convert the file to UTF-8`;
  return new FmtError('legacy-encoding', reason, place);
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
