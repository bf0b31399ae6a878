// Creates the tables, and checks the schema's version. Several servers may start at once, and a restore may be under
// way. So the tables are made under a lock, and only in a database that has none. docs/database.md describes them.

import type { CreateTableBuilder, Kysely, RawBuilder } from 'kysely';
import { FmtError } from '../common/fmt-error';
import type { DatabaseSession } from './database';
import { DEADLINES } from './deadlines';
import type { Tables } from './tables';
import { inTransaction, withMysqlTimeouts } from './transaction';

/** A release refuses a higher version, so this rises only with a change that earlier releases cannot live beside. */
const SCHEMA_VERSION = 1;
const LOCK_NAME = 'fmt_tags_schema';
const LOCK_NUMBER = 0x666d74;

/** PostgreSQL's and MySQL's codes for a table that is missing, or that this user may not touch. */
const OUT_OF_REACH = ['42P01', '42501', 'ER_NO_SUCH_TABLE', 'ER_TABLEACCESS_DENIED_ERROR', 'ER_DBACCESS_DENIED_ERROR'];

export const NO_STATE =
  'fmt_state is missing or empty; if no restore is under way, restore the backup again, or give the table the row (1, 1, 0)';

function isOutOfReach(error: unknown): boolean {
  const { code, message } = Object(error) as { code?: string; message?: string };
  return OUT_OF_REACH.includes(code ?? '') || /no such table/.test(message ?? '');
}

/** Not within a transaction, which PostgreSQL would abort. */
export async function hasTable({ db, sql }: DatabaseSession, name: keyof Tables): Promise<boolean> {
  try {
    await sql`select 1 from ${sql.table(name)} where 1 = 0`.execute(db);
    return true;
  } catch (error) {
    if (isOutOfReach(error)) return false;
    throw error;
  }
}

/** Returns the version, or undefined if there is no row. A restore under an earlier release may have left two. */
async function checkedVersion(db: Kysely<Tables>): Promise<number | undefined> {
  const rows = await db.selectFrom('fmt_state').select('schema_version').execute();
  const version = Math.max(...rows.map((row) => Number(row.schema_version)));
  if (version <= SCHEMA_VERSION) return rows.length === 0 ? undefined : version;
  throw new FmtError(
    'source-failed',
    `the database has schema version ${version}, and this release of fmt-tags knows only ${SCHEMA_VERSION}`,
  );
}

/** Throws unless the state has its row, and a version that this release knows. */
export async function requireState(db: Kysely<Tables>): Promise<void> {
  if ((await checkedVersion(db)) === undefined) throw new FmtError('source-failed', NO_STATE);
}

/** Makes the tables in a database that has none. Where they are, it needs no right to change the schema. */
export async function setUp(session: DatabaseSession): Promise<void> {
  // Whoever makes them writes the state first. Messages without it are a restore's, into which nothing may be written.
  const hasMessages = (await hasTable(session, 'fmt_history')) || (await hasTable(session, 'fmt_messages'));
  const version = (await hasTable(session, 'fmt_state')) ? await checkedVersion(session.db) : undefined;
  if (version === SCHEMA_VERSION) return;
  if (hasMessages && version === undefined) throw new FmtError('source-failed', NO_STATE);
  await withSchemaLock(session, async (db) => {
    await createTable(db, session, 'fmt_state')
      .addColumn('id', 'integer', (column) => column.primaryKey())
      .addColumn('schema_version', 'integer', (column) => column.notNull())
      .addColumn('revision', 'bigint', (column) => column.notNull())
      .execute();
    const found = await checkedVersion(db);
    if (found === SCHEMA_VERSION) return;
    if (found === undefined)
      await db.insertInto('fmt_state').values({ id: 1, schema_version: 0, revision: 0 }).execute();
    // MySQL cannot roll these back, so each is safe to run again.
    await createMessageTables(db, session);
    await createBasisTable(db, session);
    await db.updateTable('fmt_state').set({ schema_version: SCHEMA_VERSION }).where('id', '=', 1).execute();
  });
}

/** Gives false where this user may not make the table. Edits then remember nothing, as in earlier releases. */
export async function addBasisTable(session: DatabaseSession): Promise<boolean> {
  try {
    await withSchemaLock(session, (db) => createBasisTable(db, session));
  } catch (error) {
    if (!isOutOfReach(error)) throw error;
  }
  return hasTable(session, 'fmt_basis');
}

function textType({ dialect, sql }: DatabaseSession): RawBuilder<unknown> | 'text' {
  return dialect === 'mysql' ? sql`longtext` : 'text';
}

async function createMessageTables(db: Kysely<Tables>, session: DatabaseSession): Promise<void> {
  const text = textType(session);
  await createTable(db, session, 'fmt_messages')
    .addColumn('id', 'char(64)', (column) => column.primaryKey())
    .addColumn('basename', text, (column) => column.notNull())
    .addColumn('locale', 'varchar(64)', (column) => column.notNull())
    .addColumn('message_key', text, (column) => column.notNull())
    .addColumn('value', text)
    .addColumn('version', 'integer', (column) => column.notNull())
    .addColumn('revision', 'bigint', (column) => column.notNull().unique())
    .execute();
  await createTable(db, session, 'fmt_history')
    .addColumn('revision', 'bigint', (column) => column.primaryKey())
    .addColumn('message_id', 'char(64)', (column) => column.notNull())
    .addColumn('version', 'integer', (column) => column.notNull())
    .addColumn('value', text)
    .addColumn('author', text, (column) => column.notNull())
    .addColumn('changed_at', 'varchar(32)', (column) => column.notNull())
    .addUniqueConstraint('fmt_history_message', ['message_id', 'version'])
    .execute();
}

function createBasisTable(db: Kysely<Tables>, session: DatabaseSession): Promise<void> {
  return createTable(db, session, 'fmt_basis')
    .addColumn('revision', 'bigint', (column) => column.primaryKey())
    .addColumn('message_id', 'char(64)', (column) => column.notNull())
    .addColumn('source_text', textType(session))
    .addColumn('file_text', textType(session))
    .execute();
}

function createTable(
  db: Kysely<Tables>,
  { dialect, sql }: DatabaseSession,
  name: keyof Tables,
): CreateTableBuilder<string> {
  const table = db.schema.createTable(name).ifNotExists();
  return dialect === 'mysql'
    ? table.modifyEnd(sql`engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin`)
    : table;
}

async function withSchemaLock(session: DatabaseSession, work: (db: Kysely<Tables>) => Promise<void>): Promise<void> {
  const { db, dialect, sql } = session;
  if (dialect === 'mysql') {
    return withMysqlTimeouts(session, async (connection) => {
      const { rows } = await sql<{
        locked: number;
      }>`select get_lock(${LOCK_NAME}, ${DEADLINES.lockWait / 1000}) as locked`.execute(connection);
      if (Number(rows[0]?.locked) !== 1)
        throw new FmtError('source-failed', 'another process has held the schema lock for too long');
      await work(connection).finally(() => sql`select release_lock(${LOCK_NAME})`.execute(connection));
    });
  }
  // With a write-ahead log, SQLite's readers never wait for a writer. Its transactions exclude each other anyway.
  if (dialect === 'sqlite') await sql`pragma journal_mode = wal`.execute(db);
  return inTransaction(session, async (transaction) => {
    if (dialect === 'postgres') await sql`select pg_advisory_xact_lock(${sql.lit(LOCK_NUMBER)})`.execute(transaction);
    await work(transaction);
  });
}
