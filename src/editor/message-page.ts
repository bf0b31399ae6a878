import { createHash } from 'node:crypto';
import type { Remark } from '../check/finding';
import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { sameLanguage } from '../locale/locale';
import { countsByForm } from '../message/arguments/plural';
import type { HistoryEntry } from '../sql/edit';
import type { SqlSource } from '../sql/sql-source';
import { Draft } from './draft';
import { commentAbove } from './file-comment';
import type { Filter } from './filter';
import { describeLanguage, link } from './pages';
import { splitPlural } from './plural-fields';
import { previewOf } from './preview';
import { type Readable, readable, syntaxOf } from './readable';
import { review, reviewReferrers } from './review';
import { type Row, type Translation, type Wording, wordingIn, type Workspace } from './workspace';

/** Why a change was not made. Each is a key of the editor's own bundle, with its status. */
export const REFUSALS = {
  expired: 403,
  empty: 422,
  faults: 422,
  noOther: 422,
  braces: 422,
  conflict: 409,
  newSource: 409,
  unavailable: 503,
} as const;

export interface Refusal {
  readonly reason: keyof typeof REFUSALS;
  readonly remarks?: readonly Remark[];
}

/** A form as it was sent. */
export interface Submission {
  readonly draft: Draft;
  /** The version that the form was opened with. */
  readonly version: number;
  /** The digest of the source text that it showed. */
  readonly sourceDigest: string | undefined;
}

const SHOWN_COUNTS = 4;

/** One message in one language: what its page shows, and what its form does. */
export class MessagePage {
  constructor(
    private readonly workspace: Workspace,
    private readonly source: SqlSource,
    readonly translation: Translation,
    readonly row: Row,
    readonly filter: Filter,
    private readonly wantsOneField: boolean,
  ) {}

  link(fields: Record<string, string> = {}): string {
    return link('message', this.translation, { key: this.row.key, ...this.filter.fields, ...fields });
  }

  read(body: Readonly<Record<string, string>>): Submission {
    // The fields are those of the text that the form was opened with, which someone else may have changed since.
    const opened = this.draftOf(body.opened ?? this.row.translation?.text ?? '');
    const sent = opened.withSent(body);
    return {
      draft: body.action === 'copy' ? sent.withSource(this.row.source, this.workspace.settings.syntax) : sent,
      version: /^\d{1,9}$/.test(body.version ?? '') ? Number(body.version) : 0,
      sourceDigest: body.source,
    };
  }

  async save({ draft, version, sourceDigest }: Submission, author: string): Promise<Refusal | undefined> {
    const { workspace, translation, row } = this;
    const reason = draft.faultIn(translation.locale, workspace.settings.syntax);
    if (reason) return { reason };
    if (draft.text.trim() === '' && row.source.text.trim() !== '') return { reason: 'empty' };
    if (sourceDigest !== undefined && sourceDigest !== this.sourceDigest) return { reason: 'newSource' };
    const remarks = review(workspace, translation, row, draft.text);
    return this.write(remarks, () => this.source.put({ ...this.address, author, version, value: draft.text }));
  }

  revert({ version }: Submission, author: string): Promise<Refusal | undefined> {
    const remarks = reviewReferrers(this.workspace, this.row.key, this.shipped?.text, []);
    return this.write(remarks, () => this.source.remove({ ...this.address, author, version }));
  }

