import type { RawBuilder } from 'kysely';
import type { Database, DialectName } from './connect';
import type { Feed } from './feed';
import { retryWhileLocked } from './retry';

export interface ExistingTable {
  readonly table: string;
  readonly basename: string;
  readonly columns: Readonly<Record<'language' | 'key' | 'value', string>>;
}

type Cell = string | number | Buffer | null;

/** Reads an application's own table, and changes nothing. */
export function existingTableFeed({ db, sql, dialect }: Database, { table, basename, columns }: ExistingTable): Feed {
  const from = sql.table(table);
  const [language, key, value] = [columns.language, columns.key, columns.value].map((name) => sql.ref(name));
  const joined = sql`concat_ws('|', ${language}, ${key}, ${value})`;
  // The table has no revisions, so the database is asked for a checksum, or SQLite for its count of commits.
  const stamps: Record<DialectName, RawBuilder<object>> = {
    postgres: sql`select count(*) as total, sum(hashtextextended(${joined}, 0)) as checksum from ${from}`,
    mysql: sql`select count(*) as total, sum(cast(conv(left(md5(${joined}), 15), 16, 10) as unsigned)) as checksum from ${from}`,
    sqlite: sql`select data_version, total_changes() as own from pragma_data_version`,
  };
  const select = sql<Record<'l' | 'k' | 'v', Cell>>`select ${language} as l, ${key} as k, ${value} as v from ${from}`;
  return {
    stamp: async () => Object.values((await retryWhileLocked(() => stamps[dialect].execute(db))).rows[0] ?? {}).join(),
    async read(stamp) {
      const { rows } = await retryWhileLocked(() => select.execute(db));
      const filled = rows.filter(({ k, v }) => k !== null && v !== null);
      return {
        rows: filled.map(({ l, k, v }) => ({
          basename,
          locale: String(l ?? '').trim(),
          key: String(k),
          value: String(v),
        })),
        isComplete: true,
        stamp,
      };
    },
  };
}
