import { type FSWatcher, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { reasonOf } from '../common/fmt-error';
import { fingerprint, type ListedFile } from './list-files';

const SHORTEST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 30_000;
/** An idle watcher pauses this many times as long as a look takes. */
const PAUSE_PER_LOOK = 300;

/**
 * Polls a folder, since file events miss swapped links and shared volumes. Events only bring the next look forward.
 * A change is told once two looks in a row agree, so that a file is not read half written.
 */
export class FolderWatcher {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isHurried = false;
  private isClosed = false;
  private previous: string;
  private told: string | undefined;
  private folders = new Set<string>();
  /** The quickest look at the folder as it is now. A slower one was held up by something else. */
  private lookMs = Infinity;

  constructor(
    private readonly folder: string,
    private readonly list: () => ListedFile[],
    private readonly changed: () => void,
  ) {
    this.told = this.previous = this.look();
    this.listen();
    this.lookSoon();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const watcher of this.watchers) watcher.close();
  }

  private look(): string {
    const start = performance.now();
    try {
      const files = this.list();
      this.folders = new Set([this.folder, ...files.map(({ path }) => dirname(path))]);
      return fingerprint(files);
    } catch (error) {
      return reasonOf(error);
    } finally {
      this.lookMs = Math.min(this.lookMs, performance.now() - start);
    }
  }

  private compare(): void {
    this.isHurried = false;
    const current = this.look();
    if (current !== this.previous) {
      // What was loaded in between may differ even if the folder ends as it was.
      this.told = undefined;
      this.previous = current;
      this.lookMs = Infinity;
      this.listen();
      return this.lookSoon();
    }
    this.lookIn(Math.min(Math.max(this.lookMs * PAUSE_PER_LOOK, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
    if (current === this.told) return;
    this.told = current;
    this.changed();
  }

  private lookSoon(): void {
    if (!this.isHurried) this.lookIn(SHORTEST_PAUSE_MS);
    this.isHurried = true;
  }

  private lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (!this.isClosed) this.timer = setTimeout(() => this.compare(), milliseconds).unref();
  }

  /** Anew after each change, since a folder may have been replaced. The parent tells when this one is. */
  private listen(): void {
    for (const watcher of this.watchers) watcher.close();
    this.watchers = [
      ...this.eventsOf(dirname(this.folder), basename(this.folder)),
      ...[...this.folders].flatMap((folder) => this.eventsOf(folder)),
    ];
  }

  /** Where the system gives no events, or has run out of them, polling finds the change a little later. */
  private eventsOf(folder: string, onlyName?: string): FSWatcher[] {
    try {
      const watcher = watch(folder, { persistent: false }, (_event, name) => {
        if (onlyName === undefined || name === onlyName) this.lookSoon();
      });
      return [watcher.on('error', () => watcher.close())];
    } catch {
      return [];
    }
  }
}
