import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 15_000;

/** SQLite's own waiting for a lock would stop the event loop, and every page with it. */
export async function retryWhileLocked<Result>(work: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      const { code } = Object(error) as { code?: unknown };
      if (typeof code !== 'string' || !code.startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      await sleep(2 + Math.random() * 20);
    }
  }
}
