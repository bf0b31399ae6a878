import type { Attributes } from '../../common/attributes';
import { reasonOf, stringOf } from '../../common/fmt-error';
import { intlObject } from '../../locale/intl-objects';
import { requireLocale } from '../../locale/locale';
import { unfilled } from '../../message/arguments/argument-slot';
import type { Call, Reader } from '../../message/call';
import { toEntity } from '../../message/html/escape';
import type { Slot } from '../../message/html/layout';
import { syntaxError, type ValueArgument } from '../../message/syntax/tree';
import type { TextSyntax } from '../../message/text-syntax';
import { formatParamsOf, intlOptionsFor } from '../intl-options';
import { parseI18next } from '../parse-i18next';
import { formatDateTime, NestedSlot, unknownFormat } from '../slots';
import { valueAtPath } from '../values';

const ESCAPED = /[&<>"'/]/g;

/** i18next's texts as its own `t` prints them: as a plain string, whose values are escaped wherever they stand. */
export const PLAIN_SYNTAX: TextSyntax = {
  parse: parseI18next,
  slotFor: (part) => (part.type === 'nested' ? new NestedSlot(part, placeholderSlot) : placeholderSlot(part)),
};

function placeholderSlot(argument: ValueArgument): Slot<Call> {
  const { name, style, source } = argument;
  const isRaw = source.startsWith('{{-');
  return {
    valueFrom(call) {
      const { named = {} } = call.args;
      const values = typeof named.replace === 'object' && named.replace ? (named.replace as Attributes) : named;
      const value = Object.hasOwn(values, name) ? values[name] : valueAtPath({ positional: [], named: values }, name);
      if (value === undefined) return style === '' && Object.hasOwn(named, name) ? '' : unfilled(call, name, source);
      const text = value === null ? '' : style === '' ? stringOf(value) : formatted(value, argument, call);
      const escapes = !isRaw && (named.interpolation as { escapeValue: unknown }).escapeValue;
      return escapes ? text.replace(ESCAPED, (found) => (found === '/' ? '&#x2F;' : toEntity(found))) : text;
    },
  };
}

/** As in i18next, a value that its format refuses prints as it is. */
function formatted(value: unknown, argument: ValueArgument, call: Call): string {
  try {
    return formatByIntl(value, argument, call);
  } catch (error) {
    (call.reader as PlainReader).reportUnformatted(reasonOf(error));
    return stringOf(value);
  }
}

export interface PlainReader extends Reader {
  reportUnformatted(reason: string): void;
}

function formatByIntl(value: unknown, argument: ValueArgument, { args, reader }: Call): string {
  if (argument.type === 'plain') throw syntaxError(unknownFormat(argument));
  const own = formatParamsOf(argument, args);
  const tag = own.locale ?? own.lng ?? args.named?.locale;
  const locale = tag ? requireLocale(tag) : reader.locale;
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
