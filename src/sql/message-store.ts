import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { FmtError, quote, reasonOf } from '../common/fmt-error';
import { fromColumn, toColumn } from './column-text';
import type { Database } from './connect';
import type { Edit, HistoryEntry, MessageAddress } from './edit';
import { retryWhileLocked } from './retry';
import { migrate } from './schema';
import type { Tables } from './tables';

export interface StoredRow extends MessageAddress {
  readonly id: string;
  /** Null where the text was removed. */
  readonly value: string | null;
  readonly revision: number;
}

export interface Written {
  readonly version: number;
  readonly isChanged: boolean;
}

const ROWS_PER_READ = 5000;
const ROWS_PER_WRITE = 500;
/** Well below the smallest default of MySQL's `max_allowed_packet`, at four bytes a character. */
const CHARACTERS_PER_WRITE = 500_000;

/**
 * The queries. Every change takes the next revision while it holds the lock on the one row of `fmt_state`.
 * So changes commit in the order of their revisions, and a reader who has seen one has missed none before it.
 */
export class MessageStore {
  private isMigrated = false;

  constructor(private readonly database: Database) {}

  async revision(): Promise<number> {
    const state = await this.run((db) => db.selectFrom('fmt_state').select('revision').executeTakeFirstOrThrow());
    return Number(state.revision);
  }

  /** In the order of their revisions. A row that changes meanwhile comes again, later. */
  async rowsAfter(revision: number): Promise<StoredRow[]> {
    const rows: StoredRow[] = [];
    for (;;) {
      const after = rows.at(-1)?.revision ?? revision;
      const page = await this.run((db) =>
        db
          .selectFrom('fmt_messages')
          .selectAll()
          .where('revision', '>', after)
          .orderBy('revision')
          .limit(ROWS_PER_READ)
          .execute(),
      );
      for (const { id, basename, locale, message_key: key, value, revision: own } of page) {
        rows.push({
          id,
          basename: fromColumn(basename),
          locale,
          key: fromColumn(key),
          value: value && fromColumn(value),
          revision: Number(own),
        });
      }
      if (page.length < ROWS_PER_READ) return rows;
      // SQLite answers without leaving the event loop, and pages need their turn.
      await nextTurn();
    }
  }

  async history(id: string, limit: number | undefined): Promise<HistoryEntry[]> {
    const rows = await this.run((db) => {
      const all = db.selectFrom('fmt_history').selectAll().where('message_id', '=', id).orderBy('version', 'desc');
      return (limit === undefined ? all : all.limit(limit)).execute();
    });
    return rows.map(({ version, value, author, changed_at: time }) => ({
      version: Number(version),
      value: value && fromColumn(value),
      author: fromColumn(author),
      time: new Date(time),
    }));
  }

  /** Writes all of the edits with their history, or none. No two may be to one message. */
  async write(edits: readonly Edit[], onProgress?: (done: number) => void): Promise<Written[]> {
    try {
      return await this.run((db) =>
        db.transaction().execute(async (transaction) => {
          // An update takes the lock in all three databases, and must come before anything is read.
          await transaction
            .updateTable('fmt_state')
            .set((row) => ({ revision: row.ref('revision') }))
            .execute();
          const written: Written[] = [];
          for (const batch of batchesOf(edits)) {
            written.push(...(await writeBatch(transaction, batch)));
            onProgress?.(written.length);
          }
          return written;
        }),
      );
    } catch (error) {
      if (error instanceof FmtError && error.code === 'stale-version') throw error;
      throw new FmtError('write-failed', `The database did not confirm the write: ${reasonOf(error)}`, {
        cause: error,
      });
    }
  }

  private async run<Result>(query: (db: Kysely<Tables>) => Promise<Result>): Promise<Result> {
    try {
      if (!this.isMigrated) await retryWhileLocked(() => migrate(this.database));
      this.isMigrated = true;
      return await retryWhileLocked(() => query(this.database.db));
    } catch (error) {
      // The database may come back empty.
      this.isMigrated &&= error instanceof FmtError;
      throw error instanceof FmtError ? error : new FmtError('source-failed', reasonOf(error), { cause: error });
    }
  }
}

function* batchesOf(edits: readonly Edit[]): Generator<Edit[]> {
  let batch: Edit[] = [];
  let characters = 0;
  for (const edit of edits) {
    batch.push(edit);
    characters += edit.key.length + (edit.value?.length ?? 0);
    if (batch.length < ROWS_PER_WRITE && characters < CHARACTERS_PER_WRITE) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

async function writeBatch(db: Kysely<Tables>, edits: readonly Edit[]): Promise<Written[]> {
  const state = await db.selectFrom('fmt_state').select('revision').executeTakeFirstOrThrow();
  const found = await db
    .selectFrom('fmt_messages')
    .select(['id', 'value', 'version'])
    .where(
      'id',
      'in',
      edits.map(({ id }) => id),
    )
    .execute();
  const current = new Map(found.map((row) => [row.id, row]));
  const time = new Date().toISOString();
  const messages: Tables['fmt_messages'][] = [];
  const history: Tables['fmt_history'][] = [];

  const written = edits.map(({ id, basename, locale, key, value: text, author, version: seen }): Written => {
    const latest = Number(current.get(id)?.version ?? 0);
    const old = current.get(id)?.value ?? null;
    if (seen !== undefined && seen !== latest && !(seen === 0 && old === null)) {
      throw new FmtError(
        'stale-version',
        `the message ${quote(key)} is at version ${latest}, not ${seen}: someone else has changed it`,
        { input: seen },
      );
    }
    const value = text && toColumn(text);
    if (value === old) return { version: latest, isChanged: false };
    const change = { value, version: latest + 1, revision: Number(state.revision) + messages.length + 1 };
    messages.push({ id, basename: toColumn(basename), locale, message_key: toColumn(key), ...change });
    history.push({ message_id: id, author: toColumn(author), changed_at: time, ...change });
    return { version: change.version, isChanged: true };
  });

  if (messages.length > 0) {
    // Under the lock, this does what each database's own upsert would.
    await db
      .deleteFrom('fmt_messages')
      .where(
        'id',
        'in',
        messages.map(({ id }) => id),
      )
      .execute();
    await db.insertInto('fmt_messages').values(messages).execute();
    await db.insertInto('fmt_history').values(history).execute();
    await db
      .updateTable('fmt_state')
      .set({ revision: messages.at(-1)!.revision })
      .execute();
  }
  return written;
}
