/** In milliseconds. docs/database.md states these. */
export const DEADLINES = {
  connect: 2000,
  /** One read, with its wait for a connection. */
  read: 5000,
  /** One write, with its wait for other writers. An import has this much for each batch. */
  write: 7000,
  /** A write, and then the wait until this process shows it. */
  shown: 9000,
  /** All the rows of an application's own table. */
  wholeTable: 30_000,
  /** After the last read or write has ended. */
  close: 1500,
  /** The server ends a write whose client has been silent for this long, and so frees the lock. */
  silentWriter: 3000,
  /** The server ends a wait for that lock, so that writers who were cut off cannot queue up for it. */
  lockWait: 6000,
} as const;

/** Waits until `work` is settled, but no longer than so many milliseconds. */
export async function atMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]).finally(() =>
    clearTimeout(timer),
  );
}
