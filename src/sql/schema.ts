import type { CreateTableBuilder, Kysely } from 'kysely';
import { FmtError } from '../common/fmt-error';
import type { Database } from './connect';
import type { Tables } from './tables';

type Migration = (db: Kysely<Tables>, database: Database) => Promise<void>;

const LOCK_NAME = 'fmt_tags_schema';
const LOCK_NUMBER = 0x666d74;
const LOCK_SECONDS = 30;

/** The schema's version is their number. MySQL cannot roll one back, so each must be safe to run again. */
const MIGRATIONS: readonly Migration[] = [
  async (db, database) => {
    const text = database.dialect === 'mysql' ? database.sql`longtext` : 'text';
    await createTable(db, database, 'fmt_messages')
      .addColumn('id', 'char(64)', (column) => column.primaryKey())
      .addColumn('basename', text, (column) => column.notNull())
      .addColumn('locale', 'varchar(64)', (column) => column.notNull())
      .addColumn('message_key', text, (column) => column.notNull())
      .addColumn('value', text)
      .addColumn('version', 'integer', (column) => column.notNull())
      .addColumn('revision', 'bigint', (column) => column.notNull().unique())
      .execute();
    await createTable(db, database, 'fmt_history')
      .addColumn('revision', 'bigint', (column) => column.primaryKey())
      .addColumn('message_id', 'char(64)', (column) => column.notNull())
      .addColumn('version', 'integer', (column) => column.notNull())
      .addColumn('value', text)
      .addColumn('author', text, (column) => column.notNull())
      .addColumn('changed_at', 'varchar(32)', (column) => column.notNull())
      .addUniqueConstraint('fmt_history_message', ['message_id', 'version'])
      .execute();
  },
];

function createTable(db: Kysely<Tables>, { dialect, sql }: Database, name: keyof Tables): CreateTableBuilder<string> {
  const table = db.schema.createTable(name).ifNotExists();
  return dialect === 'mysql'
    ? table.modifyEnd(sql`engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin`)
    : table;
}

async function schemaVersion(db: Kysely<Tables>): Promise<number | undefined> {
  const version = (await db.selectFrom('fmt_state').select('schema_version').executeTakeFirst())?.schema_version;
  if (version === undefined || version <= MIGRATIONS.length) return version === undefined ? undefined : Number(version);
  throw new FmtError(
    'source-failed',
    `the database has schema version ${version}, and this release of fmt-tags knows only ${MIGRATIONS.length}`,
  );
}

/** Brings the tables up to date. Where they are, it needs no right to change the schema. */
export async function migrate(database: Database): Promise<void> {
  // Whatever made this fail, other than a missing table, makes the next step fail too.
  if ((await schemaVersion(database.db).catch(() => undefined)) === MIGRATIONS.length) return;
  await withSchemaLock(database, async (db) => {
    await createTable(db, database, 'fmt_state')
      .addColumn('id', 'integer', (column) => column.primaryKey())
      .addColumn('schema_version', 'integer', (column) => column.notNull())
      .addColumn('revision', 'bigint', (column) => column.notNull())
      .execute();
    const found = await schemaVersion(db);
    if (found === undefined)
      await db.insertInto('fmt_state').values({ id: 1, schema_version: 0, revision: 0 }).execute();
    for (let version = found ?? 0; version < MIGRATIONS.length; version++) {
      await MIGRATIONS[version]!(db, database);
      await db
        .updateTable('fmt_state')
        .set({ schema_version: version + 1 })
        .execute();
    }
  });
}

async function withSchemaLock(
  { db, dialect, sql }: Database,
  work: (db: Kysely<Tables>) => Promise<void>,
): Promise<void> {
  if (dialect === 'mysql') {
    return db.connection().execute(async (connection) => {
      const { rows } = await sql<{ locked: number }>`select get_lock(${LOCK_NAME}, ${LOCK_SECONDS}) as locked`.execute(
        connection,
      );
      if (Number(rows[0]?.locked) !== 1)
        throw new FmtError('source-failed', 'another process has held the schema lock for too long');
      await work(connection).finally(() => sql`select release_lock(${LOCK_NAME})`.execute(connection));
    });
  }
  // With a write-ahead log, SQLite's readers never wait for a writer. Its transactions exclude each other anyway.
  if (dialect === 'sqlite') await sql`pragma journal_mode = wal`.execute(db);
  return db.transaction().execute(async (transaction) => {
    if (dialect === 'postgres') await sql`select pg_advisory_xact_lock(${sql.lit(LOCK_NUMBER)})`.execute(transaction);
    await work(transaction);
  });
}
