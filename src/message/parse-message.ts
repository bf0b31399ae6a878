import { parseI18next } from './parse-i18next';
import { parseJava } from './syntax/parse-java';
import type { MessagePart, SyntaxOptions } from './syntax/tree';

/** Both syntaxes are read into the same tree. Throws a `FmtError` for a text that is not well formed. */
export function parseMessage(text: string, { syntax, apostrophes }: SyntaxOptions): MessagePart[] {
  if (!/[{']|\$t\(/.test(text)) return [text];
  return syntax === 'i18next' ? parseI18next(text) : parseJava(text, apostrophes);
}
