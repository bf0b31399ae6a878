import { isMap } from 'node:util/types';
import { type Attributes, invalidOption, isEmpty } from '../common/attributes';
import { stringOf } from '../common/fmt-error';
import { forBundle } from '../context/context';
import type { Translator } from '../context/translator';
import { readLocale } from '../context/value-formats';
import { Markup } from '../message/escape';
import type { Output } from '../message/layout';
import {
  mapArguments,
  type MessageArguments,
  NO_ARGUMENTS,
  someArgument,
  splitArguments,
} from '../message/message-arguments';
import type { SafeStrings } from './safe-strings';

export interface MessageCall {
  readonly key: unknown;
  readonly values: readonly unknown[];
  /** The message's own attributes together with its named arguments. */
  readonly attributes: Attributes | undefined;
}

const isObject = (value: unknown): boolean => typeof value === 'object';

/** What the `message` tag and its filters do. */
export function callMessage(
  enclosing: Translator,
  { key, values, attributes }: MessageCall,
  output: Output,
  safeStrings: SafeStrings,
): string {
  const toCore = (args: MessageArguments): MessageArguments =>
    args !== NO_ARGUMENTS && someArgument(args, isObject) ? mapArguments(args, safeStrings.toCore) : args;
  if (!attributes) return enclosing.translate(key, toCore(splitArguments(values)), output);

  const { bundle, locale: _locale, default: fallback, params, ...named } = attributes;
  const locale = readLocale(attributes, 'locale');
  const translator = locale ? forBundle(enclosing, bundle).inLocale(locale) : forBundle(enclosing, bundle);
  const given = splitArguments(values);
  const passed = readParams(params);
  const args = {
    positional: [...given.positional, ...passed.positional],
    named: { ...given.named, ...passed.named, ...named },
  };
  const substitute = safeStrings.toCore(fallback ?? undefined);
  const text = substitute === undefined || substitute instanceof Markup ? substitute : stringOf(substitute);
  return translator.translate(key, toCore(args), output, text);
}

function readParams(params: unknown): MessageArguments {
  if (isEmpty(params)) return NO_ARGUMENTS;
  if (Array.isArray(params)) return splitArguments(params);
  if (typeof params !== 'object' || params instanceof String)
    throw invalidOption('params', params, 'an array or an object');
  return {
    positional: [],
    named: (isMap(params) ? Object.fromEntries(params as Map<string, unknown>) : params) as Attributes,
  };
}
