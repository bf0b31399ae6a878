// Turns a parsed message into steps: fixed text, slots for arguments, and forks for plurals, selects and choices. All
// that does not depend on the arguments is worked out here, once.

import type { Locale } from '../locale/locale';
import { ArgumentSlot, argumentSlot } from './arguments/argument-slot';
import { countOf, isCompact, PLAIN_NUMBER } from './arguments/number-arguments';
import { PLAIN, VERBATIM } from './arguments/plain-argument';
import { pluralRule } from './arguments/plural';
import type { Call } from './call';
import type { Slot } from './html/layout';
import { argumentValue } from './message-arguments';
import type { ArgumentName, ChoiceArgument, MessagePart, SelectorArgument, ValueArgument } from './syntax/tree';
import type { TextSyntax } from './text-syntax';

export interface CompileOptions {
  /** The language that the message is written in, whose plural rules apply. */
  readonly language: Locale;
  readonly currency: string | undefined;
  readonly syntax: TextSyntax;
  /** The compact numbers that stand around the parts at hand. */
  readonly compacts?: readonly ValueArgument[];
}

export type Step = string | Slot<Call> | Fork;

/** A plural, a select or a choice. */
export class Fork {
  /** The last one prints the argument as written. */
  readonly branches: readonly (readonly Step[])[];
  private readonly name: ArgumentName;

  constructor(
    argument: ChoiceArgument | SelectorArgument,
    branches: readonly (readonly Step[])[],
    private readonly indexFor: (value: unknown, call: Call) => number,
    /** The branch for a value that is missing. */
    private readonly fallback = branches.length,
  ) {
    this.name = argument.name;
    // Written out, the branches could form markup with the text around them, so they go in as a value.
    this.branches = [...branches, [new ArgumentSlot(argument.name, PLAIN, argument.source)]];
  }

  choose(call: Call): number {
    const value = argumentValue(call.args, this.name);
    return value === undefined ? this.fallback : this.indexFor(value, call);
  }
}

/** Throws a `FmtError` for a pattern that is wrong. `count` is what `#` stands for. */
export function compileParts(parts: readonly MessagePart[], outer: CompileOptions, count?: Slot<Call>): Step[] {
  const compacts = parts.filter(
    (part): part is ValueArgument => typeof part !== 'string' && 'style' in part && isCompact(part),
  );
  const options = compacts.length > 0 ? { ...outer, compacts: [...compacts, ...(outer.compacts ?? [])] } : outer;
  return parts.map((part): Step => {
    if (typeof part === 'string') return part;
    if (part.type === 'count') return count!;
    if (part.type === 'choice') return choiceFork(part, options, count);
    if ('branches' in part)
      return part.type === 'select' ? selectFork(part, options, count) : pluralFork(part, options);
    return options.syntax.slotFor(part, options.currency);
  });
}

function choiceFork(argument: ChoiceArgument, options: CompileOptions, count: Slot<Call> | undefined): Fork {
  const limits = argument.branches.map(({ limit, exclusive }) => ({ limit, exclusive }));
  return new Fork(
    argument,
    argument.branches.map(({ parts }) => compileParts(parts, options, count)),
    (value) => {
      const number = countOf(value);
      return Math.max(
        0,
        limits.findLastIndex(({ limit, exclusive }) => (exclusive ? number > limit : number >= limit)),
      );
    },
  );
}

/** Each branch's index, by its word or by the number of its `=2`. Of two with one selector, the first counts. */
function indexesOf({ type, branches }: SelectorArgument): Map<string | number, number> {
  const keyOf = (selector: string): string | number =>
    type !== 'select' && selector.startsWith('=') ? Number(selector.slice(1)) : selector;
  return new Map(branches.map(({ selector }, index) => [keyOf(selector), index] as const).reverse());
}

function selectFork(argument: SelectorArgument, options: CompileOptions, count: Slot<Call> | undefined): Fork {
  const indexes = indexesOf(argument);
  const branches = argument.branches.map(({ parts }) => compileParts(parts, options, count));
  return new Fork(
    argument,
    branches,
    (value, call) => indexes.get(String(VERBATIM.format(value, call, false))) ?? indexes.get('other')!,
    indexes.get('other'),
  );
}

function pluralFork(argument: SelectorArgument, options: CompileOptions): Fork {
  const { name, offset } = argument;
  const less = (total: number | bigint): number | bigint =>
    typeof total === 'number' ? total - offset : total - BigInt(offset);
  const count = new ArgumentSlot(
    name,
    { format: (value, call, isRead) => PLAIN_NUMBER.format(less(countOf(value)), call, isRead) },
    '#',
  );
  const indexes = indexesOf(argument);
  const other = indexes.get('other')!;
  const formOf = pluralRule(options.language, argument.type as 'plural' | 'selectordinal');
  // As in ICU, the form follows the digits that the `other` branch shows first. Else it follows a compact number beside it.
  const first =
    argument.branches[other]!.parts.find(
      (part) => typeof part !== 'string' && (part.type === 'count' || ('style' in part && part.name === name)),
    ) ?? options.compacts?.find((each) => each.name === name && offset === 0);
  const shownBy =
    typeof first === 'object' && first.type === 'number' ? argumentSlot(first, options.currency).formatter : undefined;
  return new Fork(
    argument,
    argument.branches.map(({ parts }) => compileParts(parts, options, count)),
    (value, call) => {
      const total = countOf(value);
      return (
        indexes.get(Number(total)) ??
        indexes.get(formOf(shownBy?.shown?.(less(total), call.reader.locale) ?? less(total))) ??
        other
      );
    },
  );
}
