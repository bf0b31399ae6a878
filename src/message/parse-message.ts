/* eslint-disable @typescript-eslint/no-require-imports -- an application needs only one of the parsers */
import { lazy } from '../common/lazy';
import type * as I18nextParser from './parse-i18next';
import type * as JavaParser from './parse-java';
import type { MessagePart, SyntaxOptions } from './syntax';

const i18next = lazy(() => require('./parse-i18next') as typeof I18nextParser);
const java = lazy(() => require('./parse-java') as typeof JavaParser);

/** Both syntaxes are read into the same tree. Throws a `FmtError` for a text that is not well formed. */
export function parseMessage(text: string, { syntax, apostrophes }: SyntaxOptions): MessagePart[] {
  if (!/[{']|\$t\(/.test(text)) return [text];
  return syntax === 'i18next' ? i18next().parseI18next(text) : java().parseJava(text, apostrophes);
}
