// Reads the database's texts into memory. Every change has a revision number, so a poll asks for the latest revision,
// and fetches only newer rows. If the history is not the one that it has followed, as after a restore, it reads
// everything again.

import { bundleId } from '../bundle/bundle-name';
import type { SourceBundle, SourceMessage } from '../bundle/message-source';
import { FmtError, quote } from '../common/fmt-error';
import { parseLocale } from '../locale/locale';
import { addressOf, type Basis, type MessageAddress } from './edit';
import type { Head, MessageStore } from './message-store';

/** What stands for the file in reports of a text from the database. */
export const DATABASE_FILE = 'database';

export interface FeedRow extends MessageAddress {
  readonly value: string | null;
  readonly basis?: Basis | undefined;
}

export interface Update {
  readonly rows: readonly FeedRow[];
  /** Whether the rows are all that there is, or only changes. */
  readonly isComplete: boolean;
}

/** Where a source reads from: the library's own tables, or an application's. */
export interface Feed {
  /** Called before a load that the application asks for. Polling never does, since it must not write. */
  setUp?(): Promise<void>;
  /** Returns undefined if no row has changed since the last read. Finding that out takes one cheap query. */
  read(wantsAll: boolean): Promise<Update | undefined>;
}

/** Another database's dump may have the very same revision, so every so many polls look at the latest change instead. */
const POLLS_PER_LOOK_AT_HEAD = 4;

export function revisionFeed(store: MessageStore): Feed {
  let known: { revision: string; head: Head } | undefined;
  let quietPolls = 0;

  async function hasChanged({ revision, head }: NonNullable<typeof known>): Promise<boolean> {
    if (++quietPolls % POLLS_PER_LOOK_AT_HEAD !== 0) return (await store.revision()) !== revision;
    const latest = await store.head();
    return latest.revision !== head.revision || latest.mark !== head.mark;
  }

  return {
    setUp: () => store.setUp(),
    async read(wantsAll) {
      if (known && !wantsAll && !(await hasChanged(known))) return undefined;
      // These come before the rows, so that what changes meanwhile is noticed by the next poll.
      const now = { revision: await store.revision(), head: await store.head() };
      const last = wantsAll ? undefined : known?.head;
      const after = last && now.head.revision >= last.revision && (await store.descendsFrom(last)) ? last.revision : 0;
      const rows = await store.rowsAfter(after);

      known = now;
      quietPolls = 0;
      return { rows, isComplete: after === 0 };
    },
  };
}

interface RowGroup {
  readonly basename: string;
  readonly locale: string;
  readonly messages: Map<string, SourceMessage>;
  /** Absent after a change. An unchanged bundle keeps its array, so that it is not indexed again. */
  bundle?: SourceBundle;
}

/** The rows as last read, in memory. */
export class Mirror {
  /** The rows that remember what they were made against. */
  readonly edits = new Map<string, FeedRow>();
  private readonly groups = new Map<string, RowGroup>();

  /** Gives an error for each language of which the rows had to be left out. */
  apply({ rows, isComplete }: Update): FmtError[] {
    if (isComplete) for (const map of [this.groups, this.edits]) map.clear();
    const refused = new Set<string>();
    for (const row of rows) {
      const { basename, locale: written, key, value, basis } = row;
      const locale = written === '' ? '' : parseLocale(written)?.name;
      if (locale === undefined) {
        refused.add(written);
        continue;
      }
      const id = `${locale} ${bundleId(basename)}`;
      const group = this.groups.get(id) ?? { basename, locale, messages: new Map<string, SourceMessage>() };
      if (value === null) group.messages.delete(key.normalize());
      else group.messages.set(key.normalize(), { key, text: value, file: DATABASE_FILE });
      if (basis && value !== null) this.edits.set(addressOf(row), row);
      else if (this.edits.size > 0) this.edits.delete(addressOf(row));
      group.bundle = undefined;
      this.groups.set(id, group);
    }
    return Array.from(
      refused,
      (input) =>
        new FmtError(
          'invalid-locale',
          `the database's rows for ${quote(input)} are left out, since that is no language tag`,
          { input },
        ),
    );
  }

  bundles(): SourceBundle[] {
    return [...this.groups.values()]
      .filter(({ messages }) => messages.size > 0)
      .map(
        (group) =>
          (group.bundle ??= { basename: group.basename, locale: group.locale, messages: [...group.messages.values()] }),
      );
  }
}
