import { isPlainObject } from '../common/attributes';
import type { ArgumentName } from './syntax/tree';

export interface MessageArguments {
  readonly positional: readonly unknown[];
  readonly named: Readonly<Record<string, unknown>> | undefined;
}

export const NO_ARGUMENTS: MessageArguments = { positional: [], named: undefined };

/** A last plain object holds the named arguments. */
export function splitArguments(values: readonly unknown[]): MessageArguments {
  if (values.length === 0) return NO_ARGUMENTS;
  const last = values[values.length - 1];
  return isPlainObject(last)
    ? { positional: values.slice(0, -1), named: last }
    : { positional: values, named: undefined };
}

/** Reads what i18next's `t` takes after the key: a default text, values in an object of any class, and options among them. */
export function asI18nextValues(args: MessageArguments): {
  values: MessageArguments;
  lng?: string;
  ns?: string;
  defaultValue?: string;
} {
  if (args === NO_ARGUMENTS) return { values: args };
  const [first] = args.positional;
  const given =
    args.named ?? (typeof first === 'object' ? (first as MessageArguments['named'] | null) : undefined) ?? {};
  const textOf = (value: unknown): string | undefined =>
    typeof value === 'string' && value !== '' ? value : undefined;
  return {
    values: {
      positional: args.positional,
      named: isPlainObject(given.replace) ? { ...given, ...given.replace } : given,
    },
    lng: textOf(given.lng),
    ns: textOf(given.ns),
    defaultValue: typeof given.defaultValue === 'string' ? given.defaultValue : textOf(first),
  };
}

export function hasArguments({ positional, named }: MessageArguments): boolean {
  return positional.length > 0 || (named !== undefined && Object.keys(named).length > 0);
}

export function argumentValue({ positional, named }: MessageArguments, name: ArgumentName): unknown {
  if (typeof name === 'number' && name < positional.length) return positional[name];
  return named && Object.hasOwn(named, name) ? named[name] : undefined;
}

/** i18next's way: `user.name` is that name, or else a path through the values. No path leads to an inherited method. */
export function valueAtPath(args: MessageArguments, name: ArgumentName): unknown {
  const own = argumentValue(args, name);
  if (own !== undefined || typeof name === 'number') return own;
  return name.split('.').reduce<unknown>((within, step) => {
    if (typeof within !== 'object' || within === null || step === '__proto__') return undefined;
    const value = (within as Record<string, unknown>)[step];
    return typeof value === 'function' ? undefined : value;
  }, args.named);
}

export function someArgument({ positional, named }: MessageArguments, test: (value: unknown) => boolean): boolean {
  return positional.some(test) || (named !== undefined && Object.values(named).some(test));
}

export function mapArguments(
  { positional, named }: MessageArguments,
  map: (value: unknown) => unknown,
): MessageArguments {
  return {
    positional: positional.map(map),
    named: named && Object.fromEntries(Object.entries(named).map(([name, value]) => [name, map(value)])),
  };
}
