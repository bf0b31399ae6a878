import type { LocalizableMessage } from '../message/localizable-message';
import type { ArgumentsOf, DefaultMessages, KeyOf, MessagesOf } from '../message/message-types';

type DateStyle = 'default' | 'short' | 'medium' | 'long' | 'full';

interface NumberOptions {
  type?: 'number' | 'currency' | 'percent';
  /** A pattern of `java.text.DecimalFormat`, which wins over `type`. */
  pattern?: string;
}

export interface FormatNumberOptions extends NumberOptions {
  currencyCode?: string;
  currencySymbol?: string;
  groupingUsed?: boolean;
  minIntegerDigits?: number;
  maxIntegerDigits?: number;
  minFractionDigits?: number;
  maxFractionDigits?: number;
  locale?: string;
}

export interface ParseNumberOptions<Default> extends NumberOptions {
  parseLocale?: string;
  integerOnly?: boolean;
  /** Gives a decimal string, which loses no digit. */
  exact?: boolean;
  /** The result for bad or empty input. */
  default?: Default;
}

interface DateOptions {
  type?: 'date' | 'time' | 'both';
  dateStyle?: DateStyle;
  timeStyle?: DateStyle;
  /** A pattern of `java.text.SimpleDateFormat`, which wins over the type and the styles. */
  pattern?: string;
  timeZone?: string;
}

export interface FormatDateOptions extends DateOptions {
  locale?: string;
}

export interface ParseDateOptions<Default> extends DateOptions {
  parseLocale?: string;
  /** The result for bad or empty input. */
  default?: Default;
}

export interface SortOptions {
  /** A dotted path to each item's key. Without it, each item is the key. */
  bundleKeySortProperty?: string;
  sortOrder?: 'asc' | 'desc';
  prefix?: string;
  bundle?: string | LocalizationContext<unknown>;
  begin?: number;
  /** Inclusive. */
  end?: number;
  step?: number;
}

export interface Language {
  readonly lang: string;
  /** In its own language. */
  readonly name: string;
  readonly dir: 'ltr' | 'rtl';
  /** This page in that language. */
  readonly href: string;
  readonly current: boolean;
}

type Absent = null | undefined;

/** `req.fmt`, `res.locals.fmt` and a view's `fmt`. Its methods escape nothing. */
export interface LocalizationContext<Messages = DefaultMessages> {
  /** The locale for numbers and dates, such as `en-GB`. */
  readonly locale: string;
  /** The language of the text, such as `en`. */
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
  readonly timeZone: string;
  /** The offered languages, for a switcher. */
  readonly languages: Language[];

  /** A malformed or empty value is reported and ignored. */
  setLocale(locale: string): void;
  setTimeZone(timeZone: string): void;
  /** A context for another bundle, which shares this one's locale and zone. */
  bundle<Basename extends string>(basename: Basename): LocalizationContext<MessagesOf<Basename>>;

  has(key: string): boolean;
  keys(): string[];
  /** A last plain object holds the named arguments. */
  message<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  message(message: LocalizableMessage): string;
  /** The message with its language's colon. */
  label<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  label(message: LocalizableMessage): string;
  /** The message with an ellipsis. */
  menuLabel<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  menuLabel(message: LocalizableMessage): string;
  /** The messages `id.title`, `id.text`… as `{ title, text, … }`. */
  entries(id: string, ...args: unknown[]): Record<string, string>;
  /** The messages `key.0`, `key.1`…, or the items of a JSON array. */
  list(key: string, ...args: unknown[]): string[];
  integer(key: KeyOf<Messages>): number;

  /** For visitors. It never gives an error's own text. */
  errorMessage(error: unknown): string;
  /** For logs and administrators: a text for each cause. */
  errorChain(error: unknown): string[];

  formatNumber(
    value: number | bigint | string | { toString(): string } | Absent,
    options?: FormatNumberOptions,
  ): string;
  /** Takes a Date, epoch milliseconds, an ISO string or a Temporal object. */
  formatDate(value: Date | number | string | { toString(): string } | Absent, options?: FormatDateOptions): string;
  /** Gives null for an empty text. */
  parseNumber<Default = null>(
    text: string | Absent,
    options: ParseNumberOptions<Default> & { exact: true },
  ): string | Default;
  parseNumber<Default = null>(
    text: string | Absent,
    options?: ParseNumberOptions<Default> & { exact?: false },
  ): number | Default;
  /** Gives null for an empty text. */
  parseDate<Default = null>(text: string | Absent, options?: ParseDateOptions<Default>): Date | Default;

  sortByMessage<Key, Value>(items: ReadonlyMap<Key, Value>, options?: SortOptions): { key: Key; value: Value }[];
  sortByMessage<Item>(items: Iterable<Item> | Absent, options?: SortOptions): Item[];

  /** The URL of the best of `flag_de_CH.png`, `flag_de.png` and `flag.png`. */
  asset(name: string): string;
  /** A parameter of the query or the form, decoded in the charset that `requestEncoding` set. */
  parameter(name: string): string | undefined;
}
