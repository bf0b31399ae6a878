import { isPlainObject } from '../common/attributes';
import type { ArgumentName } from './syntax/tree';

export interface MessageArguments {
  readonly positional: readonly unknown[];
  readonly named: Readonly<Record<string, unknown>> | undefined;
  /** Turns a host's value into the core's. It is asked as each is read, since one may lie at the end of a path. */
  readonly adopt?: (value: unknown) => unknown;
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

export function hasArguments({ positional, named }: MessageArguments): boolean {
  return positional.length > 0 || (named !== undefined && Object.keys(named).length > 0);
}

export function argumentValue(args: MessageArguments, name: ArgumentName): unknown {
  const { positional, named } = args;
  if (typeof name === 'number' && name < positional.length) return adopted(args, positional[name]);
  return named && Object.hasOwn(named, name) ? adopted(args, named[name]) : undefined;
}

export function adopted({ adopt }: MessageArguments, value: unknown): unknown {
  return adopt && typeof value === 'object' ? adopt(value) : value;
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
