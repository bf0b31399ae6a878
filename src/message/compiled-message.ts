// Formats one message. A call first follows the forks, to find which branches its arguments choose. That choice gives a
// flat list of text and slots, whose markup is read to plan the escaping. The plan is remembered for that choice, so
// later calls only fill the slots.

import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import type { Call, Reader } from './call';
import { type CompileOptions, compileParts, Fork, type Step } from './compile-parts';
import { fill, type Layout, layOut, type Output, type Slot } from './html/layout';
import { hasArguments, type MessageArguments } from './message-arguments';

export interface MessageOptions extends CompileOptions {
  /** It stands in for a missing key, and may be a visitor's text. */
  readonly isDefault?: boolean;
  /** The language's direction, where arguments that run the other way are to be isolated. */
  readonly direction?: Call['direction'];
  /** Changes the text between the slots, as a pseudo-locale does. */
  readonly rewrite?: ((textWithSlots: string) => string) | undefined;
}

/** The text that one choice of branches comes to, in one output. */
interface Variant {
  readonly path: number;
  readonly output: Output;
  readonly layout: Layout<Call>;
  readonly next: Variant | undefined;
}

/** The branches that a call takes, as the digits of one number, and on request the pieces along them. */
interface Trail {
  path: number;
  scale: number;
  readonly pieces: (string | Slot<Call>)[] | undefined;
}

const REMEMBERED_VARIANTS = 32;
/** Such a message goes into a link, where a direction mark would be part of the address. */
const WHOLE_URL = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:|tel:|\/)\S*$/i;

export class CompiledMessage {
  private readonly steps: readonly Step[] | FmtError;
  private readonly hasForks: boolean = false;
  private readonly direction: Call['direction'];
  /** What it prints without arguments, unless that is an error to report or takes in other messages. */
  private readonly bare: string | undefined;
  private bareHtml: string | undefined;
  private bareText: string | undefined;
  private variants: Variant | undefined;

  /** With a `knownError`, the message is broken whatever its text. */
  constructor(
    readonly text: string,
    private readonly options: MessageOptions,
    knownError: FmtError | undefined = lengthError(text) ?? (options.isDefault ? defaultError(text) : undefined),
  ) {
    const quotesAsJava = options.syntax.apostrophes === 'java';
    this.direction = options.direction && !WHOLE_URL.test(text) ? options.direction : undefined;
    try {
      if (knownError) throw knownError;
      const parts = options.syntax.parse(text, options.isDefault);
      this.steps = compileParts(parts, options);
      this.hasForks = this.steps.some((step) => step instanceof Fork);
      if (!quotesAsJava && parts.every((part) => typeof part === 'string')) this.bare = parts.join('');
      else if (!parts.some((part) => typeof part !== 'string' && part.type === 'nested')) this.bare = text;
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      this.steps = error;
      // JSTL does not read a message that gets no arguments, so its braces may be anything.
      if (quotesAsJava && error.code !== 'limit-exceeded' && !knownError) this.bare = text;
    }
  }

  /** Throws a `FmtError` if the message is broken, or cannot take these arguments. */
  format(args: MessageArguments, reader: Reader, output: Output, onUnfilled?: Call['onUnfilled']): string {
    const { bare, steps } = this;
    if (bare !== undefined && !hasArguments(args)) {
      if (output === 'html') return (this.bareHtml ??= this.fix(bare, output));
      if (output === 'text') return (this.bareText ??= this.fix(bare, output));
      return this.options.rewrite?.(bare) ?? bare;
    }
    if (steps instanceof FmtError) throw steps;
    const call: Call = { args, reader, output, direction: this.direction, onUnfilled };
    return fill(this.layoutFor(steps, call), call, output);
  }

  asWritten(output: Output): string {
    const { text } = this;
    return this.fix(
      lengthError(text) ? text.slice(0, LIMITS.messageLength).replace(/[\uD800-\uDBFF]$/, '') : text,
      output,
    );
  }

  private layoutFor(steps: readonly Step[], call: Call): Layout<Call> {
    const { output } = call;
    const path = this.hasForks ? follow(steps, call, { path: 0, scale: 1, pieces: undefined }).path : 0;
    let count = 0;
    for (let variant = this.variants; variant; variant = variant.next, count++) {
      if (variant.path === path && variant.output === output) return variant.layout;
    }
    const trail = follow(steps, call, { path: 0, scale: 1, pieces: [] });
    const layout = layOut(
      this.hasForks ? trail.pieces!.slice() : (steps as (string | Slot<Call>)[]),
      output,
      this.options.rewrite,
    );
    if (Number.isSafeInteger(trail.path)) {
      this.variants = {
        path: trail.path,
        output,
        layout,
        next: count < REMEMBERED_VARIANTS ? this.variants : undefined,
      };
    }
    return layout;
  }

  private fix(text: string, output: Output): string {
    return fill(layOut([text], output, this.options.rewrite), undefined, output);
  }
}

function follow(steps: readonly Step[], call: Call, trail: Trail): Trail {
  for (const step of steps) {
    if (step instanceof Fork) {
      const index = step.choose(call);
      trail.path += index * trail.scale;
      trail.scale *= step.branches.length;
      follow(step.branches[index]!, call, trail);
    } else {
      trail.pieces?.push(step);
    }
  }
  return trail;
}

export function lengthError(text: string): FmtError | undefined {
  if (text.length <= LIMITS.messageLength) return undefined;
  return new FmtError('limit-exceeded', `it is longer than the limit of ${LIMITS.messageLength} characters`);
}

/** For a message within another, since each level may repeat the one within it. */
export function checkedLength(text: string): string {
  const error = lengthError(text);
  if (error) throw error;
  return text;
}

function defaultError(text: string): FmtError | undefined {
  if (text.split(/[{#]/).length - 1 <= LIMITS.defaultMarks) return undefined;
  return new FmtError('limit-exceeded', `it has more than the limit of ${LIMITS.defaultMarks} braces and # signs`);
}
