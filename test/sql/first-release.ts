import { createHash } from 'node:crypto';

/** A server of the first release, by the statements that it sends. Its texts must need no quoting. */
export function firstRelease(query) {
  return {
    async start() {
      const [state] = await query('select schema_version from fmt_state');
      if (Number(state.schema_version) !== 1) throw new Error(`It refuses schema version ${state.schema_version}`);
    },

    async texts() {
      const rows = await query('select * from fmt_messages where revision > 0 order by revision limit 5000');
      const [{ revision }] = await query('select revision from fmt_state');
      // It reads on only when the state has moved.
      return Object.fromEntries(
        rows.filter((row) => Number(row.revision) <= Number(revision)).map((row) => [row.message_key, row.value]),
      );
    },

    async put({ basename, locale, key, value }) {
      const id = createHash('sha256')
        .update(JSON.stringify([basename, locale, key]))
        .digest('hex');
      await query('begin');
      await query('update fmt_state set revision = revision');
      const revision = Number((await query('select revision from fmt_state'))[0].revision) + 1;
      const [old] = await query(`select id, value, version from fmt_messages where id in ('${id}')`);
      const version = Number(old?.version ?? 0) + 1;
      await query(`delete from fmt_messages where id in ('${id}')`);
      await query(`insert into fmt_messages (id, basename, locale, message_key, value, version, revision)
        values ('${id}', '${basename}', '${locale}', '${key}', '${value}', ${version}, ${revision})`);
      await query(`insert into fmt_history (message_id, author, changed_at, value, version, revision)
        values ('${id}', '', '${new Date().toISOString()}', '${value}', ${version}, ${revision})`);
      await query(`update fmt_state set revision = ${revision}`);
      await query('commit');
    },
  };
}
