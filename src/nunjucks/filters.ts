import type { Attributes } from '../common/attributes';
import { FmtError, quote } from '../common/fmt-error';
import { forBundle } from '../context/context';
import { sortByMessage } from '../context/sort-by-message';
import { ValueFormats, type ValueOperation } from '../context/value-formats';
import { escapeJs } from '../message/escape';
import type { Output } from '../message/layout';
import type { Filter, TemplateContext } from './internals';
import { callMessage } from './message-call';
import { type Installation, Render } from './render';

interface FilterCall {
  readonly render: Render;
  readonly context: TemplateContext;
  readonly subject: unknown;
  readonly values: readonly unknown[];
  readonly attributes: Attributes | undefined;
}

const FILTERS = {
  message: (call) => {
    const { autoescape, installation } = call.render;
    return autoescape ? installation.safeStrings.mark(message(call, 'html')) : message(call, 'raw');
  },
  messageText: (call) => message(call, 'text'),
  messageJs: (call) => call.render.installation.safeStrings.mark(escapeJs(message(call, 'text'))),
  formatNumber: valueFilter('formatNumber'),
  formatDate: valueFilter('formatDate'),
  parseNumber: valueFilter('parseNumber'),
  parseDate: valueFilter('parseDate'),
  sortByMessage: (call) => {
    const attributes = namedOnly(call);
    const translator = forBundle(call.render.translatorIn(call.context), attributes.bundle);
    return sortByMessage(call.subject, attributes, translator).items;
  },
} satisfies Record<string, (call: FilterCall) => unknown>;

export type FilterName = keyof typeof FILTERS;
export const FILTER_NAMES = Object.keys(FILTERS) as FilterName[];

export function createFilter(name: FilterName, installation: Installation): Filter {
  const apply: (call: FilterCall) => unknown = FILTERS[name];
  return function (subject, ...values) {
    const attributes = takeKeywords(values);
    try {
      return apply({ render: Render.of(this, installation), context: this, subject, values, attributes });
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      throw new FmtError(error.code, `${name}: ${error.message}`, { input: error.input, cause: error });
    }
  };
}

/** Removes Nunjucks' keyword arguments from the end of `values`. */
function takeKeywords(values: unknown[]): Attributes | undefined {
  const last = values.at(-1);
  if (typeof last !== 'object' || last === null || !Object.hasOwn(last, '__keywords')) return undefined;
  const { __keywords: _mark, ...attributes } = values.pop() as Attributes;
  return attributes;
}

function message({ render, context, subject, values, attributes }: FilterCall, output: Output): string {
  return callMessage(
    render.translatorIn(context),
    { key: subject, values, attributes },
    output,
    render.installation.safeStrings,
  );
}

/** One object of options may stand for the named attributes. */
function namedOnly({ values, attributes }: FilterCall): Attributes {
  if (values.length === 0) return attributes ?? {};
  const [options] = values;
  if (values.length === 1 && typeof options === 'object' && !(options instanceof String))
    return { ...options, ...attributes };
  throw new FmtError('invalid-option', `${quote(options)} needs an attribute's name, as in type="currency"`, {
    input: options,
  });
}

function valueFilter(operation: ValueOperation): (call: FilterCall) => unknown {
  return (call) =>
    ValueFormats.of(call.render.installation.engine).recall(operation, namedOnly(call))(
      call.subject,
      call.render.state,
    );
}
