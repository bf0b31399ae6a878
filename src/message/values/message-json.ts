import { isDate } from 'node:util/types';
import { isPlainObject } from '../../common/attributes';
import { FmtError, quote, reasonOf } from '../../common/fmt-error';
import { checkNesting } from '../../common/limits';
import { mapArguments, splitArguments } from '../message-arguments';

/** The stored form, which docs/messages-as-values.md describes. Every later release must read it. */
export interface MessageJson {
  /** The version of this format. */
  version: 1;
  /** The key. A raw message has `text` instead. */
  key?: string;
  /** The bundle, if one was named. */
  basename?: string;
  /** The positional arguments. */
  args?: unknown[];
  /** The named arguments. */
  named?: Record<string, unknown>;
  /** The text of a message that is never translated. */
  text?: string;
  /** The items of arguments that are arrays, by index or name. A release that knows no lists reads their text in `args` or `named`. */
  lists?: Record<string, unknown[]>;
}

export interface MessageFields {
  readonly key?: string | undefined;
  readonly basename?: string | undefined;
  readonly args?: readonly unknown[] | undefined;
  readonly text?: string | undefined;
}

export const STORED_FIELDS = ['version', 'key', 'basename', 'args', 'named', 'text', 'lists'];

const VERSION = 1;
const NUMBERS_BEYOND_JSON = ['NaN', 'Infinity', '-Infinity', '-0'];

export function writeMessageJson({ key, basename, args = [], text }: MessageFields): MessageJson {
  if (text !== undefined) return { version: VERSION, text };
  const given = splitArguments(args);
  const { positional, named } = mapArguments(given, writeValue);
  const json: MessageJson = { version: VERSION, key };
  if (basename !== undefined) json.basename = basename;
  if (positional.length > 0) json.args = [...positional];
  if (named) json.named = sorted(Object.entries(named));
  const lists = Object.entries<unknown>({ ...given.named, ...Object.fromEntries(given.positional.entries()) }).filter(
    ([, value]) => Array.isArray(value),
  );
  if (lists.length > 0) json.lists = sorted(lists.map(([name, items]) => [name, (items as unknown[]).map(writeValue)]));
  return json;
}

/** So that equal messages have equal JSON. */
function sorted<Value>(entries: [string, Value][]): Record<string, Value> {
  return Object.fromEntries(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
}

function writeValue(value: unknown): unknown {
  if (Array.isArray(value)) return String(value);
  if (value === undefined) return { type: 'undefined' };
  if (typeof value === 'bigint') return { type: 'bigint', value: String(value) };
  if (Object.is(value, -0)) return { type: 'number', value: '-0' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { type: 'number', value: String(value) };
  if (isDate(value)) return { type: 'date', value: value.toJSON() };
  if (typeof value !== 'object' || value === null) return value;
  return { type: 'message', value: writeMessageJson(value) };
}

export function readMessageJson<Message>(input: unknown, construct: (fields: MessageFields) => Message): Message {
  const refuse = (place: string, reason: string): never => {
    throw new FmtError('invalid-json', `This is not a stored message: ${place} ${reason}`, { input });
  };

  function readMessage(json: unknown, place: string, depth: number): Message {
    checkNesting(depth, 'the messages');
    if (!isPlainObject(json)) return refuse(place, `must be an object, not ${quote(json)}`);
    const { version, key, basename, args = [], named, text, lists = {} } = json;
    if (version !== VERSION) refuse(place, `has the version ${quote(version)}, and this release reads ${VERSION}`);
    if (typeof text === 'string' && key === undefined) return construct({ text });
    if (typeof key !== 'string' || text !== undefined) return refuse(place, 'must have either a key or a text');
    if (basename !== undefined && typeof basename !== 'string') return refuse(`${place}.basename`, 'must be a string');
    if (!Array.isArray(args)) return refuse(`${place}.args`, 'must be an array');
    if (named !== undefined && !isPlainObject(named)) return refuse(`${place}.named`, 'must be an object');
    if (!isPlainObject(lists)) return refuse(`${place}.lists`, 'must be an object');
    const readArgument = (name: string | number, value: unknown, at: string): unknown => {
      if (!Object.hasOwn(lists, name)) return readValue(value, at, depth);
      const items = lists[name];
      const listAt = `${place}.lists[${quote(name)}]`;
      return Array.isArray(items)
        ? items.map((item) => readValue(item, listAt, depth))
        : refuse(listAt, 'must be an array');
    };
    const values = args.map((value, index) => readArgument(index, value, `${place}.args[${index}]`));
    if (named) {
      const read = ([name, value]: [string, unknown]): [string, unknown] => [
        name,
        readArgument(name, value, `${place}.named[${quote(name)}]`),
      ];
      values.push(Object.fromEntries(Object.entries(named).map(read)));
    }
    return construct({ key, basename, args: values });
  }

  function readValue(json: unknown, place: string, depth: number): unknown {
    if (json === null || ['string', 'number', 'boolean'].includes(typeof json)) return json;
    const { type, value } = isPlainObject(json) ? json : {};
    const text = typeof value === 'string' ? value : '';
    if (type === 'undefined') return undefined;
    if (type === 'message') return readMessage(value, `${place}.value`, depth + 1);
    if (type === 'bigint' && /^-?\d{1,1000}$/.test(text)) return BigInt(text);
    if (type === 'number' && NUMBERS_BEYOND_JSON.includes(text)) return Number(text);
    if (type === 'date' && value === null) return new Date(NaN);
    if (type === 'date' && new Date(text).toJSON() === text) return new Date(text);
    return refuse(place, 'is not an argument of a known type');
  }

  let json = input;
  try {
    if (typeof input === 'string') json = JSON.parse(input);
  } catch (error) {
    refuse('the text', `is not JSON (${reasonOf(error)})`);
  }
  return readMessage(json, 'message', 1);
}
