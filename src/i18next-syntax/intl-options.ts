import { isPlainObject } from '../common/attributes';
import type { MessageArguments } from '../message/message-arguments';
import type { ValueArgument } from '../message/syntax/tree';
import { optionOf } from './values';

/** i18next hands all of a call's values to `Intl`. These are the ones that it heeds. */
const HEEDED: Partial<Record<ValueArgument['type'], string>> = {
  number:
    'style currency currencyDisplay currencySign unit unitDisplay notation compactDisplay signDisplay useGrouping roundingMode ' +
    'roundingIncrement roundingPriority trailingZeroDisplay numberingSystem ' +
    'minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits',
  date:
    'dateStyle timeStyle weekday era year month day dayPeriod hour minute second fractionalSecondDigits hour12 hourCycle ' +
    'timeZone timeZoneName calendar numberingSystem',
  relative: 'range style numeric',
  list: 'type style',
};

/** What `formatParams` has for one placeholder. */
export function formatParamsOf({ name }: ValueArgument, args: MessageArguments): Readonly<Record<string, unknown>> {
  const all = optionOf(args, 'formatParams');
  return isPlainObject(all) && isPlainObject(all[name]) ? all[name] : {};
}

/** Those in the text, under those of the call, under its `formatParams`. */
export function intlOptionsFor(argument: ValueArgument, args: MessageArguments): Record<string, unknown> {
  const { type, name, intlOptions } = argument;
  const replace = optionOf(args, 'replace');
  const given = {
    ...args.named,
    ...(isPlainObject(replace) && replace),
    [name]: undefined,
    ...formatParamsOf(argument, args),
  };
  const heeded = HEEDED[type]!.split(' ').filter((option) =>
    ['string', 'number', 'boolean'].includes(typeof given[option]),
  );
  const options = { ...intlOptions, ...Object.fromEntries(heeded.map((option) => [option, given[option]])) };
  return intlOptions?.style === 'currency' ? { ...options, style: 'currency' } : options;
}

/** As in i18next, a format of the application's own gets all of the call's values, under its `formatParams`. */
export function customOptionsFor(argument: ValueArgument, args: MessageArguments): Record<string, unknown> {
  const replace = optionOf(args, 'replace');
  return { ...args.named, ...(isPlainObject(replace) && replace), ...formatParamsOf(argument, args) };
}
