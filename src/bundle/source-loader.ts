// Loads all sources, and loads one again when it says that it has changed. A source may be synchronous, slow or broken.
// Each keeps its last good texts, and loads are numbered so that a slow one cannot replace a later one. After each
// load, the listener gets the texts of all sources at once.

import { invalidOption } from '../common/attributes';
import { requireLocale } from '../locale/locale';
import type { MessageSource, SourceBundle } from './message-source';

type Loaded = readonly SourceBundle[];

interface LoadedSource {
  readonly source: MessageSource;
  /** The last good load. */
  bundles: Loaded;
  /** Which round that came from, so that a slow load cannot undo a later one. */
  round: number;
}

export interface LoaderListener {
  /** Gets everything that the sources hold, in their order, and whether each of them has loaded or failed by now. */
  swap(bundles: Loaded, isComplete: boolean): void;
  failed(error: unknown): void;
}

/** Loads sources, and keeps each one's last good bundles. */
export class SourceLoader {
  /** Resolves when every source has loaded or failed once. */
  readonly ready: Promise<void>;
  isReady = false;
  private readonly loadedSources: LoadedSource[];
  private rounds = 0;
  /** The sources whose first load is still under way. */
  private readonly awaited = new Set<LoadedSource>();
  private isClosed = false;

  /** Throws what a synchronous source throws. */
  constructor(
    sources: readonly MessageSource[],
    private readonly listener: LoaderListener,
  ) {
    this.loadedSources = sources.map((source) => ({ source, bundles: [], round: 0 }));
    const pending: Promise<void>[] = [];
    try {
      for (const entry of this.loadedSources) {
        entry.source.watch?.(
          () => this.refresh([entry]),
          (error) => listener.failed(error),
        );
        const result = entry.source.load();
        if (isPending(result)) {
          this.awaited.add(entry);
          pending.push(this.settle([entry], [result]));
        } else {
          entry.bundles = checked(result);
        }
      }
    } catch (error) {
      this.close().catch((closing: unknown) => listener.failed(closing));
      throw error;
    }
    this.publish();
    this.isReady = pending.length === 0;
    this.ready = Promise.all(pending).then(() => {
      this.isReady = true;
    });
  }

  has(source: MessageSource): boolean {
    return this.loadedSources.some((entry) => entry.source === source);
  }

  /** What the sources hold, in their order. */
  bundles(without?: MessageSource): Loaded {
    return this.loadedSources.flatMap(({ source, bundles }) => (source === without ? [] : bundles));
  }

  reload(): Promise<void> {
    return this.refresh(this.loadedSources);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.loadedSources.map(async ({ source }) => source.close?.()));
  }

  private refresh(chosen: readonly LoadedSource[]): Promise<void> {
    const results = chosen.map(({ source }) => {
      try {
        return source.load();
      } catch (error) {
        return this.fail(error);
      }
    });
    return this.settle(chosen, results);
  }

  /** Swaps once for all of `chosen`, and before it returns if none of them is asynchronous. */
  private async settle(
    chosen: readonly LoadedSource[],
    results: readonly (Loaded | Promise<Loaded> | undefined)[],
  ): Promise<void> {
    const round = ++this.rounds;
    const loaded = results.some(isPending)
      ? await Promise.all(results.map((result) => Promise.resolve(result).catch((error: unknown) => this.fail(error))))
      : (results as (Loaded | undefined)[]);
    for (const [index, entry] of chosen.entries()) {
      const bundles = loaded[index];
      this.awaited.delete(entry);
      try {
        if (bundles && round > entry.round) Object.assign(entry, { bundles: checked(bundles), round });
      } catch (error) {
        this.fail(error);
      }
    }
    this.publish();
  }

  private publish(): void {
    this.listener.swap(this.bundles(), this.awaited.size === 0);
  }

  private fail(error: unknown): undefined {
    if (!this.isClosed) this.listener.failed(error);
    return undefined;
  }
}

function isPending(result: unknown): result is Promise<Loaded> {
  return typeof (result as { then?: unknown } | undefined)?.then === 'function';
}

/** Unlike `Array.isArray`, it leaves a typed array its type. */
function isArray(value: unknown): boolean {
  return Array.isArray(value);
}

/** A source's mistake must fail its load, not a page. */
function checked(bundles: Loaded): Loaded {
  const refuse = (what: string, value: unknown, wanted: string): never => {
    throw invalidOption(`${what} from a source's load()`, value, wanted);
  };
  if (!isArray(bundles)) refuse('the result', bundles, 'an array of bundles');
  for (const { basename, locale, messages } of bundles) {
    if (typeof basename !== 'string') refuse('a basename', basename, 'a string');
    if (locale !== '') requireLocale(locale, `in the bundle "${basename}", the locale`);
    if (!isArray(messages)) refuse(`the messages of "${basename}"`, messages, 'an array');
    const wrong = messages.find(({ key, text }) => typeof key !== 'string' || typeof text !== 'string');
    if (wrong) refuse(`the message "${wrong.key}"`, wrong.text, 'a string');
  }
  return bundles;
}
