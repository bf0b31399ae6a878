import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { type CompileOptions, compileParts, type Draft, type Reader, type Step } from './compile-parts';
import { Layout, type Output, withoutSlots } from './layout';
import { hasArguments, type MessageArguments } from './message-arguments';
import { parseMessage } from './parse-message';
import type { Apostrophes } from './syntax';

export interface MessageOptions extends CompileOptions {
  readonly apostrophes: Apostrophes;
  /** Rewrites a skeleton, for a pseudo-locale. */
  readonly disguise?: ((skeleton: string) => string) | undefined;
}

/** One way through a message's branches. */
interface Way {
  readonly pieces: readonly string[];
  readonly layout: Layout;
}

const NO_WAYS: readonly Way[] = [];
const REMEMBERED_WAYS = 16;

/** A text that takes no arguments, ready in each output. */
class FixedText {
  private html: string | undefined;
  private text: string | undefined;

  constructor(private readonly raw: string) {}

  in(output: Output): string {
    if (output === 'html') return (this.html ??= new Layout(withoutSlots(this.raw)).fill([], output));
    if (output === 'text') return (this.text ??= new Layout(withoutSlots(this.raw)).fill([], output));
    return this.raw;
  }
}

export class CompiledMessage {
  /** What it prints without arguments, unless that is a fault to report. */
  readonly withoutArguments: FixedText | undefined;
  private readonly written: FixedText;
  private readonly compiled: Step | FmtError;
  private ways: readonly Way[] = NO_WAYS;

  /** With a `fault`, the message is broken whatever its text. */
  constructor(
    text: string,
    private readonly options: MessageOptions,
    fault: FmtError | undefined = lengthFault(text),
  ) {
    this.written = this.fix(cutToLimit(text));
    try {
      if (fault) throw fault;
      const parts = parseMessage(text, options.apostrophes);
      this.compiled = compileParts(parts, options);
      const isPlain = options.apostrophes === 'forgiving' && parts.every((part) => typeof part === 'string');
      this.withoutArguments = isPlain && parts.join('') !== text ? this.fix(parts.join('')) : this.written;
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      this.compiled = error;
      // JSTL does not read a message that gets no arguments, so its braces may be anything.
      const isUnread = options.apostrophes === 'java' && error.code !== 'limit-exceeded' && !fault;
      this.withoutArguments = isUnread ? this.written : undefined;
    }
  }

  /** Throws a `FmtError` if the message is broken, or cannot take these arguments. */
  format(args: MessageArguments, reader: Reader, output: Output): string {
    if (this.withoutArguments && !hasArguments(args)) return this.withoutArguments.in(output);
    if (this.compiled instanceof FmtError) throw this.compiled;
    const draft: Draft = { args, reader, pieces: [], values: [], count: 0 };
    this.compiled(draft);
    return this.layoutOf(draft.pieces).fill(draft.values, output);
  }

  asWritten(output: Output): string {
    return this.written.in(output);
  }

  private layoutOf(pieces: readonly string[]): Layout {
    for (const way of this.ways) {
      if (way.pieces.length === pieces.length && way.pieces.every((piece, index) => piece === pieces[index]))
        return way.layout;
    }
    const layout = new Layout(this.disguise(pieces.join('')));
    this.ways = this.ways.slice(1 - REMEMBERED_WAYS).concat({ pieces: pieces.slice(), layout });
    return layout;
  }

  private fix(text: string): FixedText {
    return new FixedText(this.disguise(text));
  }

  private disguise(skeleton: string): string {
    return this.options.disguise?.(skeleton) ?? skeleton;
  }
}

export function lengthFault(text: string): FmtError | undefined {
  if (text.length <= LIMITS.messageLength) return undefined;
  return new FmtError('limit-exceeded', `it is longer than the limit of ${LIMITS.messageLength} characters`);
}

function cutToLimit(text: string): string {
  return lengthFault(text) ? text.slice(0, LIMITS.messageLength).replace(/[\uD800-\uDBFF]$/, '') : text;
}
