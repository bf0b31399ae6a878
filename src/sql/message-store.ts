import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { FmtError, reasonOf } from '../common/fmt-error';
import { fromColumn } from './column-text';
import type { Database, DatabaseSession } from './database';
import { DEADLINES } from './deadlines';
import type { Basis, Edit, HistoryEntry, MessageAddress } from './edit';
import { addBasisTable, hasTable, NO_STATE, requireState, setUp } from './schema';
import type { Tables } from './tables';
import { inTransaction } from './transaction';
import { writeEdits, type Written } from './write-edits';

export interface StoredRow extends MessageAddress {
  readonly id: string;
  /** Null where the text was removed. */
  readonly value: string | null;
  readonly revision: number;
  readonly basis: Basis | undefined;
}

/** The latest change. Its mark tells it from another database's with the same revision. */
export interface Head {
  readonly revision: number;
  readonly mark: string | undefined;
}

const ROWS_PER_READ = 5000;

/** The queries. Only `setUp` and `write` ever write. */
export class MessageStore {
  /** Tables that were there and are gone are being restored, and must not be made anew. */
  private hasSeenTables = false;
  /** Writes take turns, so that those who wait for the lock leave the other connections to the reads. */
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly onBasisLost: () => void = () => undefined,
  ) {}

  async setUp(): Promise<void> {
    if (!this.hasSeenTables) await this.read((session) => this.setUpIn(session));
  }

  /** The cheapest sign of a change. */
  async revision(): Promise<string> {
    const rows = await this.read(({ db }) => db.selectFrom('fmt_state').select('revision').execute());
    if (rows.length === 0) throw new FmtError('source-failed', NO_STATE);
    this.hasSeenTables = true;
    return rows.map(({ revision }) => revision).join();
  }

  async head(): Promise<Head> {
    const row = await this.read(({ db }) =>
      db
        .selectFrom((inner) =>
          inner.selectFrom('fmt_messages').select('revision').orderBy('revision', 'desc').limit(1).as('newest'),
        )
        .leftJoin('fmt_history', 'fmt_history.revision', 'newest.revision')
        .select(['newest.revision', 'message_id', 'changed_at'])
        .executeTakeFirst(),
    );
    return { revision: Number(row?.revision ?? 0), mark: markOf(row) };
  }

  /** Whether that change is still in the history, so that the database has only gone on from there. */
  async descendsFrom({ revision, mark }: Head): Promise<boolean> {
    const row = await this.read(({ db }) =>
      db
        .selectFrom('fmt_history')
        .select(['message_id', 'changed_at'])
        .where('revision', '=', revision)
        .executeTakeFirst(),
    );
    return mark !== undefined && markOf(row) === mark;
  }

  /** In the order of their revisions. A row that changes meanwhile comes again, later. */
  async rowsAfter(revision: number): Promise<StoredRow[]> {
    const hasBasis = await this.read(async (session) => {
      await requireState(session.db);
      return hasTable(session, 'fmt_basis');
    });
    const rows: StoredRow[] = [];
    for (;;) {
      const page = await this.read(({ db }) => pageAfter(db, rows.at(-1)?.revision ?? revision, hasBasis));
      rows.push(...page);
      if (page.length < ROWS_PER_READ) return rows;
      // SQLite answers without leaving the event loop, and pages need their turn.
      await nextTurn();
    }
  }

  async history(id: string, limit: number | undefined): Promise<HistoryEntry[]> {
    const rows = await this.read(async (session) => {
      await this.setUpIn(session);
      const all = session.db
        .selectFrom('fmt_history')
        .selectAll()
        .where('message_id', '=', id)
        .orderBy('version', 'desc');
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
    const work = async (session: DatabaseSession): Promise<Written[]> => {
      await this.setUpIn(session);
      const keepsBasis = await this.keepsBasis(session, edits);
      return inTransaction(session, (transaction) =>
        writeEdits(transaction, edits, keepsBasis, (done) => {
          if (edits.length > 1) session.renew();
          onProgress?.(done);
        }),
      );
    };
    const writing = this.database.within(DEADLINES.write, work, this.lastWrite);
    this.lastWrite = writing.catch(() => undefined);
    try {
      return await writing;
    } catch (error) {
      if (error instanceof FmtError && error.code === 'stale-version') throw error;
      throw new FmtError('write-failed', `The database did not confirm the write: ${reasonOf(error)}`, {
        cause: error,
      });
    }
  }

  private async keepsBasis(session: DatabaseSession, edits: readonly Edit[]): Promise<boolean> {
    if (await hasTable(session, 'fmt_basis')) return true;
    if (!edits.some(({ basis }) => basis)) return false;
    // This fails during a restore, before anything is made.
    await requireState(session.db);
    const isAdded = await addBasisTable(session);
    if (!isAdded) this.onBasisLost();
    return isAdded;
  }

  private async setUpIn(session: DatabaseSession): Promise<void> {
    if (!this.hasSeenTables) await setUp(session);
    this.hasSeenTables = true;
  }

  private async read<Result>(query: (session: DatabaseSession) => Promise<Result>): Promise<Result> {
    try {
      return await this.database.within(DEADLINES.read, query);
    } catch (error) {
      throw error instanceof FmtError ? error : new FmtError('source-failed', reasonOf(error), { cause: error });
    }
  }
}

function markOf(row: { message_id: string | null; changed_at: string | null } | undefined): string | undefined {
  return row?.message_id ? `${row.message_id} ${row.changed_at}` : undefined;
}

async function pageAfter(db: Kysely<Tables>, after: number, hasBasis: boolean): Promise<StoredRow[]> {
  const page = await db
    .selectFrom('fmt_messages')
    .selectAll()
    .where('revision', '>', after)
    .orderBy('revision')
    .limit(ROWS_PER_READ)
    .execute();
  const last = page.at(-1)?.revision;
  const bases =
    hasBasis && last
      ? await db
          .selectFrom('fmt_basis')
          .selectAll()
          .where('revision', '>', after)
          .where('revision', '<=', last)
          .execute()
      : [];
  const basisOf = new Map(
    bases.map(({ revision, message_id: id, source_text: source, file_text: file }) => [
      `${revision} ${id}`,
      { source: source && fromColumn(source), file: file && fromColumn(file) },
    ]),
  );
  return page.map(({ id, basename, locale, message_key: key, value, revision }) => ({
    id,
    basename: fromColumn(basename),
    locale,
    key: fromColumn(key),
    value: value && fromColumn(value),
    revision: Number(revision),
    basis: bases.length > 0 ? basisOf.get(`${revision} ${id}`) : undefined,
  }));
}
