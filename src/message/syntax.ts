import { FmtError } from '../common/fmt-error';

export type Apostrophes = 'forgiving' | 'java';

/** `0` for `{0}`, and `'user'` for `{user}`. */
export type ArgumentName = number | string;

interface Argument {
  readonly name: ArgumentName;
  /** As written, with its braces. */
  readonly source: string;
}

export interface ValueArgument extends Argument {
  readonly type: 'plain' | 'number' | 'date' | 'time';
  /** A keyword or a pattern, as written. */
  readonly style: string;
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

export type MessagePart = string | MessageArgument | typeof COUNT;

export function syntaxError(reason: string): FmtError {
  return new FmtError('broken-message', reason);
}

/** Every argument, also those within branches. */
export function argumentsOf(parts: readonly MessagePart[]): MessageArgument[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || part.type === 'count') return [];
    return 'branches' in part ? [part, ...part.branches.flatMap((branch) => argumentsOf(branch.parts))] : [part];
  });
}
