import type * as KyselyModule from 'kysely';
import type { Dialect, Kysely, MysqlPool, PostgresPool } from 'kysely';
import type * as Mysql from 'mysql2';
import type * as Pg from 'pg';
import { FmtError, reasonOf } from '../common/fmt-error';
import type { Tables } from './tables';
import { lockingAtBegin, type SqliteHandle } from './sqlite-handle';

export type DialectName = 'sqlite' | 'postgres' | 'mysql';

export interface Database {
  readonly db: Kysely<Tables>;
  readonly sql: typeof KyselyModule.sql;
  readonly dialect: DialectName;
  /** Leaves the application's own connection open. */
  close(): Promise<void>;
}

/** The middleware waits for the first load, so a server that does not answer must not hold it for long. */
const CONNECT_TIMEOUT_MS = 2000;
const POOL_SIZE = 4;

/** The packages are optional peers, so they are loaded only when a database is asked for. */
function requirePeer<Module>(name: string, version = ''): Module {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a missing package must fail at once, not in a promise
    return require(name) as Module;
  } catch (error) {
    const reason = `fmt-tags/sql needs the package "${name}" for this database; run: npm install ${name}${version}`;
    throw new FmtError('missing-driver', `${reason} (${reasonOf(error).split('\n')[0]})`, {
      input: name,
      cause: error,
    });
  }
}

/** Opens nothing yet: the first query does. */
export function connect({ url, connection }: { url?: string; connection?: object }): Database {
  const kysely = requirePeer<typeof KyselyModule>('kysely', '@0.28');
  if (connection && 'withoutPlugins' in connection) {
    const db = (connection as Kysely<Tables>).withoutPlugins();
    return { db, sql: kysely.sql, dialect: dialectOfKysely(db), close: () => Promise.resolve() };
  }
  const [dialect, driver] = connection ? adopt(kysely, connection) : open(kysely, url ?? '');
  const db = new kysely.Kysely<Tables>({ dialect: driver });
  return { db, sql: kysely.sql, dialect, close: () => (connection ? Promise.resolve() : db.destroy()) };
}

function dialectOfKysely(db: Kysely<Tables>): DialectName {
  const adapter = db.getExecutor().adapter.constructor.name.toLowerCase();
  const dialect = (['sqlite', 'postgres', 'mysql'] as const).find((name) => adapter.includes(name));
  if (dialect) return dialect;
  throw new FmtError('invalid-option', 'the connection must be to SQLite, PostgreSQL or MySQL');
}

function adopt(
  { SqliteDialect, PostgresDialect, MysqlDialect }: typeof KyselyModule,
  connection: object,
): [DialectName, Dialect] {
  if ('totalCount' in connection)
    return ['postgres', new PostgresDialect({ pool: connection as unknown as PostgresPool })];
  if ('getConnection' in connection) {
    // The pool of mysql2/promise wraps the one that takes callbacks.
    const pool = 'pool' in connection ? connection.pool : connection;
    return ['mysql', new MysqlDialect({ pool: pool as MysqlPool })];
  }
  if ('prepare' in connection && 'exec' in connection)
    return ['sqlite', new SqliteDialect({ database: lockingAtBegin(connection as SqliteHandle) })];
  throw new FmtError(
    'invalid-option',
    'connection must be a Kysely instance, a pool of pg or mysql2, or a libsql or better-sqlite3 database',
  );
}

function open(
  { SqliteDialect, PostgresDialect, MysqlDialect }: typeof KyselyModule,
  url: string,
): [DialectName, Dialect] {
  const [, scheme, rest] = /^(sqlite|postgres|postgresql|mysql|mariadb):(.+)$/is.exec(url) ?? [];
  // The URL is not quoted, since it may hold a password.
  if (!scheme || !rest) throw new FmtError('invalid-option', 'url must be sqlite:FILE, postgres://… or mysql://…');
  if (/^sqlite/i.test(scheme)) {
    const Sqlite = requirePeer<new (file: string) => SqliteHandle>('libsql');
    return [
      'sqlite',
      new SqliteDialect({ database: () => Promise.resolve(lockingAtBegin(new Sqlite(rest.replace(/^\/\//, '')))) }),
    ];
  }
  if (/^postgres/i.test(scheme)) return ['postgres', new PostgresDialect({ pool: postgresPool(url) })];
  if (!URL.canParse(url))
    throw new FmtError('invalid-option', 'url is malformed; percent-encode the characters of its password');
  const pool = requirePeer<typeof Mysql>('mysql2').createPool({
    uri: url,
    charset: 'utf8mb4',
    connectionLimit: POOL_SIZE,
    connectTimeout: CONNECT_TIMEOUT_MS,
    enableKeepAlive: true,
  });
  return ['mysql', new MysqlDialect({ pool: pool })];
}

function postgresPool(connectionString: string): Pg.Pool {
  const pool = new (requirePeer<typeof Pg>('pg').Pool)({
    connectionString,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    allowExitOnIdle: true,
  });
  // Unheard, a lost connection's event would end the process. The next query fails, and that is reported.
  const leaveToNextQuery = (): void => undefined;
  return pool.on('error', leaveToNextQuery).on('connect', (client) => client.on('error', leaveToNextQuery));
}
