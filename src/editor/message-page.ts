import type { Remark } from '../check/finding';
import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import type { SqlSource } from '../sql/sql-source';
import { describeLanguage, link } from './pages';
import { review, reviewReferrers } from './review';
import { type Row, type Translation, wordingIn, type Workspace } from './workspace';

/** Why a change was not made. Each is a key of the editor's own bundle, with its status. */
export const REFUSALS = { expired: 403, empty: 422, faults: 422, conflict: 409, unavailable: 503 } as const;

export interface Refusal {
  readonly reason: keyof typeof REFUSALS;
  readonly remarks?: readonly Remark[];
}

export interface Submission {
  readonly isRevert: boolean;
  readonly text: string;
  /** The version that the form was opened with. */
  readonly version: number;
  readonly author: string;
}

/** One message in one language: what its page shows, and what its form does. */
export class MessagePage {
  constructor(
    private readonly workspace: Workspace,
    private readonly source: SqlSource,
    private readonly translation: Translation,
    private readonly row: Row,
  ) {}

  link(fields: Record<string, string> = {}): string {
    return link('message', this.translation, { key: this.row.key, ...fields });
  }

  async submit({ isRevert, text, version, author }: Submission): Promise<Refusal | undefined> {
    const { workspace, translation, row } = this;
    if (!isRevert && text.trim() === '' && row.source.text.trim() !== '') return { reason: 'empty' };
    const remarks = isRevert
      ? reviewReferrers(workspace, row.key, this.shipped?.text, [])
      : review(workspace, translation, row.key, text);
    if (remarks.some(({ severity }) => severity === 'error')) return { reason: 'faults', remarks };
    const change = { ...this.address, author, version };
    try {
      await (isRevert ? this.source.remove(change) : this.source.put({ ...change, value: text }));
      return undefined;
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      return { reason: error.code === 'stale-version' ? 'conflict' : 'unavailable' };
    }
  }

  /** After a refusal, the form holds what was typed. */
  async variables(refused?: Refusal & Submission): Promise<object> {
    const { workspace, translation, row } = this;
    const history = await this.source.history({ ...this.address, limit: LIMITS.shownEdits }).catch((error: unknown) => {
      if (error instanceof FmtError) return undefined;
      throw error;
    });
    const [latest] = history ?? [];
    // Another server's edit may not have arrived here yet, and the text must be that of the form's version.
    const shipped = this.shipped?.lang.split('-')[0] === translation.locale.language ? this.shipped : undefined;
    const saved = latest ? (latest.value ?? (row.isEdited ? shipped : row.translation)?.text) : row.translation?.text;
    return {
      ...row,
      basename: translation.basename,
      language: describeLanguage(translation.locale),
      listHref: link('messages', translation),
      formHref: this.link(),
      history,
      shipped,
      saved,
      isEdited: latest ? latest.value !== null : row.isEdited,
      text: refused?.text ?? saved ?? '',
      // Only a conflict shows the other text, so only then may the next save replace it.
      version: refused && refused.reason !== 'conflict' ? refused.version : (latest?.version ?? 0),
      refusal: refused?.reason,
      remarks: refused ? refused.remarks : saved === undefined ? [] : review(workspace, translation, row.key, saved),
    };
  }

  private get address(): { basename: string; locale: string; key: string } {
    return { basename: this.translation.basename, locale: this.translation.locale.name, key: this.row.key };
  }

  private get shipped(): ReturnType<typeof wordingIn> {
    return wordingIn(this.workspace.shippedCatalog(this.translation), this.row.key);
  }
}
