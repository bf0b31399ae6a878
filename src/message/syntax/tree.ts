import { FmtError } from '../../common/fmt-error';

/**
 * How a `'` in a message is read. With `java`, it starts a quoted part. With `forgiving`, it is mostly just an
 * apostrophe.
 */
export type Apostrophes = 'forgiving' | 'java';

/** `0` for `{0}`, and `'user'` for `{user}`. */
export type ArgumentName = number | string;

interface Argument {
  readonly name: ArgumentName;
  /** As written, with its braces. */
  readonly source: string;
  /** How to write it without a format: `{0}`. */
  readonly placeholder: string;
}

export interface ValueArgument extends Argument {
  readonly type: 'plain' | 'number' | 'date' | 'time' | 'list' | 'relative';
  /** A keyword, a pattern or a skeleton, as written. */
  readonly style: string;
  /** Set where the style is no pattern of Java's, but options for `Intl`. */
  readonly intlOptions?: Readonly<Record<string, unknown>>;
}

export interface ChoiceBranch {
  readonly limit: number;
  /** For `1<`, which starts just above its limit. */
  readonly exclusive: boolean;
  readonly parts: MessagePart[];
}

export interface ChoiceArgument extends Argument {
  readonly type: 'choice';
  readonly branches: ChoiceBranch[];
}

export interface SelectorBranch {
  /** `other`, `one`, `female` or `=2`. */
  readonly selector: string;
  /** As written, without its braces. */
  readonly source: string;
  readonly parts: MessagePart[];
}

export interface SelectorArgument extends Argument {
  readonly type: 'plural' | 'selectordinal' | 'select';
  readonly offset: number;
  readonly branches: SelectorBranch[];
}

export type MessageArgument = ValueArgument | ChoiceArgument | SelectorArgument;

/** The `#` in a plural's branch. */
export const COUNT = { type: 'count' } as const;

/** Another key's message, which this one takes in. */
export interface NestedMessage {
  readonly type: 'nested';
  readonly source: string;
  readonly key: readonly (string | ValueArgument)[];
  /** What it adds to the caller's values. */
  readonly values: ReadonlyMap<string, PassedValue>;
}

/** A constant, one of the caller's values, or a text made of them. */
export type PassedValue = { constant: unknown } | ValueArgument | (string | ValueArgument)[];

export type MessagePart = string | MessageArgument | NestedMessage | typeof COUNT;

export function syntaxError(reason: string): FmtError {
  return new FmtError('broken-message', reason);
}

/** Every argument, also those within branches. */
export function argumentsOf(parts: readonly MessagePart[]): MessageArgument[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || part.type === 'count') return [];
    if (part.type === 'nested') {
      const passed = [...part.values.values()].flatMap((value) => ('constant' in value ? [] : value));
      return argumentsOf([...part.key, ...passed]);
    }
    return 'branches' in part ? [part, ...part.branches.flatMap((branch) => argumentsOf(branch.parts))] : [part];
  });
}

/** Whether a text has a placeholder only as `%{name}` or `${name}`, which GOV.UK's components or a script will fill. */
export function isForAnotherProgram(text: string, name: ArgumentName, source: string): boolean {
  if (typeof name === 'number' || source !== `{${name}}`) return false;
  const before = text.split(source).slice(0, -1);
  return before.every((piece) => /[$%]$/.test(piece));
}
