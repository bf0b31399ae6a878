import { isPlainObject } from '../common/attributes';
import { stringOf } from '../common/fmt-error';
import { momentOf } from '../date/moment';
import { intlObject } from '../locale/intl-objects';
import { formatList } from '../message/arguments/list-argument';
import { VERBATIM } from '../message/arguments/plain-argument';
import type { Call, Formatter } from '../message/call';
import type { Slot, SlotValue } from '../message/html/layout';
import type { NestedMessage, ValueArgument } from '../message/syntax/tree';
import { decimalOf, plainText } from '../number/decimal';
import { optionOf, valueAtPath } from './values';

/** i18next hands all of a call's values to `Intl`. These are the ones that it heeds. */
const INTL_OPTIONS: Partial<Record<ValueArgument['type'], string[]>> = {
  number: (
    'style currency currencyDisplay currencySign unit unitDisplay notation compactDisplay signDisplay useGrouping roundingMode ' +
    'minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits'
  ).split(' '),
  date: 'dateStyle timeStyle weekday era year month day hour minute second hour12 hourCycle timeZone timeZoneName'.split(
    ' ',
  ),
  list: ['type', 'style'],
};

export function i18nextSlot(part: ValueArgument | NestedMessage): Slot<Call> {
  return part.type === 'nested' ? new NestedSlot(part) : new Interpolation(part);
}

class Interpolation implements Slot<Call> {
  constructor(private readonly argument: ValueArgument) {}

  valueFrom(call: Call, isRead: boolean): SlotValue {
    const { type, name, source } = this.argument;
    const value = valueAtPath(call.args, name);
    if (value === undefined) return Object.hasOwn(call.args.named ?? {}, name) ? '' : source;
    if (value === null || value === '') return '';
    return (type === 'plain' ? VERBATIM : this).format(value, call, isRead);
  }

  format(...[value, call, isRead]: Parameters<Formatter['format']>): SlotValue {
    const { locale, zone } = call.reader;
    const options = this.optionsFor(call);
    if (this.argument.type === 'list') return formatList(value, options, VERBATIM, call, isRead);
    if (this.argument.type === 'number') {
      const number = typeof value === 'number' ? value : (plainText(decimalOf(value)) as `${number}`);
      return intlObject(Intl.NumberFormat, locale, options).format(number);
    }
    const { instant, wall } = momentOf(value, zone);
    const timeZone = options.timeZone ?? zone.intlId;
    return intlObject(Intl.DateTimeFormat, locale, { ...options, timeZone: stringOf(timeZone ?? 'UTC') }).format(
      timeZone ? instant : wall,
    );
  }

  private optionsFor({ args }: Call): Record<string, unknown> {
    const { type, name, intlOptions } = this.argument;
    const { named = {} } = args;
    const [formatParams, replace] = [optionOf(args, 'formatParams'), optionOf(args, 'replace')];
    const own = isPlainObject(formatParams) ? formatParams[name] : undefined;
    const given = {
      ...named,
      ...(isPlainObject(replace) && replace),
      [name]: undefined,
      ...(isPlainObject(own) && own),
    };
    const heeded = INTL_OPTIONS[type]!.filter((option) =>
      ['string', 'number', 'boolean'].includes(typeof given[option]),
    );
    const options = { ...intlOptions, ...Object.fromEntries(heeded.map((option) => [option, given[option]])) };
    return intlOptions?.style === 'currency' ? { ...options, style: 'currency' } : options;
  }
}

class NestedSlot implements Slot<Call> {
  constructor(private readonly nested: NestedMessage) {}

  valueFrom(call: Call): SlotValue {
    const { args, reader, output } = call;
    const textOf = (parts: NestedMessage['key']): string =>
      parts
        .map((part) =>
          typeof part === 'string'
            ? part
            : String(new Interpolation(part).valueFrom({ ...call, output: 'raw' }, false)),
        )
        .join('');
    const own = Array.from(this.nested.values, ([name, value]): [string, unknown] => {
      if (Array.isArray(value)) return [name, textOf(value)];
      if ('constant' in value) return [name, value.constant];
      const passed = valueAtPath(args, value.name);
      // Written into JSON without quotes, digits become a number.
      return [name, typeof passed === 'string' && /^-?\d+(?:\.\d+)?$/.test(passed) ? Number(passed) : passed];
    });
    const [passed, replace] = [Object.fromEntries(own), optionOf(args, 'replace')];
    const named = {
      ...args.named,
      defaultValue: undefined,
      ...passed,
      replace: isPlainObject(replace) ? { ...replace, ...passed } : undefined,
    };
    return reader.translateNested(textOf(this.nested.key), { ...args, named }, output);
  }
}
