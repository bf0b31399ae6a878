// A spreadsheet reads each cell of a CSV file as a value if it can, and saves it in its own spelling: `0800` becomes `800`,
// `Falsch` becomes `FALSCH`, and `Mai 2024` becomes `01.05.24`. The file does not tell which cells it has changed, so this
// recognizes the spellings, and holds them against the texts that the cell may have had.

import type { CellKind } from './exchange';

/** In the languages of Excel and LibreOffice. `#1` and `#hashtag` are texts. */
const ERROR_VALUE =
  /^(?:#[¡¿]?[\p{Lu}][\p{Lu}./_ ]*(?:\/0)?[!?]|#(?:N\/[ADB]|NV|N\.D\.|I\/T|Н\/Д|YOK|PUUTTUU|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)|#{3,}|\p{L}+ ?: ?5\d\d)$/u;
const TRUTH_VALUES = new Set(
  (
    'TRUE FALSE WAHR FALSCH VRAI FAUX VERDADERO FALSO VERO VERDADEIRO WAAR ONWAAR SANT FALSKT SAND FALSK SANN USANN TOSI ' +
    'EPÄTOSI PRAWDA FAŁSZ PRAVDA NEPRAVDA IGAZ HAMIS DOĞRU YANLIŞ ИСТИНА ЛОЖЬ ІСТИНА ХИБНІСТЬ GWIR ANWIR'
  ).split(' '),
);
/** No spreadsheet writes a zero before a whole number, or a point after it. */
const NUMBER = /^-?[$€£]?(?:0|[1-9]\d*)(?:[.,]\d+)*(?:E[+-]\d+)?\s?[%$€£]?$/;
const TIME = String.raw`\d+:\d\d(?::\d\d)?(?:\s?[AP]M)?`;
const MONTH = String.raw`\p{L}{3,4}\.?`;
const DATE = new RegExp(
  String.raw`^(?:\d{1,4}([./-])\d{1,2}\1\d{1,4}(?: ${TIME})?|${TIME}|\d{1,2}(?:-|\. )${MONTH}(?:[- ]\d\d)?|${MONTH}[- ]\d\d)$`,
  'u',
);
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:[.,]\d*[1-9])?$/;

/** What a text looks like, if it is spelled as a spreadsheet spells its values. */
export function kindOfSpelling(text: string): CellKind | undefined {
  if (ERROR_VALUE.test(text)) return 'an error value';
  if (TRUTH_VALUES.has(text)) return 'a truth value';
  return NUMBER.test(text) || DATE.test(text) ? 'a number or a date' : undefined;
}

/**
 * What a spreadsheet seems to have turned a cell into. `before` is the translation that the cell had, if any. Returns
 * undefined if the translator may well have typed the cell as it is.
 */
export function conversionOf(cell: string, before: string, source: string): CellKind | undefined {
  const kind = kindOfSpelling(cell);
  if (cell === source || cell === before) return undefined;
  const model = before || source;
  if (kind === 'a truth value') return model === model.toUpperCase() && !isSameWord(cell, before) ? undefined : kind;
  if (kind !== 'a number or a date') return kind;
  // A spreadsheet makes a value only of a text with a digit.
  if (!/\d/.test(model)) return undefined;
  // 10 and 100 have the same digits, but a spreadsheet leaves a whole number as it is.
  const isSameValue = digitsOf(cell) === digitsOf(before) && !isWholeNumber(before);
  if (DATE.test(cell)) return isSameValue || !isWrittenAlike(cell, model) ? kind : undefined;
  // `1.000` for the source's `1,000` is a translation.
  if (before === '' && /\D/.test(cell) && cell.replace(/\D/g, '') === source.replace(/\D/g, '')) return undefined;
  const isNumeric = !/\p{L}{2}/u.test(model);
  return isSameValue || (isNumeric && !PLAIN_NUMBER.test(model)) ? kind : undefined;
}

/** Whether a source text is a whole number, whose translation may be a workbook's number too. */
export function isWholeNumber(text: string): boolean {
  return /^-?(?:0|[1-9]\d{0,14})$/.test(text);
}

function isSameWord(one: string, other: string): boolean {
  return one === other.trim().toUpperCase();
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
