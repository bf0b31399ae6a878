import { setTimeout as sleep } from 'node:timers/promises';
import type * as KyselyModule from 'kysely';
import type { Kysely } from 'kysely';
import { atMost, DEADLINES } from './deadlines';
import type { Tables } from './tables';

export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** A connection, for one piece of work. */
export interface Lease {
  readonly db: Kysely<Tables>;
  release(): void;
  /** For one that has gone silent, and must never be used again. */
  discard(): void;
}

export interface Connections {
  lease(): Promise<Lease>;
  /** Leaves the application's own open. */
  close(): Promise<void>;
}

export interface DatabaseSession {
  readonly db: Kysely<Tables>;
  readonly sql: typeof KyselyModule.sql;
  readonly dialect: DialectName;
  /** Throws if the time is up, so that work that was given up does not commit. */
  readonly checkTime: () => void;
  /** Starts the time anew. */
  readonly renew: () => void;
}

/** Gives each piece of work a connection and a deadline. */
export class Database {
  private readonly underWay = new Set<Promise<unknown>>();
  private isClosed = false;

  constructor(
    readonly dialect: DialectName,
    readonly sql: typeof KyselyModule.sql,
    private readonly connections: Connections,
  ) {}

  /** The work starts once `after` is settled, and that wait counts against its time. */
  within<Result>(
    milliseconds: number,
    work: (session: DatabaseSession) => Promise<Result>,
    after?: Promise<unknown>,
  ): Promise<Result> {
    if (this.isClosed) return Promise.reject(new Error('the source is closed'));
    const result = new Promise<Result>((resolve, reject) => {
      let lease: Lease | undefined;
      let late: Error | undefined;
      const timer = setTimeout(() => {
        late = new Error(`no answer in ${milliseconds / 1000} s`);
        lease?.discard();
        lease = undefined;
        reject(late);
      }, milliseconds);
      const checkTime = (): void => {
        if (late) throw late;
      };
      const run = async (): Promise<Result> => {
        await after;
        checkTime();
        lease = await this.connections.lease();
        const session = {
          db: lease.db,
          sql: this.sql,
          dialect: this.dialect,
          renew: () => (checkTime(), void timer.refresh()),
          checkTime,
        };
        return retryWhileLocked(() => (checkTime(), work(session)));
      };
      const finish = (): void => {
        clearTimeout(timer);
        lease?.release();
      };
      run().finally(finish).then(resolve, reject);
    });
    const ended: Promise<unknown> = result.catch(() => undefined).then(() => this.underWay.delete(ended));
    this.underWay.add(ended);
    return result;
  }

  /** Lets the work that is under way end first. */
  async close(): Promise<void> {
    this.isClosed = true;
    await atMost(DEADLINES.write, Promise.all(this.underWay));
    await this.connections.close();
  }
}

/** SQLite's own waiting for a lock would stop the event loop, and every page with it. */
async function retryWhileLocked<Result>(work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      const { code } = Object(error) as { code?: unknown };
      if (typeof code !== 'string' || !code.startsWith('SQLITE_BUSY')) throw error;
      await sleep(2 + Math.random() * 20);
    }
  }
}
