import type { IncomingMessage } from 'node:http';
import { decodeAs } from '../bundle/formats/decode-text';
import { FmtError, quote } from '../common/fmt-error';
import { percentDecode } from '../url/same-site-link';

/** Each form as it was sent, with one character for each byte. */
export const sentForms = new WeakMap<IncomingMessage, string>();

/** Java's names for charsets that the Encoding Standard spells otherwise. */
const JAVA_NAMES = new Map([
  ['iso8859_1', 'latin1'],
  ['ms932', 'shift_jis'],
  ['euc_jp', 'euc-jp'],
  ['euc_kr', 'euc-kr'],
]);

/** The charset's standard name, if it is one that a form can be sent in. */
export function findCharset(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(JAVA_NAMES.get(label.toLowerCase()) ?? label);
    return encoding.startsWith('utf-16') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

export function requireCharset(label: string): string {
  const charset = findCharset(label);
  if (charset !== undefined) return charset;
  throw new FmtError('invalid-value', `${quote(label)} is not a charset such as "UTF-8" or "Shift_JIS"`, {
    input: label,
  });
}

export function charsetLabelOf(contentType: string | undefined): string | undefined {
  return /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType ?? '')?.[1];
}

/** `encoded` has one character for each byte. */
export function decodeFields(encoded: string, charset: string): [name: string, value: string][] {
  const decode = (part: string): string => {
    const bytes = percentDecode(part.replaceAll('+', ' '));
    // ISO-2022-JP writes Japanese with ASCII's bytes, after an escape character.
    return /^[ -~]*$/.test(bytes) ? bytes : decodeAs(charset, Buffer.from(bytes, 'latin1'));
  };
  return encoded
    .split('&')
    .filter((field) => field !== '')
    .map((field) => {
      const equalsAt = field.includes('=') ? field.indexOf('=') : field.length;
      return [decode(field.slice(0, equalsAt)), decode(field.slice(equalsAt + 1))];
    });
}
