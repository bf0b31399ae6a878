const BIDI_MARKS = /[\u061C\u200B\u200E\u200F\u202A-\u202E\u2066-\u2069]/g;
const DIGIT = /\p{Nd}/u;

/**
 * Folds what keyboards and CLDR releases spell in several ways: spaces, minus signs, apostrophes,
 * full-width forms and digits. Parsers fold both their input and the symbols that they look for.
 */
export function foldTypedText(text: string): string {
  return text
    .normalize()
    .replace(BIDI_MARKS, '')
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212\uFE63]/g, '-')
    .replace(/[\u2019\u02BC]/g, "'")
    .replace(/[\uFF01-\uFF5E\uFFE0-\uFFE6]/g, (wide) => wide.normalize('NFKC'))
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => String(digitValue(digit)));
}

/** Reads a whole number in any script's digits. Returns undefined for any other text. */
export function wholeNumberOf(text: string): number | undefined {
  const folded = foldTypedText(text).trim();
  return /^[+-]?\d+$/.test(folded) ? Number(folded) : undefined;
}

/** Unicode lays each set of decimal digits out in order, and some sets end to end. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return (code - first) % 10;
}

/** Also folds letter case. */
export function foldTypedWords(text: string): string {
  // Lower-casing İ leaves a dot behind, and Turkish ı is I in capitals.
  return foldTypedText(text).toLowerCase().replaceAll('i\u0307', 'i').replaceAll('ı', 'i').replaceAll('ς', 'σ');
}
