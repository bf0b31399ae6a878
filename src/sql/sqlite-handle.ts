import type { SqliteDatabase, SqliteStatement } from 'kysely';

/** A database of libsql or better-sqlite3. */
export interface SqliteHandle extends SqliteDatabase {
  exec(statements: string): unknown;
}

/** The statements that can meet another process's lock, as they are run. */
const LOCKING = new Map([
  ['begin', 'begin immediate'],
  ['pragma journal_mode = wal', 'pragma journal_mode = wal'],
]);

/**
 * libsql does not reset a prepared statement that met a lock, and no transaction can commit until that is
 * collected as garbage. So a transaction takes its lock as it begins, and through `exec`, which leaves nothing behind.
 */
export function lockingAtBegin(handle: SqliteHandle): SqliteDatabase {
  return {
    close: () => handle.close(),
    prepare(sql): SqliteStatement {
      const locking = LOCKING.get(sql);
      if (locking === undefined) return handle.prepare(sql);
      const run = (): { changes: number; lastInsertRowid: number } => {
        handle.exec(locking);
        return { changes: 0, lastInsertRowid: 0 };
      };
      return { reader: false, run, all: () => [], iterate: () => [].values() };
    },
  };
}
