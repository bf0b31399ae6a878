import type { Kysely } from 'kysely';
import type { DatabaseSession } from './database';
import { DEADLINES } from './deadlines';
import type { Tables } from './tables';

type Work<Result> = (db: Kysely<Tables>) => Promise<Result>;

/**
 * A transaction that the server ends by itself if this side falls silent. Writers take turns by a lock, and
 * must then see what the one before has written, so it reads committed rows whatever the server's default is.
 */
export function inTransaction<Result>(session: DatabaseSession, work: Work<Result>): Promise<Result> {
  const { db, sql, dialect, checkTime } = session;
  const checked: Work<Result> = async (transaction) => {
    const result = await work(transaction);
    checkTime();
    return result;
  };
  if (dialect === 'sqlite') return db.transaction().execute(checked);
  if (dialect === 'mysql')
    return withMysqlTimeouts(session, (connection) =>
      connection.transaction().setIsolationLevel('read committed').execute(checked),
    );
  return db
    .transaction()
    .setIsolationLevel('read committed')
    .execute(async (transaction) => {
      await sql`select set_config('idle_in_transaction_session_timeout', ${sql.lit(String(DEADLINES.silentWriter))}, true),
        set_config('lock_timeout', ${sql.lit(String(DEADLINES.lockWait))}, true)`.execute(transaction);
      return checked(transaction);
    });
}

/** MySQL's settings last for the connection, which may be the application's, so they are put back. */
export function withMysqlTimeouts<Result>({ db, sql }: DatabaseSession, work: Work<Result>): Promise<Result> {
  const seconds = Object.entries({
    wait_timeout: DEADLINES.silentWriter / 1000,
    net_read_timeout: DEADLINES.silentWriter / 1000,
    innodb_lock_wait_timeout: DEADLINES.lockWait / 1000,
    lock_wait_timeout: DEADLINES.lockWait / 1000,
  });
  const shorten = seconds.map(([name, value]) => `@fmt_${name} = @@session.${name}, session ${name} = ${value}`);
  const restore = seconds.map(([name]) => `session ${name} = @fmt_${name}`);
  return db.connection().execute(async (connection) => {
    await sql.raw(`set ${shorten.join(', ')}`).execute(connection);
    try {
      return await work(connection);
    } finally {
      // This fails only on a connection that is lost anyway, and must not hide how the work ended.
      await sql
        .raw(`set ${restore.join(', ')}`)
        .execute(connection)
        .catch(() => undefined);
    }
  });
}
