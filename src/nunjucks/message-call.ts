import { isMap } from 'node:util/types';
import { type Attributes, invalidOption, isEmpty } from '../common/attributes';
import { stringOf } from '../common/fmt-error';
import { forBundle } from '../context/context';
import { type Prepared, readLocale } from '../context/operations';
import type { Translator } from '../context/translator';
import { Markup } from '../message/html/escape';
import type { Output, SlotValue } from '../message/html/layout';
import {
  hasArguments,
  mapArguments,
  type MessageArguments,
  NO_ARGUMENTS,
  someArgument,
  splitArguments,
} from '../message/message-arguments';
import type { Installation } from './installation';

/** A tag's or a filter's call of a message, in the core's terms. */
interface MessageCall {
  readonly translator: Translator;
  readonly args: MessageArguments;
  readonly substitute: SlotValue | undefined;
}

/** `attributes` are the message's own together with its named arguments. */
export function readMessageCall(
  { safeStrings }: Installation,
  enclosing: Translator,
  values: readonly unknown[],
  attributes: Attributes | undefined,
): MessageCall {
  let args = splitArguments(values);
  let translator = enclosing;
  let substitute: SlotValue | undefined;
  if (attributes) {
    const { bundle, locale: _locale, default: fallback, params, __keywords: _mark, ...named } = attributes;
    const locale = readLocale(attributes, 'locale');
    const passed = readParams(params);
    const text = fallback === undefined || fallback === null ? undefined : safeStrings.toCore(fallback);
    translator = locale ? forBundle(enclosing, bundle).inLocale(locale) : forBundle(enclosing, bundle);
    substitute = text === undefined || text instanceof Markup ? text : stringOf(text);
    args = {
      positional: [...args.positional, ...passed.positional],
      named: args.named || passed.named ? { ...args.named, ...passed.named, ...named } : named,
    };
  }
  return {
    translator,
    args: args !== NO_ARGUMENTS && someArgument(args, isObject) ? mapArguments(args, safeStrings.toCore) : args,
    substitute,
  };
}

/** What the `message` tag and its filters do. */
export function callMessage(
  output: Output,
  installation: Installation,
  enclosing: Translator,
  key: unknown,
  values: readonly unknown[],
  attributes: Attributes | undefined,
): string {
  const { translator, args, substitute } = readMessageCall(installation, enclosing, values, attributes);
  return translator.translate(key, args, output, substitute);
}

/** A message as a value in a template. Only a bundle's own text, with nothing put into it, may go on into code. */
export function messageResult(
  installation: Installation,
  enclosing: Translator,
  key: unknown,
  values: readonly unknown[],
  attributes: Attributes | undefined,
): unknown {
  const { translator, args, substitute } = readMessageCall(installation, enclosing, values, attributes);
  if (!installation.env.opts.autoescape) return translator.translate(key, args, 'raw', substitute);
  const html = translator.translate(key, args, 'html', substitute);
  const isBundlesOwn =
    typeof key === 'string' && substitute === undefined && !hasArguments(args) && !html.startsWith('???');
  return installation.safeStrings.mark(html, isBundlesOwn ? 'code' : 'html');
}

/** Gives `Markup` for a list with safe HTML in it. */
export function callOperation(
  { env, safeStrings }: Installation,
  prepared: Prepared,
  translator: Translator,
  value: unknown,
  operands: Attributes,
): unknown {
  const given = typeof value === 'object' && !isEmpty(value) ? safeStrings.toCore(value) : value;
  return prepared(given, translator, operands, env.opts.autoescape ? 'html' : 'raw');
}

function isObject(value: unknown): boolean {
  return typeof value === 'object';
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
