// Turns an ICU number skeleton, such as `currency/EUR compact-short`, into options for `Intl`. Each word of a skeleton
// is a stem. A stem that `Intl` cannot follow, or that contradicts another, is refused and never ignored.

import { FmtError, quote } from '../common/fmt-error';
import { checkDigits, checkLength } from '../common/limits';
import { IntlNumber } from './intl-number';

/** `Intl`'s options, with what it has none for. `scale` is the power of ten to multiply by. */
type Stem = Intl.NumberFormatOptions & { scale?: number; perUnit?: string; hasCurrencyDigits?: true };

const accounting = (signDisplay: Stem['signDisplay']): Stem => ({ signDisplay, currencySign: 'accounting' });

/** Each stem in its long form, then in its concise one. */
const STEMS: Record<string, Stem> = {
  'notation-simple base-unit decimal-auto integer-width/*0 integer-width/+0': {},
  'compact-short K': { notation: 'compact', compactDisplay: 'short' },
  'compact-long KK': { notation: 'compact', compactDisplay: 'long' },
  'scientific E0': { notation: 'scientific' },
  'engineering EE0': { notation: 'engineering' },
  'percent %': { style: 'percent' },
  '%x100': { style: 'percent', scale: 2 },
  'unit-width-narrow': { unitDisplay: 'narrow', currencyDisplay: 'narrowSymbol' },
  'unit-width-short': { unitDisplay: 'short', currencyDisplay: 'symbol' },
  'unit-width-full-name': { unitDisplay: 'long', currencyDisplay: 'name' },
  'unit-width-iso-code': { currencyDisplay: 'code' },
  'precision-integer .': { minimumFractionDigits: 0, maximumFractionDigits: 0 },
  'precision-unlimited': { maximumFractionDigits: 20 },
  'precision-currency-standard': { hasCurrencyDigits: true },
  'group-off ,_': { useGrouping: false },
  'group-min2 ,?': { useGrouping: 'min2' },
  'group-auto': { useGrouping: 'auto' },
  'group-on-aligned ,!': { useGrouping: 'always' },
  latin: { numberingSystem: 'latn' },
  'sign-auto': { signDisplay: 'auto' },
  'sign-always +!': { signDisplay: 'always' },
  'sign-never +_': { signDisplay: 'never' },
  'sign-except-zero +?': { signDisplay: 'exceptZero' },
  'sign-negative +-': { signDisplay: 'negative' },
  'sign-accounting ()': accounting('auto'),
  'sign-accounting-always ()!': accounting('always'),
  'sign-accounting-except-zero ()?': accounting('exceptZero'),
  'sign-accounting-negative ()-': accounting('negative'),
  'rounding-mode-ceiling': { roundingMode: 'ceil' },
  'rounding-mode-floor': { roundingMode: 'floor' },
  'rounding-mode-down': { roundingMode: 'trunc' },
  'rounding-mode-up': { roundingMode: 'expand' },
  'rounding-mode-half-even': { roundingMode: 'halfEven' },
  'rounding-mode-half-down': { roundingMode: 'halfTrunc' },
  'rounding-mode-half-up': { roundingMode: 'halfExpand' },
};

const upTo = (least: string, more: string, most: number): number => (/[*+]/.test(more) ? most : (least + more).length);

