import { existsSync } from 'node:fs';
import type * as KyselyModule from 'kysely';
import type { Kysely } from 'kysely';
import type * as Mysql from 'mysql2';
import type * as Pg from 'pg';
import { FmtError, reasonOf } from '../common/fmt-error';
import { type Connections, Database, type DialectName } from './database';
import { DEADLINES } from './deadlines';
import { leaveToNextQuery, mysqlDriver, PooledConnections, postgresDriver } from './pools';
import { checkPostgresUrl, readMysqlUrl } from './server-urls';
import { lockingAtBegin, type SqliteHandle } from './sqlite-handle';
import type { Tables } from './tables';

export interface ConnectOptions {
  url?: string;
  connection?: object;
  /** For those who only read: SQLite would make the file of a mistyped name. */
  mustExist?: boolean;
}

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
export function connect({ url = '', connection, mustExist = false }: ConnectOptions): Database {
  const kysely = requirePeer<typeof KyselyModule>('kysely', '@0.28');
  const [dialect, connections] = connection ? adopt(kysely, connection) : open(kysely, url, mustExist);
  return new Database(dialect, kysely.sql, connections);
}

/** For SQLite, and for an application's Kysely instance, whose connections are out of reach. */
function through(db: Kysely<Tables>, isOwn: boolean): Connections {
  const lease = { db, release: () => undefined, discard: () => undefined };
  return { lease: () => Promise.resolve(lease), close: () => (isOwn ? db.destroy() : Promise.resolve()) };
}

function dialectOfKysely(db: Kysely<Tables>): DialectName {
  const adapter = db.getExecutor().adapter.constructor.name.toLowerCase();
  const dialect = (['sqlite', 'postgres', 'mysql'] as const).find((name) => adapter.includes(name));
  if (dialect) return dialect;
  throw new FmtError('invalid-option', 'the connection must be to SQLite, PostgreSQL or MySQL');
}

function adopt(kysely: typeof KyselyModule, connection: object): [DialectName, Connections] {
  if ('withoutPlugins' in connection) {
    const db = (connection as Kysely<Tables>).withoutPlugins();
    return [dialectOfKysely(db), through(db, false)];
  }
  if ('totalCount' in connection)
    return ['postgres', new PooledConnections(kysely, postgresDriver(kysely, connection as Pg.Pool), false)];
  if ('getConnection' in connection) {
    // The pool of mysql2/promise wraps the one that takes callbacks.
    const pool = ('pool' in connection ? connection.pool : connection) as Mysql.Pool;
    return ['mysql', new PooledConnections(kysely, mysqlDriver(kysely, pool), false)];
  }
  if ('prepare' in connection && 'exec' in connection) {
    const dialect = new kysely.SqliteDialect({ database: lockingAtBegin(connection as SqliteHandle) });
    return ['sqlite', through(new kysely.Kysely({ dialect }), false)];
  }
  throw new FmtError(
    'invalid-option',
    'connection must be a Kysely instance, a pool of pg or mysql2, or a libsql or better-sqlite3 database',
  );
}

function open(kysely: typeof KyselyModule, url: string, mustExist: boolean): [DialectName, Connections] {
  const [, scheme, rest] = /^(sqlite|postgres|postgresql|mysql|mariadb):(.+)$/is.exec(url) ?? [];
  // The URL is not quoted, since it may hold a password.
  if (!scheme || !rest) throw new FmtError('invalid-option', 'url must be sqlite:FILE, postgres://… or mysql://…');
  if (/^sqlite/i.test(scheme)) {
    const Sqlite = requirePeer<new (file: string) => SqliteHandle>('libsql');
    const file = rest.replace(/^\/\//, '');
    if (mustExist && !existsSync(file)) throw new FmtError('unreadable-file', 'there is no such database', { file });
    const dialect = new kysely.SqliteDialect({ database: () => Promise.resolve(lockingAtBegin(new Sqlite(file))) });
    return ['sqlite', through(new kysely.Kysely({ dialect }), true)];
  }
  if (/^postgres/i.test(scheme))
    return ['postgres', new PooledConnections(kysely, postgresDriver(kysely, postgresPool(url)), true)];
  const pool = requirePeer<typeof Mysql>('mysql2').createPool({
    ...readMysqlUrl(url),
    charset: 'utf8mb4',
    connectionLimit: POOL_SIZE,
    connectTimeout: DEADLINES.connect,
    enableKeepAlive: true,
  });
  return ['mysql', new PooledConnections(kysely, mysqlDriver(kysely, pool), true)];
}

function postgresPool(connectionString: string): Pg.Pool {
  checkPostgresUrl(connectionString);
  const pool = new (requirePeer<typeof Pg>('pg').Pool)({
    connectionString,
    max: POOL_SIZE,
    connectionTimeoutMillis: DEADLINES.connect,
    keepAlive: true,
    allowExitOnIdle: true,
  });
  return pool.on('error', leaveToNextQuery).on('connect', (client) => client.on('error', leaveToNextQuery));
}
