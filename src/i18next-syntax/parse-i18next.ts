// Parses a text in i18next's syntax into the same tree as Java's parser gives. The options of a `$t(…)` are read here,
// before any value is filled in, so a visitor's value cannot change them.

import { isPlainObject } from '../common/attributes';
import { quote } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import type { CustomFormats, FormatStep } from '../message/arguments/custom-format';
import {
  type MessagePart,
  type NestedMessage,
  type PassedValue,
  syntaxError,
  type ValueArgument,
} from '../message/syntax/tree';

export const FORMATS = new Map<string, ValueArgument['type']>([
  ['number', 'number'],
  ['currency', 'number'],
  ['datetime', 'date'],
  ['relativetime', 'relative'],
  ['list', 'list'],
]);

/** The option that may go without its name, as in `currency(EUR)`. */
const LONE_OPTIONS = new Map([
  ['currency', 'currency'],
  ['relativetime', 'range'],
]);

/** The bounds keep a text full of unclosed ones from taking quadratic time. */
const PLACEHOLDER = `\\{\\{(.{1,${LIMITS.textLength}}?)\\}\\}`;
const NESTING = `\\$t\\(((?:[^()"']|"[^"]{0,${LIMITS.textLength}}"|'[^']{0,${LIMITS.textLength}}'){1,${LIMITS.textLength}})\\)`;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, 'g');
const PLACEHOLDERS_AND_NESTINGS = new RegExp(`${PLACEHOLDER}|${NESTING}`, 'g');
const FORMAT = /^([\w-]+)\s*(?:\(([^()]*)\))?$/;
/** Marks a placeholder that stands for a whole JSON value. */
const BARE = '\0';

/** Reads i18next's `{{name}}`, `{{name, format}}` and `$t(key)`. All else is text, and so is `$t(…)` in a default. */
export function parseI18next(text: string, isDefault = false): MessagePart[] {
  if (text === '') return [text];
  const pattern = isDefault ? PLACEHOLDERS : PLACEHOLDERS_AND_NESTINGS;
  const parts: MessagePart[] = [];
  let at = 0;
  for (const { 0: source, 1: placeholder, 2: nesting, index } of text.matchAll(pattern)) {
    parts.push(
      text.slice(at, index),
      placeholder === undefined ? readNesting(source, nesting!) : readPlaceholder(source, placeholder),
    );
    at = index + source.length;
  }
  return [...parts, text.slice(at)].filter((part) => part !== '');
}

function readPlaceholder(source: string, inside: string): ValueArgument {
  const [written = '', ...formats] = inside.replace(/^-/, '').split(',');
  const name = /^\d{1,9}$/.test(written.trim()) ? Number(written) : written.trim();
  const style = formats.join(',').trim();
  const placeholder = `{{${name}}}`;
  const [, word = '', options = ''] = FORMAT.exec(style) ?? [];
  const format = word.toLowerCase();
  // A format that is unknown stays in the style, for the slot to judge.
  const type = FORMATS.get(format) ?? 'plain';
  const lone = options.trim() === '' || options.includes(':') ? undefined : LONE_OPTIONS.get(format);
  const given = readOptions(lone ? `${lone}:${options}` : options);
  return {
    type,
    name,
    style,
    source,
    placeholder,
    intlOptions: format === 'currency' ? { ...given, style: 'currency' } : given,
  };
}

/** The formats of `{{d, shortDay(a: 1), upper}}`. Returns undefined unless all of them are the application's own. */
export function customFormatsOf({ style }: ValueArgument, formats: CustomFormats): FormatStep[] | undefined {
  if (style === '' || formats.size === 0) return undefined;
  const steps = style.split(/,(?![^()]*\))/).map((written) => {
    const [, name = '', options = ''] = FORMAT.exec(written.trim()) ?? [];
    return { name, format: formats.get(name.toLowerCase()), options: readOptions(options) };
  });
  return steps.every((step): step is FormatStep & typeof step => step.format !== undefined) ? steps : undefined;
}

/** `minimumFractionDigits: 2; useGrouping: false` */
function readOptions(text: string): Record<string, unknown> {
  const entries = text.split(';').flatMap((option): [string, unknown][] => {
    const [name = '', ...rest] = option.split(':');
    const value = rest.join(':').trim().replace(/^'|'$/g, '');
    return value === '' ? [] : [[name.trim(), /^(?:true|false|0|[1-9]\d*)$/.test(value) ? JSON.parse(value) : value]];
  });
  return Object.fromEntries(entries);
}

function readNesting(source: string, inside: string): NestedMessage {
  const [, key = '', options] = /^([^,]*)(?:,([^]*))?$/.exec(inside)!;
  const values = Object.entries(options === undefined ? {} : readValues(source, options)).map(
    ([name, value]) => [name, passedValueOf(value)] as const,
  );
  return { type: 'nested', source, key: placeholdersIn(key.trim()), values: new Map(values) };
}

function passedValueOf(value: unknown): PassedValue {
  if (typeof value !== 'string') return { constant: value };
  const parts = placeholdersIn(value);
  return parts.length === 2 && parts[0] === BARE ? (parts[1] as ValueArgument) : parts;
}

function placeholdersIn(text: string): (string | ValueArgument)[] {
  return parseI18next(text, true) as (string | ValueArgument)[];
}

/** i18next fills the placeholders and then reads the JSON. Read first, it cannot be changed by a value. */
function readValues(source: string, options: string): Record<string, unknown> {
  const json = (options.includes('"') ? options : options.replaceAll("'", '"')).replace(
    /"(?:[^"\\]|\\.)*"|\{\{[^{}"]+\}\}/g,
    (token) => (token.startsWith('"') ? token : JSON.stringify(BARE + token)),
  );
  let values: unknown;
  try {
    values = JSON.parse(json);
  } catch {
    values = undefined;
  }
  if (!isPlainObject(values)) throw syntaxError(`in ${quote(source)}, only a JSON object may follow the key`);
  return values;
}
