import { isDate } from 'node:util/types';
import { checkNames, invalidOption, isPlainObject } from '../../common/attributes';
import { stringOf } from '../../common/fmt-error';
import { checkNesting } from '../../common/limits';
import { epochMillisecondsOf } from '../../date/moment';
import { mapArguments, splitArguments } from '../message-arguments';
import { type MessageFields, type MessageJson, readMessageJson, STORED_FIELDS, writeMessageJson } from './message-json';
import type { ArgumentsOf, DefaultMessages, KeyOf, MessagesOf } from './message-types';

let construct: (fields: MessageFields) => LocalizableMessage;

/** A key with its arguments, to be translated later for whoever reads it. `msg` makes one. It cannot be changed. */
export class LocalizableMessage {
  /** The key. It is undefined for a message that `raw` made. */
  readonly key: string | undefined;
  /** The bundle that has the key, if one was named. */
  readonly basename: string | undefined;
  /** The arguments. If the last is a plain object, it holds the named ones. */
  readonly args: readonly unknown[];
  /** The text of a message that is never translated. */
  readonly text: string | undefined;
  readonly #depth: number;

  static {
    construct = (fields) => new LocalizableMessage(fields);
  }

  private constructor({ key, basename, args = [], text }: MessageFields) {
    const { positional, named } = mapArguments(splitArguments(args), settle);
    this.key = key;
    this.basename = basename;
    this.args = Object.freeze(named ? [...positional, Object.freeze(named)] : positional);
    this.text = text;
    this.#depth = [...positional, ...Object.values(named ?? {})]
      .flat()
      .reduce<number>(
        (deepest, value) => (value instanceof LocalizableMessage ? Math.max(deepest, value.#depth + 1) : deepest),
        1,
      );
    checkNesting(this.#depth, 'the messages');
    Object.freeze(this);
  }

  /**
   * Makes a message that is never translated. Its text is escaped like any argument.
   *
   * @example
   * LocalizableMessage.raw(product.name);
   */
  static raw(text: string): LocalizableMessage {
    return new LocalizableMessage({ text: stringOf(text) });
  }

  /**
   * Reads a stored message, from its JSON text or from the parsed object.
   *
   * @example
   * const notice = LocalizableMessage.fromJSON(req.session.notice);
   * @throws FmtError with the code `invalid-json` if the value is not a stored message.
   */
  static fromJSON(value: unknown): LocalizableMessage {
    return readMessageJson(value, construct);
  }

  /** Returns the stored form, which every later release can read. `JSON.stringify` calls this. */
  toJSON(): MessageJson {
    return writeMessageJson(this);
  }

  /** Whether the other value is a message with the same bundle, key and arguments. */
  equals(other: unknown): boolean {
    return other instanceof LocalizableMessage && JSON.stringify(this) === JSON.stringify(other);
  }

  /** For logs, on one line: `shop:cart.total(3, {user: "Ada"})`. */
  toString(): string {
    const name = this.text ?? (this.basename === undefined ? '' : `${this.basename}:`) + this.key!;
    const shown = name.replace(
      /[\p{Cc}\u2028\u2029]/gu,
      (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return this.args.length === 0 ? shown : `${shown}(${this.args.map(describe).join(', ')})`;
  }
}

/** For a value that stands for a key: a message, or its stored form as it comes back from a session. */
export function messageValueOf(value: unknown): LocalizableMessage | undefined {
  if (typeof value !== 'object') return undefined;
  if (value instanceof LocalizableMessage) return value;
  const isStored =
    isPlainObject(value) && typeof value.version === 'number' && typeof (value.key ?? value.text) === 'string';
  return isStored && Object.keys(value).every((name) => STORED_FIELDS.includes(name))
    ? LocalizableMessage.fromJSON(value)
    : undefined;
}

/** Reduces an argument to what cannot change and survives JSON. Markup becomes plain text. */
function settle(value: unknown): unknown {
  return Array.isArray(value) ? Object.freeze(Array.from(value, settleItem)) : settleItem(value);
}

function settleItem(value: unknown): unknown {
  if (value instanceof LocalizableMessage) return value;
  if (value === null || !['object', 'function', 'symbol'].includes(typeof value)) return value;
  const instant = epochMillisecondsOf(value);
  if (instant !== undefined) return new Date(instant);
  const text = stringOf(value);
  // A decimal object stays a number where that loses no digit.
  return typeof (value as { toFixed?: unknown }).toFixed === 'function' && String(Number(text)) === text
    ? Number(text)
    : text;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(describe).join(', ')}]`;
  if (isDate(value)) return String(value.toJSON());
  if (!isPlainObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const named = Object.entries(value).map(([name, each]) => `${JSON.stringify(name).slice(1, -1)}: ${describe(each)}`);
  return `{${named.join(', ')}}`;
}

/** `args` may be left out where the message takes none. */
type Described<Messages, Key extends keyof Messages> = { key: Key } & ([] extends ArgumentsOf<Messages, Key>
  ? { args?: Readonly<ArgumentsOf<Messages, Key>> }
  : { args: Readonly<ArgumentsOf<Messages, Key>> });

/**
 * Packs a key and its arguments into a value, which can be returned or stored, and translated later.
 *
 * @example
 * const error = msg('invalid.tooLong', { most: 40 });
 * req.fmt.message(error);
 * @throws FmtError if the key is not a string.
 */
export function msg<Key extends KeyOf<DefaultMessages>>(
  key: Key,
  ...args: ArgumentsOf<DefaultMessages, Key>
): LocalizableMessage;
/**
 * Makes a message value from an object with its key and arguments.
 *
 * @example
 * msg({ key: 'greeting', args: [user.name] });
 * @throws FmtError if a field is unknown or of the wrong kind.
 */
export function msg<Key extends KeyOf<DefaultMessages>>(
  message: Described<DefaultMessages, Key> & { basename?: undefined },
): LocalizableMessage;
/**
 * Makes a message value whose key is in a particular bundle.
 *
 * @example
 * msg({ basename: 'mail', key: 'subject', args: [order.id] });
 * @throws FmtError if a field is unknown or of the wrong kind.
 */
export function msg<Basename extends string, Key extends KeyOf<MessagesOf<Basename>>>(
  message: Described<MessagesOf<Basename>, Key> & { basename: Basename },
): LocalizableMessage;
export function msg(first: unknown, ...rest: unknown[]): LocalizableMessage {
  const fields = isPlainObject(first) ? first : { key: first, args: rest };
  checkNames(fields, ['key', 'basename', 'args']);
  const { key, basename, args = [] } = fields;
  if (typeof key !== 'string') throw invalidOption("a message's key", key, 'a string');
  if (basename !== undefined && typeof basename !== 'string') throw invalidOption('basename', basename, 'a string');
  if (!Array.isArray(args) && !isPlainObject(args)) throw invalidOption('args', args, 'an array');
  return construct({ key, basename, args: Array.isArray(args) ? args : [args] });
}