  /** With a submission, the form holds what was typed. */
  async variables(sent?: Submission, refusal?: Refusal): Promise<object> {
    const { workspace, translation, row } = this;
    // A database that has just failed to answer would only make the translator wait again.
    const history = refusal?.reason === 'unavailable' ? undefined : await this.history();
    const [latest] = history ?? [];
    // Another server's edit may not have arrived here yet, and the text must be that of the form's version.
    const shipped = this.shipped && sameLanguage(this.shipped.language, translation.locale) ? this.shipped : undefined;
    const saved = latest ? (latest.value ?? (row.isEdited ? shipped : row.translation)?.text) : row.translation?.text;
    const draft = sent?.draft ?? this.draftOf(saved ?? '');
    const own = (text: string): Wording => ({ text, language: translation.locale });
    const hasText = draft.text !== '' && !draft.faultIn(translation.locale, workspace.settings.syntax);
    return {
      ...this.context(),
      formHref: this.link(this.wantsOneField ? { raw: 'on' } : {}),
      history: history?.map((entry) => ({
        ...entry,
        shown: entry.value === null ? undefined : this.show(own(entry.value)),
      })),
      shipped: shipped && this.show(shipped),
      saved: this.show(own(saved ?? '')),
      isEdited: latest ? latest.value !== null : row.isEdited,
      draft,
      written: this.show(own(draft.text)),
      preview: hasText ? previewOf(own(draft.text), row.source, workspace.settings, this.counts) : [],
      // Only a conflict shows the other text, so only then may the next save replace it.
      version: sent && refusal?.reason !== 'conflict' ? sent.version : (latest?.version ?? 0),
      sourceDigest: refusal?.reason === 'newSource' ? this.sourceDigest : (sent?.sourceDigest ?? this.sourceDigest),
      refusal: refusal?.reason,
      remarks: refusal ? refusal.remarks : hasText ? review(workspace, translation, row, draft.text) : [],
    };
  }

  /** What does not depend on the form. */
  private context(): object {
    const { workspace, translation, row, filter } = this;
    const { drift } = row;
    const filed = workspace.shippedCatalog(workspace.sourceOf(translation)).stored(row.sourceKey)?.message;
    const hasFields = splitPlural(row.source, workspace.settings.syntax) !== undefined;
    return {
      key: row.key,
      basename: translation.basename,
      language: describeLanguage(translation.locale),
      source: this.show(row.source),
      insertable: [...new Set([...(hasFields ? ['#'] : []), ...syntaxOf(this.show(row.source))])],
      comment: filed && commentAbove(filed),
      counts: this.counts,
      isOutdated: drift !== undefined,

      oldSource: drift?.hasNewSource && this.show({ ...row.source, text: drift.then.source! }),
      oldFile:
        drift?.hasNewFile &&
        drift.then.file !== null &&
        this.show({ text: drift.then.file, language: translation.locale }),
      listHref: link('messages', translation, filter.fields),
      skipHref: link('next', translation, { after: row.key, ...filter.fields }),
      oneFieldHref: hasFields && !this.wantsOneField && this.link({ raw: 'on' }),
      fieldsHref: hasFields && this.wantsOneField && this.link(),
    };
  }

  private async write(remarks: readonly Remark[], change: () => Promise<unknown>): Promise<Refusal | undefined> {
    if (remarks.some(({ severity }) => severity === 'error')) return { reason: 'faults', remarks };
    try {
      await change();
      return undefined;
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      return { reason: error.code === 'stale-version' ? 'conflict' : 'unavailable' };
    }
  }

  private history(): Promise<HistoryEntry[] | undefined> {
    return this.source.history({ ...this.address, limit: LIMITS.shownEdits }).catch((error: unknown) => {
      if (error instanceof FmtError) return undefined;
      throw error;
    });
  }

  private draftOf(text: string): Draft {
    return Draft.of(text, this.translation.locale, this.row.source, this.workspace.settings.syntax, this.wantsOneField);
  }

  private show(wording: Wording): Readable {
    return readable(wording, this.workspace.settings.syntax);
  }

  /** Those that take this key, if it is one form of a plural. */
  private get counts(): number[] {
    const plural = this.workspace.sourceKeys(this.translation).pluralOf(this.row.key);
    if (!plural) return [];
    return (
      countsByForm(this.translation.locale, plural.type).get(plural.form)?.slice(0, SHOWN_COUNTS) ??
      (plural.form === 'zero' ? [0] : [])
    );
  }

  private get sourceDigest(): string {
    return createHash('sha256').update(this.row.source.text).digest('base64url');
  }

  private get address(): { basename: string; locale: string; key: string } {
    return { basename: this.translation.basename, locale: this.translation.locale.name, key: this.row.key };
  }

  private get shipped(): Wording | undefined {
    return wordingIn(this.workspace.shippedCatalog(this.translation), this.row.key);
  }
}
