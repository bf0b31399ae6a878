import { setImmediate as nextTurn } from 'node:timers/promises';

const STRETCH_MS = 5;

/** Lets a server answer its visitors while work on a large bundle is under way. */
export class Pace {
  private since = performance.now();

  /** Waits for the event loop, if the work has held that for a while. */
  async rest(): Promise<void> {
    if (!this.isDue) return;
    // After a request's handler, the first of these comes before any timer or other request has had a turn.
    await nextTurn();
    await nextTurn();
    this.since = performance.now();
  }

  /** The first `most` items that pass. */
  async filter<Item>(items: Iterable<Item>, test: (item: Item) => unknown, most = Infinity): Promise<Item[]> {
    const passed: Item[] = [];
    for (const item of items) {
      if (this.isDue) await this.rest();
      if (test(item) && passed.push(item) === most) break;
    }
    return passed;
  }

  async forEach<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
    await this.filter(items, (item) => void visit(item));
  }

  private get isDue(): boolean {
    return performance.now() - this.since > STRETCH_MS;
  }
}
