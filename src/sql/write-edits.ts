import type { Kysely } from 'kysely';
import { FmtError, quote } from '../common/fmt-error';
import { toColumn } from './column-text';
import type { Edit } from './edit';
import { requireState } from './schema';
import type { Tables } from './tables';

export interface Written {
  readonly version: number;
  readonly isChanged: boolean;
}

const ROWS_PER_WRITE = 500;
/** Well below the smallest default of MySQL's `max_allowed_packet`, at four bytes a character. */
const CHARACTERS_PER_WRITE = 500_000;

/**
 * Every change takes the next revision while it holds the lock on the row of `fmt_state`. So changes commit in
 * the order of their revisions, and a reader who has seen one has missed none before it. `db` is a transaction.
 */
export async function writeEdits(
  db: Kysely<Tables>,
  edits: readonly Edit[],
  keepsBasis: boolean,
  onProgress: (done: number) => void,
): Promise<Written[]> {
  // An update takes the lock in all three databases, and must come before anything is read.
  await db
    .updateTable('fmt_state')
    .set((row) => ({ revision: row.ref('revision') }))
    .where('id', '=', 1)
    .execute();
  await requireState(db);
  const states = await db.selectFrom('fmt_state').select('revision').execute();
  const newest = await db.selectFrom('fmt_messages').select('revision').orderBy('revision', 'desc').limit(1).execute();
  // A restore under an earlier release leaves the state behind the messages, or doubles its row. This write fixes that.
  let revision = Math.max(...[...states, ...newest].map((row) => Number(row.revision)));
  const written: Written[] = [];
  for (const batch of batchesOf(edits)) {
    const results = await writeBatch(db, batch, revision, keepsBasis);
    revision += results.filter(({ isChanged }) => isChanged).length;
    onProgress(written.push(...results));
  }
  await db.updateTable('fmt_state').set({ revision }).where('id', '=', 1).execute();
  return written;
}

function* batchesOf(edits: readonly Edit[]): Generator<Edit[]> {
  let batch: Edit[] = [];
  let characters = 0;
  for (const edit of edits) {
    batch.push(edit);
    characters += edit.key.length + (edit.value?.length ?? 0);
    if (batch.length < ROWS_PER_WRITE && characters < CHARACTERS_PER_WRITE) continue;
    yield batch;
    batch = [];
    characters = 0;
  }
  if (batch.length > 0) yield batch;
}

async function writeBatch(
  db: Kysely<Tables>,
  edits: readonly Edit[],
  lastRevision: number,
  keepsBasis: boolean,
): Promise<Written[]> {
  const found = await db
    .selectFrom('fmt_messages')
    .select(['id', 'value', 'version', 'revision'])
    .where(
      'id',
      'in',
      edits.map(({ id }) => id),
    )
    .execute();
  const current = new Map(found.map((row) => [row.id, row]));
  const oldBases =
    keepsBasis && found.length > 0
      ? await db
          .selectFrom('fmt_basis')
          .selectAll()
          .where(
            'revision',
            'in',
            found.map((row) => row.revision),
          )
          .execute()
      : [];
  const time = new Date().toISOString();
  const messages: Tables['fmt_messages'][] = [];
  const history: Tables['fmt_history'][] = [];
  const bases: Tables['fmt_basis'][] = [];

  const written = edits.map(({ id, basename, locale, key, value: text, author, version: seen, basis }): Written => {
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
    const texts = basis && {
      source_text: basis.source && toColumn(basis.source),
      file_text: basis.file && toColumn(basis.file),
    };
    const oldBasis = oldBases.find((row) => row.message_id === id);
    // Saving an outdated text as it is confirms it, and the other servers must hear of that.
    const confirms =
      texts && oldBasis && (texts.source_text !== oldBasis.source_text || texts.file_text !== oldBasis.file_text);
    if (value === old && !confirms) return { version: latest, isChanged: false };
    const change = { value, version: latest + 1, revision: lastRevision + messages.length + 1 };
    messages.push({ id, basename: toColumn(basename), locale, message_key: toColumn(key), ...change });
    history.push({ message_id: id, author: toColumn(author), changed_at: time, ...change });
    if (texts) bases.push({ revision: change.revision, message_id: id, ...texts });
    return { version: change.version, isChanged: true };
  });
  if (messages.length === 0) return written;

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
  if (keepsBasis) {
    // The restore of a dump without this table leaves rows in it whose revisions come again.
    const obsolete = messages.flatMap(({ id, revision }) => [revision, current.get(id)?.revision ?? revision]);
    await db.deleteFrom('fmt_basis').where('revision', 'in', obsolete).execute();
    if (bases.length > 0) await db.insertInto('fmt_basis').values(bases).execute();
  }
  return written;
}
