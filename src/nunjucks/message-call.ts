import { isMap } from 'node:util/types';
import { type Attributes, invalidOption, isEmpty } from '../common/attributes';
import { stringOf } from '../common/fmt-error';
import { forBundle } from '../context/context';
import { type Prepared, readLocale } from '../context/operations';
import type { Translator } from '../context/translator';
import { Markup } from '../message/html/escape';
import type { Output, SlotValue } from '../message/html/layout';
import { hasArguments, type MessageArguments, NO_ARGUMENTS, splitArguments } from '../message/message-arguments';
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
  const adopt = safeStrings.toCore;
  const given = splitArguments(values);
  if (!attributes) {
    const args = given === NO_ARGUMENTS ? given : { positional: given.positional, named: given.named, adopt };
    return { translator: enclosing, args, substitute: undefined };
  }
  const { bundle, locale: _locale, default: fallback, params, __keywords: _mark, ...own } = attributes;
  const locale = readLocale(attributes, 'locale');
  const passed = readParams(params);
  const text = fallback === undefined || fallback === null ? undefined : adopt(fallback);
  const named = given.named || passed.named ? { ...given.named, ...passed.named, ...own } : own;
  return {
    translator: locale ? forBundle(enclosing, bundle).inLocale(locale) : forBundle(enclosing, bundle),
    args: { positional: [...given.positional, ...passed.positional], named, adopt },
    substitute: text === undefined || text instanceof Markup ? text : stringOf(text),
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
  const addsNothing = typeof key === 'string' && substitute === undefined && !hasArguments(args);
  // A key that is missing prints as `???key???`, and the key may be a visitor's text. So only a text that was found counts.
  const entry = addsNothing ? translator.find(key, args) : undefined;
  return entry
    ? installation.safeStrings.mark(translator.format(entry, args, 'html'), 'code')
    : installation.safeStrings.mark(translator.translate(key, args, 'html', substitute), 'html');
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
