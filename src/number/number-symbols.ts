import { BoundedCache } from '../common/bounded-cache';
import { digitsOf } from '../locale/digits';
import type { Locale } from '../locale/locale';
import type { NumberSymbols } from './number-format';

type NumberPart = Intl.NumberFormatPart;

/** Long enough to show two group sizes, and to be grouped in every locale. */
export const SAMPLE_NUMBER = 1234567890.5;

const ONLY_BIDI_MARKS = /^\p{Cf}+$/u;
const symbolsByLocale = new BoundedCache<string, NumberSymbols>(200);

export function numberSymbols(locale: Locale): NumberSymbols {
  return symbolsByLocale.getOrCreate(locale.tag, () => learnSymbols(locale));
}

function learnSymbols(locale: Locale): NumberSymbols {
  const partsOf = (value: number, options?: Intl.NumberFormatOptions): NumberPart[] =>
    new Intl.NumberFormat(locale.intl, options).formatToParts(value);
  const sample = partsOf(-SAMPLE_NUMBER);
  const percent = withBidiMarks(partsOf(1, { style: 'percent' }), 'percentSign');
  return {
    digits: digitsOf(locale),
    decimal: partText(sample, 'decimal') ?? '.',
    group: partText(sample, 'group') ?? ',',
    minus: withBidiMarks(sample, 'minusSign'),
    plus: withBidiMarks(partsOf(1, { signDisplay: 'always' }), 'plusSign'),
    percent,
    // Intl has no per mille. It is the Arabic sign wherever per cent is.
    perMille: percent.includes('٪') ? '؉' : '‰',
    exponent: partText(partsOf(1000, { notation: 'scientific' }), 'exponentSeparator') ?? 'E',
    infinity: partText(partsOf(Infinity), 'infinity') ?? '∞',
    notANumber: partText(partsOf(NaN), 'nan') ?? 'NaN',
  };
}

export function partText(parts: readonly NumberPart[], type: string): string | undefined {
  return parts.find((part) => part.type === type)?.value;
}

/** CLDR's signs include their direction marks, which `Intl` splits off as literals. */
export function bidiMarksAt(parts: readonly NumberPart[], index: number): string {
  return ONLY_BIDI_MARKS.exec(parts[index]?.value ?? '')?.[0] ?? '';
}

function withBidiMarks(parts: readonly NumberPart[], type: string): string {
  const at = parts.findIndex((part) => part.type === type);
  return bidiMarksAt(parts, at - 1) + (parts[at]?.value ?? '') + bidiMarksAt(parts, at + 1);
}
