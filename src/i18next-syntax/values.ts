import type { CallOptions } from '../catalog/syntax';
import { isPlainObject } from '../common/attributes';
import { adopted, argumentValue, type MessageArguments, NO_ARGUMENTS } from '../message/message-arguments';
import type { ArgumentName } from '../message/syntax/tree';

/** One of the options that i18next takes among the values. They may be in an object of any class. */
export function optionOf({ named, positional: [first] }: MessageArguments, name: string): unknown {
  const value = named?.[name];
  // A count of null still chooses a plural form.
  return value !== undefined || isPlainObject(first) ? value : memberOf(first, name);
}

/** A text in second place is the default. */
export function callOptionsOf(args: MessageArguments): CallOptions | undefined {
  if (args === NO_ARGUMENTS) return undefined;
  const defaultValue = optionOf(args, 'defaultValue');
  return {
    locale: filledText(optionOf(args, 'lng')),
    basename: filledText(optionOf(args, 'ns')),
    substitute: typeof defaultValue === 'string' ? defaultValue : filledText(args.positional[0]),
  };
}

/** `user.name` is that name, or else a path through the values. Those under `replace` come first, and are never options. */
export function valueAtPath(args: MessageArguments, name: ArgumentName): unknown {
  if (typeof name === 'number') return argumentValue(args, name);
  for (const values of [optionOf(args, 'replace'), args.named, args.positional[0]]) {
    const own = memberOf(values, name);
    const value = own === undefined && name.includes('.') ? name.split('.').reduce(memberOf, values) : own;
    if (value !== undefined) return adopted(args, value);
  }
  return undefined;
}

/** No name leads to a method or a prototype. */
function memberOf(values: unknown, name: string): unknown {
  if (typeof values !== 'object' || values === null || name === '__proto__') return undefined;
  const value = (values as Record<string, unknown>)[name];
  return typeof value === 'function' ? undefined : value;
}

function filledText(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}
