import type { Attributes } from '../common/attributes';
import { reasonOf, stringOf } from '../common/fmt-error';
import { intlObject } from '../locale/intl-objects';
import { type Locale, requireLocale } from '../locale/locale';
import { unfilled } from '../message/arguments/argument-slot';
import { applyFormats, type CustomFormats } from '../message/arguments/custom-format';
import type { Call, Reader } from '../message/call';
import { toEntity } from '../message/html/escape';
import type { Slot } from '../message/html/layout';
import { syntaxError, type ValueArgument } from '../message/syntax/tree';
import type { TextSyntax } from '../message/text-syntax';
import { customOptionsFor, formatParamsOf, intlOptionsFor } from '../i18next-syntax/intl-options';
import { customFormatsOf, parseI18next } from '../i18next-syntax/parse-i18next';
import { formatDateTime, NestedSlot, unknownFormat } from '../i18next-syntax/slots';
import { valueAtPath } from '../i18next-syntax/values';

const ESCAPED = /[&<>"'/]/g;

/** i18next's texts as its own `t` prints them: as a plain string, whose values are escaped wherever they stand. */
export function plainSyntax(formats: CustomFormats): TextSyntax {
  return {
    formats,
    parse: parseI18next,
    slotFor: (part) =>
      part.type === 'nested'
        ? new NestedSlot(part, (argument) => placeholderSlot(argument, formats, true))
        : placeholderSlot(part, formats, false),
  };
}

/** `isNested` is true for a placeholder within a `$t(…)`. */
function placeholderSlot(argument: ValueArgument, formats: CustomFormats, isNested: boolean): Slot<Call> {
  const { name, style, source } = argument;
  const isRaw = source.startsWith('{{-');
  const steps = customFormatsOf(argument, formats);
  const format = (value: unknown, call: Call): unknown => {
    // Services choose a context by a format that tells whether a value is there, so that one gets a missing value too.
    if ((value === undefined || value === null) && !(steps && isNested)) return value;
    if (steps) return applyFormats(steps, value, localeFor(argument, call).tag, customOptionsFor(argument, call.args));
    if (argument.type === 'plain') throw syntaxError(unknownFormat(argument, formats));
    return formatByIntl(value, argument, call);
  };
  return {
    valueFrom(call) {
      const { named = {} } = call.args;
      const values = typeof named.replace === 'object' && named.replace ? (named.replace as Attributes) : named;
      const given = Object.hasOwn(values, name) ? values[name] : valueAtPath({ positional: [], named: values }, name);
      const value = style === '' ? given : formatted(given, format, call);
      if (value === undefined) return style === '' && Object.hasOwn(named, name) ? '' : unfilled(call, name, source);
      const text = value === null ? '' : stringOf(value);
      const escapes = !isRaw && (named.interpolation as { escapeValue: unknown }).escapeValue;
      return escapes ? text.replace(ESCAPED, (found) => (found === '/' ? '&#x2F;' : toEntity(found))) : text;
    },
  };
}

/** As in i18next, a value that its format refuses prints as it is. */
function formatted(value: unknown, format: (value: unknown, call: Call) => unknown, call: Call): unknown {
  try {
    return format(value, call);
  } catch (error) {
    (call.reader as PlainReader).reportUnformatted(reasonOf(error));
    return value;
  }
}

export interface PlainReader extends Reader {
  reportUnformatted(reason: string): void;
}

function localeFor(argument: ValueArgument, { args, reader }: Call): Locale {
  const own = formatParamsOf(argument, args);
  const tag = own.locale ?? own.lng ?? args.named?.locale;
  return tag ? requireLocale(tag) : reader.locale;
}

function formatByIntl(value: unknown, argument: ValueArgument, call: Call): string {
  const { args, reader } = call;
  const locale = localeFor(argument, call);
  const options = intlOptionsFor(argument, args);
  if (argument.type === 'number') return intlObject(Intl.NumberFormat, locale, options).format(value as number);
  if (argument.type === 'list') return intlObject(Intl.ListFormat, locale, options).format(value as string[]);
  if (argument.type === 'relative')
    return intlObject(Intl.RelativeTimeFormat, locale, options).format(
      value as number,
      (options.range ?? 'day') as 'day',
    );
  return formatDateTime(Number(value), options, locale, reader.zone);
}
