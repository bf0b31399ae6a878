import { quote, stringOf } from '../common/fmt-error';
import { DateSpec } from '../date/date-spec';
import { isDateLike, momentOf } from '../date/moment';
import type { TimeZone } from '../date/time-zone';
import type { Locale } from '../locale/locale';
import { decimalOf } from '../number/decimal';
import { formatNumber } from '../number/number-format';
import { NumberSpec } from '../number/number-spec';
import { Markup } from './escape';
import { SLOT } from './html-tokens';
import { type SlotValue, withoutSlots } from './layout';
import { argumentValue, type MessageArguments } from './message-arguments';
import { pluralRule } from './plural';
import {
  type ChoiceArgument,
  type MessageArgument,
  type MessagePart,
  type SelectorArgument,
  syntaxError,
  type ValueArgument,
} from './syntax';

/** Whom a message's values are formatted for. */
export interface Reader {
  readonly locale: Locale;
  readonly zone: TimeZone;
  reportGuessedCurrency(): void;
}

/** One rendering: the texts and slots of the branches taken so far, and the slots' values. */
export interface Draft {
  readonly args: MessageArguments;
  readonly reader: Reader;
  readonly pieces: string[];
  readonly values: SlotValue[];
  /** What `#` stands for. */
  count: number | bigint;
}

export interface CompileOptions {
  /** The language that the message is written in, whose plural rules apply. */
  readonly language: Locale;
  readonly currency: string | undefined;
}

export type Step = (draft: Draft) => void;
type ValueStep = (draft: Draft, value: unknown) => void;
type Formatter = (value: unknown, reader: Reader) => SlotValue;

const DATE_KEYWORDS = ['', 'short', 'medium', 'long', 'full'];
const NUMBER_KEYWORDS = new Map<string, object>([
  ['', {}],
  ['integer', { maxFractionDigits: 0 }],
  ['currency', { type: 'currency' }],
  ['percent', { type: 'percent' }],
]);

const formatPlainNumber = numberFormatter(new NumberSpec({}, undefined));
const formatPlainDate = dateFormatter(new DateSpec({ type: 'both', dateStyle: 'short', timeStyle: 'short' }));

/** Throws a `FmtError` for a pattern that is wrong. */
export function compileParts(parts: readonly MessagePart[], options: CompileOptions): Step {
  const steps = parts.map((part): Step => {
    if (typeof part === 'string') return literalStep(part);
    if (part.type === 'count') return (draft) => addValue(draft, formatPlainNumber(draft.count, draft.reader));
    // Written out, a pattern or a branch could form markup with the text around it, so it goes in as a value.
    const asWritten: Step = part.type === 'plain' ? literalStep(part.source) : (draft) => addValue(draft, part.source);
    const step = argumentStep(part, options);
    return (draft) => {
      const value = argumentValue(draft.args, part.name);
      if (value === undefined) asWritten(draft);
      else step(draft, value);
    };
  });
  if (steps.length === 1) return steps[0]!;
  return (draft) => {
    for (const step of steps) step(draft);
  };
}

function literalStep(text: string): Step {
  const literal = withoutSlots(text);
  return (draft) => void draft.pieces.push(literal);
}

function addValue(draft: Draft, value: SlotValue): void {
  draft.pieces.push(SLOT);
  draft.values.push(value);
}

function argumentStep(argument: MessageArgument, options: CompileOptions): ValueStep {
  if (argument.type === 'choice') return choiceStep(argument, options);
  if ('branches' in argument) return selectorStep(argument, options);
  const format = formatterOf(argument, options);
  return (draft, value) => addValue(draft, value === null || value === '' ? '' : format(value, draft.reader));
}

function formatterOf({ type, style }: ValueArgument, { currency }: CompileOptions): Formatter {
  if (type === 'plain') return formatPlain;
  const keyword = style.trim().toLowerCase();
  if (keyword.startsWith('::')) throw syntaxError(`${quote(style)} is an ICU skeleton; write a Java pattern instead`);
  if (type === 'number') {
    return numberFormatter(new NumberSpec({ ...(NUMBER_KEYWORDS.get(keyword) ?? { pattern: style }) }, currency));
  }
  const isKeyword = DATE_KEYWORDS.includes(keyword);
  return dateFormatter(new DateSpec(isKeyword ? { type, dateStyle: keyword, timeStyle: keyword } : { pattern: style }));
}

function formatPlain(value: unknown, reader: Reader): SlotValue {
  if (typeof value === 'string' || value instanceof Markup) return value;
  if (typeof value === 'number' || typeof value === 'bigint') return formatPlainNumber(value, reader);
  return isDateLike(value) ? formatPlainDate(value, reader) : stringOf(value);
}

function numberFormatter(spec: NumberSpec): Formatter {
  return (value, reader) => {
    if (spec.guessesCurrency) reader.reportGuessedCurrency();
    return formatNumber(spec.in(reader.locale), value);
  };
}

function dateFormatter(spec: DateSpec): Formatter {
  return (value, { locale, zone }) => spec.in(locale).format(momentOf(value, zone));
}

function countOf(value: unknown): number | bigint {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  const { negative, digits, point } = decimalOf(value);
  const isLongInteger = point > 15 && digits.length <= point;
  return isLongInteger ? BigInt((negative ? '-' : '') + digits.padEnd(point, '0')) : Number(stringOf(value));
}

function choiceStep({ branches }: ChoiceArgument, options: CompileOptions): ValueStep {
  const steps = branches.map(({ parts }) => compileParts(parts, options));
  return (draft, value) => {
    const count = countOf(value);
    const reached = branches.findLastIndex(({ limit, exclusive }) => (exclusive ? count > limit : count >= limit));
    steps[Math.max(reached, 0)]!(draft);
  };
}

function selectorStep({ type, offset, branches }: SelectorArgument, options: CompileOptions): ValueStep {
  const byName = new Map<string, Step>();
  const byValue = new Map<number, Step>();
  // Of two branches with one selector, the first counts.
  for (const { selector, parts } of branches.toReversed()) {
    const step = compileParts(parts, options);
    if (type !== 'select' && selector.startsWith('=')) byValue.set(Number(selector.slice(1)), step);
    else byName.set(selector, step);
  }
  const other = byName.get('other')!;
  if (type === 'select') return (draft, value) => (byName.get(stringOf(value)) ?? other)(draft);
  const formOf = pluralRule(options.language, type);
  return (draft, value) => {
    const total = countOf(value);
    const outer = draft.count;
    draft.count = typeof total === 'number' ? total - offset : total - BigInt(offset);
    (byValue.get(Number(total)) ?? byName.get(formOf(draft.count)) ?? other)(draft);
    draft.count = outer;
  };
}
