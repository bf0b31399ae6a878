import type { Attributes } from '../../common/attributes';
import { FmtError, quote, reasonOf, stringOf } from '../../common/fmt-error';
import type { Call, Formatter } from '../call';
import { Markup } from '../html/escape';
import type { MessageArgument } from '../syntax/tree';
import { VERBATIM } from './plain-argument';

/**
 * One of the application's own formats. It gets the value, the reader's language tag, and the options from the text and
 * the call. Its result is escaped like any argument.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each format declares the types that it takes
export type CustomFormat = (value: any, locale: string, options: any) => unknown;

/** The application's formats, by their names in lower case. */
export type CustomFormats = ReadonlyMap<string, CustomFormat>;

/** One use of such a format in a placeholder. */
export interface FormatStep {
  readonly name: string;
  readonly format: CustomFormat;
  /** The options that are written in the placeholder. */
  readonly options: Attributes;
}

/** Whether a placeholder names a format that is not built in. Both parsers leave its name in the style. */
export function hasCustomFormat(argument: MessageArgument): boolean {
  return argument.type === 'plain' && argument.style !== '';
}

/** Passes a value through some formats in turn. Throws a `FmtError` if one of them throws. */
export function applyFormats(
  steps: readonly FormatStep[],
  value: unknown,
  locale: string,
  callOptions: Attributes,
): unknown {
  return steps.reduce((input, { name, format, options }) => {
    try {
      const result = format(input, locale, { ...options, ...callOptions });
      if (typeof (result as Partial<PromiseLike<unknown>> | null)?.then !== 'function') return result;
      // Left alone, a rejection would end the process.
      Promise.resolve(result).catch(() => undefined);
      throw new Error('it returned a promise');
    } catch (cause) {
      throw new FmtError('invalid-value', `the format ${quote(name)} failed: ${reasonOf(cause)}`, { cause });
    }
  }, value);
}

/** Prints a value by some formats. They also get the page's `timeZone`, unless the text or the call names one. */
export function customFormatter(steps: readonly FormatStep[], optionsOf: (call: Call) => Attributes): Formatter {
  return {
    format(value, call, isRead) {
      const { locale, zone } = call.reader;
      const inZone = steps.map((step) => ({ ...step, options: { timeZone: zone.intlId ?? zone.id, ...step.options } }));
      const result = applyFormats(inZone, value instanceof Markup ? value.html : value, locale.tag, optionsOf(call));
      return VERBATIM.format(stringOf(result ?? ''), call, isRead);
    },
  };
}
