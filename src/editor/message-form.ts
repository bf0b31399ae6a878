// The form for one key. It reads the fields that were sent, has the text reviewed, and saves it. The form carries the
// version that it was opened with, so a save never overwrites someone else's edit unseen. A refused form is shown again
// with what was typed.

import { createHash } from 'node:crypto';
import type { Remark } from '../check/finding';
import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { sameLanguage } from '../locale/locale';
import { Draft, FIELD_PREFIX, withPlainLineEnds } from '../review/draft';
import { review, reviewReferrers } from '../review/review';
import { type Row, type Translation, type Wording, wordingIn, type Workspace } from '../review/workspace';
import type { HistoryEntry, MessageAddress } from '../sql/edit';
import type { SqlSource } from '../sql/sql-source';
import { previewOf } from './preview';
import { type Readable, readable } from './readable';

/** Why a change was not made. Each is a key of the editor's own bundle, with its status. */
export const REFUSALS = {
  expired: 403,
  empty: 422,
  errors: 422,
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

export type FormFields = Readonly<Record<string, string>>;

/** What a form's fields held when it was sent. */
interface Submission {
  readonly draft: Draft;
  /** The version that the form was opened with. */
  readonly version: number;
  /** The digest of the source text that it showed. */
  readonly sourceDigest: string | undefined;
}

/** The part of a message's page that edits one key. */
export class MessageForm {
  private sent: Submission | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly source: SqlSource,
    private readonly translation: Translation,
    readonly row: Row,
    private readonly wantsOneField: boolean,
    /** Which form of a plural the key holds, where the page has all of them. */
    readonly form?: string,
  ) {}

  get isChanged(): boolean {
    return this.sent?.draft.isChanged ?? false;
  }

  get hasTyped(): boolean {
    return this.isChanged && !this.isEmpty;
  }

  get isEmpty(): boolean {
    return this.sent!.draft.text.trim() === '';
  }

  read(body: FormFields): void {
    const { text, version, source, opened } = this.names;
    const own = this.form === undefined ? body : { text: body[text] ?? '' };
    // The fields are those of the text that the form was opened with, which someone else may have changed since.
    const draft = this.draftOf(body[opened] ?? this.row.translation?.text ?? '', 'text' in own).withSent(own);
    this.sent = {
      draft,
      version: /^\d{1,9}$/.test(body[version] ?? '') ? Number(body[version]) : 0,
      sourceDigest: body[source],
    };
  }

  /** Puts a text into the fields, and keeps what was typed. */
  add(text: Wording): void {
    const { draft } = this.sent!;
    this.sent = { ...this.sent!, draft: draft.withAdded(text, this.workspace.settings.syntax) };
  }

  /** Puts a text in the place of fields in which nothing was typed. */
  replace(text: string): void {
    this.sent = { ...this.sent!, draft: this.draftOf(this.sent!.draft.opened, true).withSent({ text }) };
  }

  layOut(inOneField: boolean): void {
    const draft = this.sent!.draft.laidOut(
      this.translation.locale,
      this.row.source,
      this.workspace.settings.syntax,
      inOneField,
    );
    this.sent = { ...this.sent!, draft };
  }

  async check(): Promise<Refusal | undefined> {
    const { workspace, translation, row } = this;
    const { draft, sourceDigest } = this.sent!;
    const reason = draft.errorIn(translation.locale, workspace.settings.syntax);
    if (reason) return { reason };
    if (this.isEmpty && row.source.text.trim() !== '') return { reason: 'empty' };
    if (sourceDigest !== undefined && sourceDigest !== this.sourceDigest) return { reason: 'newSource' };
    return refusalFor(await review(workspace, translation, row, draft.text));
  }

  /** A text that readers see already makes no row, unless saving it confirms an outdated edit. */
  save(author: string): Promise<Refusal | undefined> {
    const { draft, version } = this.sent!;
    return refusalOf(async () => {
      const [latest] = await this.source.history({ ...this.address, limit: 1 });
      const saved = this.savedText(latest);
      const isSaved = saved !== undefined && withPlainLineEnds(saved) === withPlainLineEnds(draft.text);
      if (!isSaved || this.row.drift) await this.source.put({ ...this.address, author, version, value: draft.text });
    });
  }

  async revert(author: string): Promise<Refusal | undefined> {
    const remarks = await reviewReferrers(this.workspace, this.row.key, this.shipped?.text, []);
    return (
      refusalFor(remarks) ??
      refusalOf(() => this.source.remove({ ...this.address, author, version: this.sent!.version }))
    );
  }

  /** Returns undefined if the database does not answer. */
  history(): Promise<HistoryEntry[] | undefined> {
    return this.source.history({ ...this.address, limit: LIMITS.shownEdits }).catch((error: unknown) => {
      if (error instanceof FmtError) return undefined;
      throw error;
    });
  }

  /** Once it was sent, the form holds what was typed. `isCurrent` says that its sender has seen the latest version. */
  async variables(
    latest: HistoryEntry | undefined,
    refusal: Refusal | undefined,
    isCurrent: boolean,
  ): Promise<FormVariables> {
    const { workspace, translation, row, sent, shipped } = this;
    const { drift } = row;
    const saved = this.savedText(latest) ?? '';
    const draft = sent?.draft ?? this.draftOf(saved, false);
    const show = (text: string, language = translation.locale): Readable =>
      readable({ text, language }, workspace.settings.syntax);
    const hasText = draft.text !== '' && !draft.errorIn(translation.locale, workspace.settings.syntax);
    const counts = workspace.countsFor(translation, row.key);
    return {
      form: this.form,
      names: this.names,
      draft,
      counts,
      source: show(row.source.text, row.source.language),
      shipped: shipped && sameLanguage(shipped.language, translation.locale) && show(shipped.text),
      saved: show(saved),
      written: show(draft.text),
      isEdited: latest ? latest.value !== null : row.isEdited,
      outdated: drift && (drift.hasNewSource ? 'source' : 'file'),
      oldSource: drift?.hasNewSource && show(drift.then.source!, row.source.language),
      oldFile: drift?.hasNewFile && drift.then.file !== null && show(drift.then.file),
      preview: hasText
        ? previewOf({ text: draft.text, language: translation.locale }, row.source, workspace.settings, counts)
        : [],
      version: sent && !isCurrent ? sent.version : (latest?.version ?? 0),
      sourceDigest: refusal?.reason === 'newSource' ? this.sourceDigest : (sent?.sourceDigest ?? this.sourceDigest),
      remarks: hasText && !refusal ? await review(workspace, translation, row, draft.text) : [],
    };
  }

  /** Another server's edit may not have arrived here yet, so the database's word counts. */
  private savedText(latest: HistoryEntry | undefined): string | undefined {
    const { row, shipped, translation } = this;
    if (!latest || (latest.value === null && !row.isEdited)) return row.translation?.text;
    return latest.value ?? (shipped && sameLanguage(shipped.language, translation.locale) ? shipped.text : undefined);
  }

  private draftOf(text: string, hasOneField: boolean): Draft {
    return Draft.of(
      text,
      this.translation.locale,
      this.row.source,
      this.workspace.settings.syntax,
      hasOneField || this.wantsOneField,
    );
  }

  private get names(): Record<'text' | 'version' | 'source' | 'opened', string> {
    const end = this.form === undefined ? '' : `.${this.form}`;
    return {
      text: end === '' ? 'text' : FIELD_PREFIX + this.form!,
      version: `version${end}`,
      source: `source${end}`,
      opened: `opened${end}`,
    };
  }

  private get sourceDigest(): string {
    return createHash('sha256').update(this.row.source.text).digest('base64url');
  }

  private get address(): MessageAddress {
    return { basename: this.translation.basename, locale: this.translation.locale.name, key: this.row.key };
  }

  private get shipped(): Wording | undefined {
    return wordingIn(this.workspace.shippedCatalog(this.translation), this.row.key);
  }
}

/** The view reads the rest. */
export interface FormVariables extends Record<string, unknown> {
  readonly draft: Draft;
  readonly source: Readable;
  readonly isEdited: boolean;
}

function refusalFor(remarks: readonly Remark[]): Refusal | undefined {
  return remarks.some(({ severity }) => severity === 'error') ? { reason: 'errors', remarks } : undefined;
}

async function refusalOf(change: () => Promise<unknown>): Promise<Refusal | undefined> {
  try {
    await change();
    return undefined;
  } catch (error) {
    if (!(error instanceof FmtError)) throw error;
    return { reason: error.code === 'stale-version' ? 'conflict' : 'unavailable' };
  }
}
