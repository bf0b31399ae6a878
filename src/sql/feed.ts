import { bundleId } from '../bundle/bundle-name';
import type { SourceBundle, SourceMessage } from '../bundle/message-source';
import { FmtError, quote } from '../common/fmt-error';
import { parseLocale } from '../locale/locale';
import type { MessageAddress } from './edit';
import type { MessageStore } from './message-store';

/** What stands for the file in reports of a text from the database. */
export const DATABASE_FILE = 'database';

export interface FeedRow extends MessageAddress {
  readonly value: string | null;
}

export interface Update {
  readonly rows: readonly FeedRow[];
  /** Whether the rows are all that there is, or only changes. */
  readonly isComplete: boolean;
  /** What to compare the next stamp with. */
  readonly stamp: string;
}

/** Where a source reads from: the library's own tables, or an application's. */
export interface Feed {
  /** One cheap query, whose answer differs whenever the rows do. */
  stamp(): Promise<string>;
  /** `known` is absent where everything is wanted. */
  read(stamp: string, known: string | undefined): Promise<Update>;
}

export function revisionFeed(store: MessageStore): Feed {
  return {
    stamp: async () => String(await store.revision()),
    async read(stamp, known) {
      // A revision that went back means that a backup was restored.
      const after = known !== undefined && Number(known) < Number(stamp) ? Number(known) : 0;
      const rows = await store.rowsAfter(after);
      return { rows, isComplete: after === 0, stamp: String(Math.max(Number(stamp), rows.at(-1)?.revision ?? 0)) };
    },
  };
}

interface Group {
  readonly basename: string;
  readonly locale: string;
  readonly messages: Map<string, SourceMessage>;
  /** Absent after a change. An unchanged bundle keeps its array, so that it is not indexed again. */
  bundle?: SourceBundle;
}

/** The rows as last read, in memory. */
export class Mirror {
  private readonly groups = new Map<string, Group>();

  /** Gives an error for each language of which the rows had to be left out. */
  apply({ rows, isComplete }: Update): FmtError[] {
    if (isComplete) this.groups.clear();
    const refused = new Set<string>();
    for (const { basename, locale: written, key, value } of rows) {
      const locale = written === '' ? '' : parseLocale(written)?.name;
      if (locale === undefined) {
        refused.add(written);
        continue;
      }
      const id = `${locale} ${bundleId(basename)}`;
      const group = this.groups.get(id) ?? { basename, locale, messages: new Map<string, SourceMessage>() };
      if (value === null) group.messages.delete(key.normalize());
      else group.messages.set(key.normalize(), { key, text: value, file: DATABASE_FILE });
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
