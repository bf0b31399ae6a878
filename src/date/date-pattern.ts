// Formats dates by a pattern of Java's `SimpleDateFormat`, such as `dd.MM.yyyy`. The pattern is split into tokens once.
// For a locale, each token then becomes a small function that writes one field.

import { FmtError, quote } from '../common/fmt-error';
import { checkLength } from '../common/limits';
import { digitsOf, localizeDigits } from '../locale/digits';
import type { Locale } from '../locale/locale';
import { weekRules } from '../locale/locale-facts';
import { type ClockFields, clockFields } from './calendar';
import { type DateToken, type Field, FIELD_VALUES, numbered } from './date-fields';
import type { DateFormat } from './date-format';
import { dateNames, type NameWidth, zoneName } from './date-names';
import type { Moment } from './moment';
import { formatOffset } from './time-zone';

/** A run of one letter in a pattern of `java.text.SimpleDateFormat`. */
export interface LetterRun {
  readonly letter: string;
  readonly count: number;
}

export type DatePattern = readonly (string | LetterRun)[];

interface PatternPiece {
  readonly token: DateToken;
  readonly write: (clock: ClockFields, moment: Moment) => string;
}

const FIELDS: Partial<Record<string, Field>> = {
  G: 'era',
  y: 'year',
  Y: 'weekYear',
  M: 'month',
  L: 'month',
  w: 'weekOfYear',
  W: 'weekOfMonth',
  D: 'dayOfYear',
  d: 'day',
  F: 'weekdayOfMonth',
  E: 'weekday',
  u: 'weekday',
  a: 'dayPeriod',
  H: 'hour0To23',
  k: 'hour1To24',
  K: 'hour0To11',
  h: 'hour1To12',
  m: 'minute',
  s: 'second',
  S: 'millisecond',
};

const TOKEN = /''|'(?<quoted>(?:[^']|'')*)'(?!')|(?<letter>[a-zA-Z])\k<letter>*|[^a-zA-Z']+|'/g;

export function parseDatePattern(pattern: string): DatePattern {
  checkLength(pattern, 'the pattern');
  const refuse = (reason: string): never => {
    throw new FmtError('invalid-pattern', `the date pattern ${quote(pattern)} ${reason}`, { input: pattern });
  };
  return Array.from(pattern.matchAll(TOKEN), ({ 0: text, groups }) => {
    const { quoted, letter } = groups!;
    if (text === "'") refuse('has a quote that is never closed');
    if (letter === undefined) return (quoted ?? text).replaceAll("''", "'");
    if (!FIELDS[letter] && !'zZX'.includes(letter)) refuse(`has the unknown letter ${letter}; put text in 'quotes'`);
    if (letter === 'X' && text.length > 3) refuse('has more than three X');
    return { letter, count: text.length };
  });
}

export function patternDateFormat(locale: Locale, pattern: DatePattern): DateFormat {
  // Java writes a month that is the pattern's only field as it stands alone.
  const isOnlyField = pattern.filter((part) => typeof part !== 'string').length === 1;
  const pieces = pattern.map((part): PatternPiece => {
    if (typeof part === 'string') return { token: { kind: 'literal', text: part }, write: () => part };
    const field = FIELDS[part.letter];
    const hoursOnly = part.letter === 'X' && part.count === 1;
    if (!field) return { token: { kind: 'zone', hoursOnly }, write: zoneWriter(locale, part) };
    return namePiece(locale, part, isOnlyField) ?? numberPiece(locale, field, part.count);
  });
  return {
    locale,
    calendar: undefined,
    isStyle: false,
    tokens: () => pieces.map(({ token }) => token),
    format(moment) {
      const clock = clockFields(moment.wall);
      let text = '';
      for (const { write } of pieces) text += write(clock, moment);
      return text;
    },
  };
}

function widthOf(count: number): NameWidth {
  return count >= 4 ? 'long' : 'short';
}

function numberPiece(locale: Locale, field: Field, width: number): PatternPiece {
  const digits = digitsOf(locale);
  const rules = weekRules(locale);
  const valueOf: (clock: ClockFields, weeks: typeof rules) => number = FIELD_VALUES[field];
  const isShortYear = width === 2 && (field === 'year' || field === 'weekYear');
  return {
    token: { kind: 'number', field, width },
    write(clock) {
      const value = valueOf(clock, rules);
      const text = String(Math.abs(isShortYear ? value % 100 : value)).padStart(width, '0');
      return localizeDigits(value < 0 ? `-${text}` : text, digits);
    },
  };
}

function namePiece(locale: Locale, { letter, count }: LetterRun, isOnlyField: boolean): PatternPiece | undefined {
  const isMonthName = (letter === 'M' || letter === 'L') && count >= 3;
  if (!isMonthName && !'GEa'.includes(letter)) return undefined;
  const { months, standaloneMonths, weekdays, standaloneWeekdays, dayPeriods, eras } = dateNames(locale);
  const piece = (
    field: 'era' | 'dayPeriod' | 'weekday' | 'month',
    first: number,
    shown: string[],
    ...others: string[][]
  ): PatternPiece => ({
    token: { kind: 'name', field, names: numbered(first, shown, ...others) },
    write: (clock) => shown[FIELD_VALUES[field](clock) - first]!,
  });
  if (letter === 'G') return piece('era', 0, eras);
  if (letter === 'a') return piece('dayPeriod', 0, dayPeriods);
  if (letter === 'E')
    return piece(
      'weekday',
      1,
      weekdays[widthOf(count)],
      ...Object.values(weekdays),
      ...Object.values(standaloneWeekdays),
    );
  const shown = (letter === 'L' || isOnlyField ? standaloneMonths : months)[widthOf(count)];
  return piece('month', 1, shown, ...Object.values(months), ...Object.values(standaloneMonths));
}

function zoneWriter(locale: Locale, { letter, count }: LetterRun): PatternPiece['write'] {
  if (letter === 'z') return (_clock, { zone, instant }) => zoneName(zone, instant, locale, widthOf(count));
  return (_clock, { wall, instant }) => {
    const offset = wall - instant;
    if (letter === 'Z') return formatOffset(offset, '');
    if (offset === 0) return 'Z';
    return count === 1 ? formatOffset(offset, '').slice(0, 3) : formatOffset(offset, count === 3 ? ':' : '');
  };
}
