// Parses a pattern of Java's `DecimalFormat`, such as `#,##0.00`. The result belongs to no locale.
// `patternNumberFormat` adds a locale's symbols to it.

import { FmtError, quote } from '../common/fmt-error';
import { checkLength } from '../common/limits';
import type { Locale } from '../locale/locale';
import { type Currency, currencySigns } from './currency';
import type { Affixes, DigitCounts, NumberShape } from './number-format';
import { styledNumberFormat } from './number-style';
import { numberSymbols } from './number-symbols';

type Sign = '-' | '%' | '‰' | '¤' | '¤¤';
type AffixPart = string | { readonly sign: Sign };

interface Subpattern {
  readonly prefix: AffixPart[];
  readonly suffix: AffixPart[];
  /** The characters `#0,.` in their order. */
  number: string;
  exponent: string | undefined;
}

/** A pattern of `java.text.DecimalFormat`, in no locale yet. */
export interface DecimalPattern {
  readonly positive: Subpattern;
  readonly negative: Subpattern | undefined;
  readonly shape: DigitCounts &
    Pick<NumberShape, 'groupSize' | 'outerGroupSize' | 'alwaysShowsDecimal' | 'minExponentDigits' | 'scale'>;
  readonly hasCurrency: boolean;
}

type Refuse = (reason: string) => never;

const TOKEN = /''|'(?<quoted>(?:[^']|'')*)'(?!')|(?<number>[#0,.]+)(?:E(?<exponent>0*))?|(?<sign>¤¤?|[-%‰])|[^]/g;

export function parseDecimalPattern(pattern: string): DecimalPattern {
  checkLength(pattern, 'the pattern');
  const refuse: Refuse = (reason) => {
    throw new FmtError('invalid-pattern', `the number pattern ${quote(pattern)} ${reason}`, { input: pattern });
  };
  const [positive, second] = splitSubpatterns(pattern, refuse);
  // Java takes only the affixes from the second half, and does without one that cannot be told from the first.
  const affixesOf = ({ prefix, suffix }: Subpattern): string => JSON.stringify([prefix, suffix]);
  const isBlank = second?.number === '' && second.prefix.length === 0;
  const negative = second && !isBlank && affixesOf(second) !== affixesOf(positive) ? second : undefined;
  if (negative) scaleOf(negative, refuse);
  return {
    positive,
    negative,
    shape: { ...shapeOf(positive, refuse), scale: scaleOf(positive, refuse) },
    hasCurrency: [positive, negative].some((half) => half && signsOf(half).some((sign) => sign.startsWith('¤'))),
  };
}

function splitSubpatterns(pattern: string, refuse: Refuse): [Subpattern, Subpattern?] {
  const create = (): Subpattern => ({ prefix: [], suffix: [], number: '', exponent: undefined });
  const halves: [Subpattern, Subpattern?] = [create()];
  let half = halves[0];
  for (const match of pattern.matchAll(TOKEN)) {
    const { quoted, number, exponent, sign } = match.groups!;
    const affix = half.number === '' ? half.prefix : half.suffix;
    if (number !== undefined) {
      if (exponent !== undefined && half.exponent !== undefined) refuse('has two exponents');
      half.number += number;
      if (exponent && !/[#0]/.test(half.number)) refuse('needs digits before its E');
      half.exponent ??= exponent;
    } else if (match[0] === ';') {
      if (half.number === '' || halves[1]) refuse('has a semicolon that is out of place');
      half = halves[1] = create();
    } else if (match[0] === "'") {
      refuse('has a quote that is never closed');
    } else if (sign !== undefined) {
      affix.push({ sign: sign as Sign });
    } else {
      affix.push(...(quoted ?? match[0]).replaceAll("''", "'"));
    }
  }
  return halves;
}

function signsOf({ prefix, suffix }: Subpattern): Sign[] {
  return [...prefix, ...suffix].flatMap((part) => (typeof part === 'string' ? [] : [part.sign]));
}

function scaleOf(half: Subpattern, refuse: Refuse): number {
  const [sign, ...more] = signsOf(half).filter((candidate) => candidate === '%' || candidate === '‰');
  if (more.length > 0) refuse('has more than one per cent or per mille sign');
  return sign === undefined ? 0 : { '%': 2, '‰': 3 }[sign];
}

function shapeOf({ number, exponent }: Subpattern, refuse: Refuse): Omit<DecimalPattern['shape'], 'scale'> {
  const [grouped = '', written, ...more] = number.split('.');
  if (more.length > 0) refuse('has more than one decimal point');
  if (grouped.endsWith(',') || written?.includes(',')) refuse('has a comma that groups no integer digits');
  let integer = grouped.replaceAll(',', '');
  let fraction = written ?? '';
  if (exponent === '') refuse('needs zeros after its E');
  // With a point and no zero, Java makes one digit compulsory: `#.##` is `0.##`, and `.##` is `.0#`.
  if (written !== undefined && !number.includes('0')) {
    if (integer === '') fraction = fraction.replace('#', '0');
    else integer = `${integer.slice(1)}0`;
  }
  if (!/^#*0*$/.test(integer) || !/^0*#*$/.test(fraction)) refuse('has its # and 0 in the wrong order');
  const zeros = (digits: string): number => digits.replaceAll('#', '').length;
  const groupSize = grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0;
  return {
    minInteger: zeros(integer),
    maxInteger: exponent ? integer.length : Infinity,
    minFraction: zeros(fraction),
    maxFraction: fraction.length,
    groupSize,
    outerGroupSize: groupSize,
    alwaysShowsDecimal: written !== undefined && (integer === '' || fraction === ''),
    minExponentDigits: exponent?.length ?? 0,
  };
}

export function patternNumberFormat(locale: Locale, pattern: DecimalPattern, currency: Currency): NumberShape {
  // Some locales separate amounts of money differently.
  const symbols = pattern.hasCurrency
    ? styledNumberFormat(locale, 'currency', currency).symbols
    : numberSymbols(locale);
  const signs = pattern.hasCurrency ? currencySigns(locale, currency) : [];
  const texts: Record<Sign, string> = {
    '-': symbols.minus,
    '%': symbols.percent,
    '‰': symbols.perMille,
    '¤': signs[0] ?? '',
    '¤¤': currency.code,
  };
  const spell = (parts: AffixPart[]): string =>
    parts.map((part) => (typeof part === 'string' ? part : texts[part.sign])).join('');
  const affixesOf = ({ prefix, suffix }: Subpattern): Affixes => ({ prefix: spell(prefix), suffix: spell(suffix) });
  const positive = affixesOf(pattern.positive);
  const negative = pattern.negative
    ? affixesOf(pattern.negative)
    : { prefix: symbols.minus + positive.prefix, suffix: positive.suffix };
  // As in ICU, a plus stands where the minus does, or else in front.
  const withPlus = (affix: string): string => affix.replace(symbols.minus, symbols.plus);
  const signed = (negative.prefix + negative.suffix).includes(symbols.minus)
    ? { prefix: withPlus(negative.prefix), suffix: withPlus(negative.suffix) }
    : { prefix: symbols.plus + positive.prefix, suffix: positive.suffix };
  return { symbols, positive, negative, signed, currencySigns: signs, ...pattern.shape };
}
