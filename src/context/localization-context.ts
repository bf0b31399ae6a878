import type { NameType } from '../locale/display-name';
import type { LocalizableMessage } from '../message/values/localizable-message';
import type { ArgumentsOf, DefaultMessages, KeyOf, MessagesOf } from '../message/values/message-types';
import type { RoundingMode } from '../number/decimal';
import type { SignDisplay } from '../number/number-format';

type DateStyle = 'default' | 'short' | 'medium' | 'long' | 'full';

type Width = 'long' | 'short' | 'narrow';
type NumberValue = number | bigint | string | { toString(): string };
/** A Date, epoch milliseconds, an ISO string, or an object of Temporal, Day.js, moment or Luxon. */
type DateValue = Date | number | string | { toString(): string };
/** A message value, or its stored form. */
type MessageValue = LocalizableMessage | ReturnType<LocalizableMessage['toJSON']>;

interface NumberOptions {
  type?: 'number' | 'currency' | 'percent';
  /** A pattern of `java.text.DecimalFormat`, which wins over `type`. */
  pattern?: string;
}

export interface FormatNumberOptions extends Omit<NumberOptions, 'type'> {
  type?: NumberOptions['type'] | 'unit' | 'bytes';
  /** One of `Intl`'s, such as `kilogram` or `mile-per-hour`. */
  unit?: string;
  unitDisplay?: Width;
  notation?: 'standard' | 'compact';
  compactDisplay?: 'short' | 'long';
  signDisplay?: SignDisplay;
  /** Default: `'halfEven'`. */
  roundingMode?: RoundingMode;
  currencyCode?: string;
  currencySymbol?: string;
  currencyDisplay?: 'symbol' | 'narrowSymbol' | 'code' | 'name';
  trailingZeroDisplay?: 'auto' | 'stripIfInteger';
  groupingUsed?: boolean;
  minIntegerDigits?: number;
  maxIntegerDigits?: number;
  minFractionDigits?: number;
  maxFractionDigits?: number;
  locale?: string;
}

export interface NumberRangeOptions extends Omit<FormatNumberOptions, 'pattern' | 'maxIntegerDigits'> {
  to: NumberValue | Absent;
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
  /** The fields to show, such as `MMMMd`. It wins over the type and the styles. */
  skeleton?: string;
  locale?: string;
}

export interface DateRangeOptions extends Omit<FormatDateOptions, 'pattern'> {
  to: DateValue | Absent;
}

export interface RelativeTimeOptions {
  /** What a number counts, or the unit to give a date in. Default: the largest that fits. */
  unit?: Intl.RelativeTimeFormatUnit;
  now?: DateValue;
  style?: Width;
  /** Default: `'auto'`, which gives "yesterday". */
  numeric?: 'auto' | 'always';
  timeZone?: string;
  locale?: string;
}

export interface ListOptions {
  type?: 'and' | 'or' | 'unit';
  style?: Width;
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
  /** Orders codes by their names, and needs no bundle. */
  displayName?: NameType;
  ignorePunctuation?: boolean;
}

/** How `sortByText` orders. */
export type TextSortOptions = Pick<SortOptions, 'sortOrder' | 'ignorePunctuation'>;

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
  /** The supported languages, for a switcher. */
  readonly languages: Language[];

  /**
   * A link within this site, in the page's language or in `lang`. It takes your own path, or one as visitors see it.
   *
   * @example
   * res.redirect(req.fmt.link('/cart')); // /de/warenkorb
   */
  link(path: string, lang?: string): string;
  /** As `link`, but always with its origin. It needs the option `urls`. */
  url(path: string, lang?: string): string;
  /**
   * Names the present page's own path in each language, for `languages` and `alternateLinks`. A language that is left
   * out does not have the page. One text is the path in all languages.
   *
   * @example
   * req.fmt.setAlternates({ en: '/blog/green-tea', de: '/blog/gruener-tee' });
   * @throws FmtError if a path is not a text.
   */
  setAlternates(paths: string | Readonly<Record<string, string | Absent>>): void;

  /** A malformed or empty value is reported and ignored. */
  setLocale(locale: string): void;
  setTimeZone(timeZone: string): void;
  /** A context for another bundle, which shares this one's locale and zone. */
  bundle<Basename extends string>(basename: Basename): LocalizationContext<MessagesOf<Basename>>;

  has(key: string | MessageValue): boolean;
  keys(): string[];
  /** A last plain object holds the named arguments. */
  message<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  message(message: MessageValue): string;
  /** The message with its language's colon. */
  label<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  label(message: MessageValue): string;
  /** The message with an ellipsis. */
  menuLabel<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string;
  menuLabel(message: MessageValue): string;
  /** The messages `id.title`, `id.text`… as `{ title, text, … }`. */
  entries(id: string, ...args: unknown[]): Record<string, string>;
  /** The messages `key.0`, `key.1`…, or the items of a JSON array. */
  list(key: string, ...args: unknown[]): string[];
  integer(key: KeyOf<Messages>): number;

  /** For visitors. It never gives an error's own text. */
  errorMessage(error: unknown): string;
  /** For logs and administrators: a text for each cause. */
  errorChain(error: unknown): string[];

  formatNumber(value: NumberValue | Absent, options?: FormatNumberOptions): string;
  formatNumberRange(value: NumberValue | Absent, options: NumberRangeOptions): string;
  formatDate(value: DateValue | Absent, options?: FormatDateOptions): string;
  formatDateRange(value: DateValue | Absent, options: DateRangeOptions): string;
  formatRelativeTime(value: DateValue | Absent, options?: RelativeTimeOptions): string;
  /** Milliseconds, an ISO 8601 text, or an object such as `{ hours: 1, minutes: 30 }`. */
  formatDuration(
    value: number | bigint | string | object | Absent,
    options?: { style?: Width | 'digital'; locale?: string },
  ): string;
  formatList(items: Iterable<unknown> | Absent, options?: ListOptions): string;
  /** An unknown code is given back as it is. */
  displayName(code: string | Absent, options: { type: NameType; locale?: string }): string;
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

  /**
   * A copy of the items in the alphabetical order of the page's language. `property` is a dotted path to each item's
   * text. Items without a text come last.
   *
   * @example
   * req.fmt.sortByText(people, 'name', { sortOrder: 'desc' });
   * @throws FmtError if the items are objects and no property is named.
   */
  sortByText<Item>(items: Iterable<Item> | Absent, property?: string, options?: TextSortOptions): Item[];
  /** A copy of the texts in the alphabetical order of the page's language. */
  sortByText<Item>(items: Iterable<Item> | Absent, options: TextSortOptions): Item[];

  /** The URL of the best of `flag_de_CH.png`, `flag_de.png` and `flag.png`. */
  asset(name: string): string;
  /** A parameter of the query or the form, decoded in the charset that `requestEncoding` set. */
  parameter(name: string): string | undefined;
}
