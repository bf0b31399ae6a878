import { createHash } from 'node:crypto';
import { bundleId } from '../bundle/bundle-name';
import { FmtError, quote } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { checkOptions, type Kind } from '../common/options';
import { requireLocale } from '../locale/locale';
import { lengthError } from '../message/compiled-message';

/** Names one text. */
export interface MessageAddress {
  /** The bundle, such as `'messages'`. */
  basename: string;
  /** A language tag, or `''` for the root. */
  locale: string;
  /** The text's key. */
  key: string;
}

/** Names the text to change, and who changes it. */
export interface Change extends MessageAddress {
  /** A name for the history. */
  author?: string;
  /** The version that the writer saw, or 0 for none. If it is no longer the latest, the write is refused. */
  version?: number;
}

/** One edit of a text. */
export interface HistoryEntry {
  /** Counts this text's edits, from 1. */
  readonly version: number;
  /** The new text. It is null if the edit removed the text. */
  readonly value: string | null;
  /** Who made the edit. It is empty if no name was given. */
  readonly author: string;
  /** When it was made. */
  readonly time: Date;
}

/** The texts that an edit was made against. Null where there was none. */
export interface Basis {
  readonly source: string | null;
  /** What the other sources had in the edit's own language. */
  readonly file: string | null;
}

/** A checked change. */
export interface Edit extends MessageAddress {
  readonly id: string;
  /** Null removes the text. */
  readonly value: string | null;
  readonly author: string;
  readonly version: number | undefined;
  readonly basis?: Basis | undefined;
}

const SHORT_TEXT: Kind = [
  `a text of at most ${LIMITS.textLength} characters`,
  (value) => typeof value === 'string' && value.length <= LIMITS.textLength,
];
const KINDS: Record<keyof Change, Kind> = {
  basename: SHORT_TEXT,
  locale: SHORT_TEXT,
  key: SHORT_TEXT,
  author: SHORT_TEXT,
  version: ['a whole number', (value) => Number.isSafeInteger(value)],
};

/** The same for all ways to spell one message's address. `locale` must be canonical. */
export function addressOf({ basename, locale, key }: MessageAddress): string {
  return JSON.stringify([bundleId(basename), locale, key.normalize()]);
}

export function readEdit(change: Change, value: string | null, place: { file?: string; line?: number } = {}): Edit {
  checkOptions(change, KINDS);
  const { basename, key, author = '', version } = change;
  if (!basename || change.locale === undefined || key === undefined) {
    throw new FmtError('invalid-option', "a message's basename, locale ('' for the root) and key must all be given");
  }
  const error = lengthError(value ?? '');
  if (error) throw new FmtError(error.code, `the message ${quote(key)} cannot be stored: ${error.message}`, place);
  const locale = change.locale === '' ? '' : requireLocale(change.locale).name;
  // A hash compares alike in every database, whatever its collation, and fits every index.
  const id = createHash('sha256').update(addressOf({ basename, locale, key })).digest('hex');
  return { id, basename, locale, key, value, author, version };
}