const STEMS_WITH_OPTIONS: readonly (readonly [RegExp, (first: string, second: string) => Stem | undefined])[] = [
  [/^currency\/([a-zA-Z]{3})$/, (currency) => ({ style: 'currency', currency })],
  [/^(?:unit\/|measure-unit\/[a-z]+-)([a-z-]+)$/, (unit) => ({ style: 'unit', unit })],
  [/^per-measure-unit\/[a-z]+-([a-z-]+)$/, (perUnit) => ({ perUnit })],
  [
    /^numbering-system\/([a-z]+)$/,
    (numberingSystem) =>
      Intl.supportedValuesOf('numberingSystem').includes(numberingSystem) ? { numberingSystem } : undefined,
  ],
  [/^(?:integer-width\/[*+])?(0+)$/, (zeros) => ({ minimumIntegerDigits: zeros.length })],
  [/^scale\/1(0*)$/, (zeros) => ({ scale: zeros.length })],
  [/^scale\/0\.(0*1)$/, (places) => ({ scale: -places.length })],
  [
    /^\.(0*)(#*|[*+])$/,
    (zeros, more) => ({ minimumFractionDigits: zeros.length, maximumFractionDigits: upTo(zeros, more, 20) }),
  ],
  [
    /^(@+)(#*|[*+])$/,
    (least, more) => ({ minimumSignificantDigits: least.length, maximumSignificantDigits: upTo(least, more, 21) }),
  ],
  [
    /^precision-increment\/(\d+)(?:\.(\d+))?$/,
    (whole, fraction) => ({
      roundingIncrement: Number(whole + fraction) as Stem['roundingIncrement'],
      minimumFractionDigits: fraction.length,
      maximumFractionDigits: fraction.length,
    }),
  ],
];

/** What ICU shows where a skeleton names no precision. */
const FRACTION_DIGITS = 6;

/** Reads an ICU skeleton such as `currency/EUR compact-short`. A stem that `Intl` cannot follow is refused. */
export function parseNumberSkeleton(skeleton: string): IntlNumber {
  checkLength(skeleton, 'the skeleton');
  const refuse = (token: string, reason: string): never => {
    throw new FmtError(
      'invalid-pattern',
      `the number skeleton ${quote(skeleton)} has ${quote(token)}, which ${reason}`,
      {
        input: skeleton,
      },
    );
  };
  const all: Stem = {};
  const tokensByAspect = new Map<string, string>();
  for (const token of skeleton.split(/\s+/).filter(Boolean)) {
    const stem = readStem(token.replace(/\/w$/, '')) ?? refuse(token, 'is no stem that Intl can follow');
    for (const aspect of aspectsOf(stem)) {
      const earlier = tokensByAspect.get(aspect);
      if (earlier !== undefined && !isRepeated(stem, all)) refuse(token, `contradicts ${quote(earlier)}`);
      tokensByAspect.set(aspect, token);
    }
    Object.assign(all, stem, token.endsWith('/w') && { trailingZeroDisplay: 'stripIfInteger' });
  }
  const { scale = 0, perUnit, hasCurrencyDigits, ...options } = all;
  checkDigits(scale, skeleton);
  // Intl's percent style has no words, but its unit has.
  if (options.style === 'percent' && options.unitDisplay === 'long')
    Object.assign(options, { style: 'unit', unit: 'percent' });
  if (perUnit !== undefined && options.style !== 'unit')
    refuse(tokensByAspect.get('perUnit')!, 'needs a unit before it');
  if (perUnit !== undefined) options.unit = `${options.unit}-per-${perUnit}`;
  if (options.currencyDisplay === 'code' && options.style !== undefined && options.style !== 'currency')
    refuse('unit-width-iso-code', 'only a currency can follow');
  if (hasCurrencyDigits && options.style === 'currency' && options.notation !== undefined) {
    const { minimumFractionDigits, maximumFractionDigits } = new Intl.NumberFormat('en', {
      style: 'currency',
      currency: options.currency,
    }).resolvedOptions();
    Object.assign(options, { minimumFractionDigits, maximumFractionDigits });
  }
  const hasPrecision =
    options.style === 'currency' || options.notation === 'compact' || options.maximumSignificantDigits;
  return new IntlNumber(
    { roundingMode: 'halfEven', maximumFractionDigits: hasPrecision ? undefined : FRACTION_DIGITS, ...options },
    // `Intl` multiplies a percentage by 100, and ICU only where the skeleton says so.
    options.style === 'percent' ? scale - 2 : scale,
  );
}

/** What a stem decides. Two that decide the same would leave one of them unfollowed. */
function aspectsOf(stem: Stem): Set<string> {
  return new Set(
    Object.keys(stem).map((name) => (/(?:Fraction|Significant|Currency)Digits$/.test(name) ? 'precision' : name)),
  );
}

function isRepeated(stem: Stem, all: Stem): boolean {
  return Object.entries(stem).every(([name, value]) => all[name as keyof Stem] === value);
}

function readStem(token: string): Stem | undefined {
  const fixed = Object.keys(STEMS).find((names) => names.split(' ').includes(token));
  if (fixed !== undefined) return STEMS[fixed];
  for (const [pattern, read] of STEMS_WITH_OPTIONS) {
    const [whole, first = '', second = ''] = pattern.exec(token) ?? [];
    if (whole !== undefined) return read(first, second);
  }
  return undefined;
}
