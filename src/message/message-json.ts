import { isDate } from 'node:util/types';
import { isPlainObject } from '../common/attributes';
import { FmtError, quote, reasonOf } from '../common/fmt-error';
import { checkNesting } from '../common/limits';

import { mapArguments, splitArguments } from './message-arguments';

/** The stored form, which docs/messages-as-values.md describes. Every later release must read it. */
export interface MessageJson {
  version: 1;
  key?: string;
  basename?: string;
  args?: unknown[];
  named?: Record<string, unknown>;
  text?: string;
}

export interface MessageFields {
  readonly key?: string | undefined;
  readonly basename?: string | undefined;
  readonly args?: readonly unknown[] | undefined;
  readonly text?: string | undefined;
}

const VERSION = 1;
const NUMBERS_BEYOND_JSON = ['NaN', 'Infinity', '-Infinity', '-0'];

export function writeMessageJson({ key, basename, args = [], text }: MessageFields): MessageJson {
  if (text !== undefined) return { version: VERSION, text };
  const { positional, named } = mapArguments(splitArguments(args), writeValue);
  const json: MessageJson = { version: VERSION, key };
  if (basename !== undefined) json.basename = basename;
  if (positional.length > 0) json.args = [...positional];
  // Sorted, so that equal messages have equal JSON.
  if (named) json.named = Object.fromEntries(Object.entries(named).sort(([one], [other]) => (one < other ? -1 : 1)));
  return json;
}

function writeValue(value: unknown): unknown {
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
    const { version, key, basename, args = [], named, text } = json;
    if (version !== VERSION) refuse(place, `has the version ${quote(version)}, and this release reads ${VERSION}`);
    if (typeof text === 'string' && key === undefined) return construct({ text });
    if (typeof key !== 'string' || text !== undefined) return refuse(place, 'must have either a key or a text');
    if (basename !== undefined && typeof basename !== 'string') return refuse(`${place}.basename`, 'must be a string');
    if (!Array.isArray(args)) return refuse(`${place}.args`, 'must be an array');
    if (named !== undefined && !isPlainObject(named)) return refuse(`${place}.named`, 'must be an object');
    const values = args.map((value, index) => readValue(value, `${place}.args[${index}]`, depth));
    if (named) {
      const read = ([name, value]: [string, unknown]): [string, unknown] => [
        name,
        readValue(value, `${place}.named[${quote(name)}]`, depth),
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
