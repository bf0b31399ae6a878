/** What kind of error a `FmtError` is. The codes stay the same between releases, but the messages may change. */
export type FmtErrorCode =
  | 'invalid-option'
  | 'invalid-value'
  | 'invalid-pattern'
  | 'invalid-locale'
  | 'invalid-time-zone'
  | 'unparsable-number'
  | 'unparsable-date'
  | 'invalid-json'
  | 'limit-exceeded'
  | 'missing-key'
  | 'missing-asset'
  | 'broken-message'
  | 'broken-parent'
  | 'no-currency'
  | 'no-session'
  | 'filter-conflict'
  | 'unreadable-file'
  | 'malformed-file'
  | 'mixed-encoding'
  | 'legacy-encoding'
  | 'mounted-late'
  | 'outdated-edit'
  | 'duplicate-file'
  | 'source-failed'
  | 'missing-driver'
  | 'stale-version'
  | 'write-failed';

/** What is known of an error's cause and place. */
export interface FmtErrorDetails {
  /** The value that was refused. */
  input?: unknown;
  /** The file that has the error. */
  file?: string;
  /** The line in that file, from 1. */
  line?: number;
  /** The error that led to this one. */
  cause?: unknown;
}

/**
 * The error that the library's functions and methods throw. In a view, Nunjucks wraps it in an error of its own.
 *
 * @example
 * if (error instanceof FmtError && error.code === 'unparsable-date') res.status(422);
 */
export class FmtError extends Error {
  /** Always `'FmtError'`. */
  override readonly name: string = 'FmtError';
  /** The kind of error, for your code to test. */
  readonly code: FmtErrorCode;
  /** The value that was refused, where there is one. */
  declare readonly input?: unknown;
  /** The file that has the error, if it is in one. */
  declare readonly file?: string;
  /** The line in that file, from 1. */
  declare readonly line?: number;

  /** The file and the line, if given, are put before the message. */
  constructor(code: FmtErrorCode, message: string, details: FmtErrorDetails = {}) {
    const { cause, ...known } = details;
    super(describePlace(details) + message, cause === undefined ? undefined : { cause });
    this.code = code;
    Object.assign(this, known);
  }
}

/** The `file:line: ` that editors and terminals turn into a link. */
export function describePlace({ file, line }: { file?: string; line?: number }): string {
  if (file === undefined) return '';
  return line === undefined ? `${file}: ` : `${file}:${line}: `;
}

const LONGEST_QUOTE = 120;

/** Shows a value in a message: short, and on one line, so that it cannot forge a log entry. */
export function quote(value: unknown): string {
  const text = stringOf(value);
  const shown = JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
  return typeof value === 'string' || value instanceof String ? shown : shown.slice(1, -1);
}

/** `String(value)`, also for objects that cannot be converted, such as a parsed query string. */
export function stringOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return '[object Object]';
  }
}

export function reasonOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: unknown; code?: unknown };
  // A refused connection is an AggregateError with a code and no message.
  return typeof message === 'string' && message !== '' ? message : stringOf(code ?? error);
}
