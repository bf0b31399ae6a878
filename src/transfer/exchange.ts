import type { Locale } from '../locale/locale';

/** One text as translators get it and give it back. */
export interface Unit {
  readonly basename: string;
  /** A key, or for one form of a plural within a text, `key[form]`. */
  readonly id: string;
  readonly source: string;
  /** Empty where there is no translation. */
  readonly target: string;
  readonly note?: string;
}

export interface Handoff {
  readonly sourceLanguage: Locale;
  readonly targetLanguage: Locale;
  readonly units: readonly Unit[];
}

export interface ReturnedUnit extends Unit {
  /** Where a person finds it: `row 12`. */
  readonly place: string;
  /** Why its target cannot be trusted. */
  readonly fault?: string | undefined;
  /** A program may have put tags of its own for pieces of the texts. Given the true source, this gives the target, if the sources agree. */
  readonly restore?: (source: string) => string | undefined;
}

export interface Handback {
  readonly language: Locale;
  readonly units: readonly ReturnedUnit[];
  /** The file is not known to be Unicode, so a character may have been lost in saving it. */
  readonly mayBeLossy: boolean;
}

/** What a reader may need to know of the project. */
export interface Expectations {
  readonly sourceLanguage: Locale;
  readonly basename: string;
  /** The target language, if the command was given it. */
  readonly language: Locale | undefined;
}

export interface ExchangeFormat {
  write(handoff: Handoff): string;
  read(bytes: Buffer, file: string, expected: Expectations): Handback;
}
