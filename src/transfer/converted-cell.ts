// A spreadsheet reads each cell of a CSV file as a value if it can, and saves it in its own spelling: `0800` becomes `800`,
// `Falsch` becomes `FALSCH`, and `Mai 2024` becomes `01.05.24`. The file does not tell which cells it has changed, so this
// recognizes the spellings, and holds them against the texts that the cell may have had.

import type { CellKind } from './exchange';

/** In the commonest languages of Excel and LibreOffice. */
const ERROR_NAMES =
  'NAME REF VALUE NUM NULL DIV/0 N/A SPILL CALC ERROR WERT BEZUG ZAHL NV NOM VALEUR NOMBRE NUL VALOR NULO NÚM N/D NOME RIF VALORE ' +
  'NAAM WAARDE VERW GETAL DEEL/0 N/B NAMN NAVN NIMI NAZWA ARG ADR NÁZEV NÉV AD ENW ИМЯ ЗНАЧ ССЫЛКА ДЕЛ/0 ЧИСЛО Н/Д';
const ERROR_VALUE = new RegExp(
  String.raw`^(?:#[¡¿]?(?:${ERROR_NAMES.replaceAll(' ', '|')})[!?]?|#{3,}|\p{L}+ ?:5\d\d)$`,
  'u',
);
const TRUTH_VALUES = new Set(
  (
    'TRUE FALSE WAHR FALSCH VRAI FAUX VERDADERO FALSO VERO VERDADEIRO WAAR ONWAAR SANT FALSKT SAND FALSK SANN USANN TOSI ' +
    'EPÄTOSI PRAWDA FAŁSZ PRAVDA NEPRAVDA IGAZ HAMIS DOĞRU YANLIŞ ИСТИНА ЛОЖЬ ІСТИНА ХИБНІСТЬ GWIR ANWIR'
  ).split(' '),
);
/** No spreadsheet writes a zero before a whole number, or a point after it. */
const NUMBER = /^-?[$€£]?(?:0|[1-9]\d*)(?:[.,]\d+)*(?:E[+-]\d+)?\s?[%$€£]?$/;
const TIME = String.raw`\d+:\d\d:\d\d(?:\s?[AP]M)?`;
const MONTH = String.raw`\p{L}{3,4}\.?`;
/** Spellings of dates and times that spreadsheets make, and people seldom type as a whole text. */
const DATE = new RegExp(
  String.raw`^(?:\d{1,4}([./-])\d{1,2}\1\d{1,4}(?: \d+:[\d:]+(?:\s?[AP]M)?)?|${TIME}|\d{1,2}-${MONTH}(?:-\d\d)?|${MONTH}-\d\d)$`,
  'u',
);
/** Spellings that people type too: `17:00`, `1. Mai` and `Top 10`. */
const DATE_OR_TEXT = new RegExp(String.raw`^(?:\d+:\d\d(?:\s?[AP]M)?|\d{1,2}\. ${MONTH}|${MONTH} \d\d)$`, 'u');
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:[.,]\d*[1-9])?$/;

/** What a text looks like, if it is spelled as a spreadsheet spells its values. */
export function kindOfSpelling(text: string): CellKind | undefined {
  if (ERROR_VALUE.test(text)) return 'an error value';
  if (TRUTH_VALUES.has(text)) return 'a truth value';
  return [NUMBER, DATE, DATE_OR_TEXT].some((spelling) => spelling.test(text)) ? 'a number or a date' : undefined;
}

/**
 * What a spreadsheet seems to have turned a cell into. `before` is the translation that the cell had, if any. Returns
 * undefined if the translator may well have typed the cell as it is.
 */
export function conversionOf(cell: string, before: string, source: string): CellKind | undefined {
  const kind = kindOfSpelling(cell);
  if (kind === undefined || cell === before) return undefined;
  if (kind === 'an error value') return cell === source ? undefined : kind;
  if (isSameValue(cell, before)) return kind;
  if (cell === source) return undefined;
  const model = before || source;
  if (kind === 'a truth value') return model === model.toUpperCase() ? undefined : kind;
  if (DATE.test(cell)) return isWrittenAlike(cell, model) ? undefined : kind;
  // `Mai 2024` becomes `Mai 24`.
  if (DATE_OR_TEXT.test(cell))
    return new RegExp(String.raw`\b\d\d${cell.slice(-2).replace(/\D/g, '-')}\b`).test(model) && !cell.includes(':')
      ? kind
      : undefined;
  return isTypedNumber(cell, model) ? undefined : kind;
}

/** Whether a number is likely to be what the translator typed for the text `model`. */
function isTypedNumber(cell: string, model: string): boolean {
  // `1.000` for `1,000` is a translation, but `-1` for `(1)` is not.
  const hasSameDigits = cell.replace(/\D/g, '') === model.replace(/\D/g, '');
  if (hasSameDigits && /\D/.test(cell) && !cell.startsWith('-')) return true;
  const hasOwnMarks = /[.,]00(?!\d)|E/.test(cell);
  return !hasOwnMarks && (!/\d/.test(model) || PLAIN_NUMBER.test(model));
}

/** Whether a cell is another spelling of the translation that it had. A spreadsheet leaves a whole number as it is. */
function isSameValue(cell: string, before: string): boolean {
  if (!/\d/.test(cell)) return cell === before.toUpperCase();
  return !isWholeNumber(before) && digitsOf(cell) === digitsOf(before) && wordsOf(cell) === wordsOf(before);
}

function wordsOf(text: string): string {
  return text
    .replace(/\P{L}|[AP]M$/gu, '')
    .slice(0, 3)
    .toLowerCase();
}

/** Whether a source text is a whole number, whose translation may be a workbook's number too. */
export function isWholeNumber(text: string): boolean {
  return /^-?(?:0|[1-9]\d{0,14})$/.test(text);
}

/** Whether both are dates or times with words and numbers of the same lengths. */
function isWrittenAlike(one: string, other: string): boolean {
  const patternOf = (text: string): string =>
    text
      .replace(/\d/g, '0')
      .replace(/\p{L}+/gu, 'a')
      .replace(/[./-]/g, '/');
  return DATE.test(other) && patternOf(one) === patternOf(other);
}

/** A text's digits, without the zeros that a spreadsheet adds or drops. */
function digitsOf(text: string): string {
  const digits = text.replace(/[^1-9]/g, '');
  return /\d/.test(text) ? `0${digits}` : '';
}
