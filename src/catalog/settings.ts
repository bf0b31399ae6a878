import type { MessageSource } from '../bundle/message-source';
import type { Modifiers } from '../bundle/references';
import type { ProblemHandler } from '../common/problem';
import type { TimeZone } from '../date/time-zone';
import type { Locale } from '../locale/locale';
import type { Fallbacks } from '../locale/negotiate';
import type { Scheme } from '../url/site';
import type { Syntax } from './syntax';

/** The options, checked and complete. */
export interface Settings {
  readonly sources: readonly (string | MessageSource)[];
  readonly basename: string;
  readonly basenames: readonly string[] | undefined;
  readonly syntax: Syntax;
  readonly fallbacks: Fallbacks;
  readonly skipEmpty: boolean;
  readonly isolate: boolean;
  readonly fallbackLocale: Locale;
  readonly rootLocale: Locale;
  readonly locales: readonly Locale[] | undefined;
  readonly timeZone: TimeZone;
  readonly currency: string | undefined;
  readonly strict: boolean;
  readonly onProblem: ProblemHandler | undefined;
  readonly watch: boolean;
  readonly references: boolean;
  readonly modifiers: Modifiers;
  readonly assets: { readonly directory: string; readonly url: string } | undefined;
  readonly pseudo: boolean;
  readonly urls: Scheme | undefined;
}
