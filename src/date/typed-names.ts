import { foldTypedWords } from '../locale/typed-text';

export type Names<Value> = readonly (readonly [string, Value])[];

export interface NameMatch<Value> {
  readonly value: Value;
  /** How much of the text names it, without a last dot. */
  readonly length: number;
}

const FEWEST_LETTERS = 3;

/** Dots do not count, and a name's spaces may be left out, so that `pm` is `p. m.` */
export function foldNames<Value>(names: Names<Value>): Names<Value> {
  return names.map(([name, value]) => [foldTypedWords(name).replaceAll('.', '').trim(), value]);
}

/** The name that a folded text starts with, in full or cut short. Returns undefined if two names could be meant. */
export function matchName<Value>(text: string, names: Names<Value>): NameMatch<Value> | undefined {
  const matches = names.flatMap(([name, value]) => {
    const { letters, length, isWhole } = commonStart(text, name);
    const isCutShort = letters >= FEWEST_LETTERS && !/^[\p{L}\p{M}]/u.test(text.slice(length));
    return letters > 0 && (isWhole || isCutShort) ? [{ value, length, letters, isWhole }] : [];
  });
  // The longest counts, so that "June" is not read as "Jun".
  const most = Math.max(...matches.map(({ letters }) => letters));
  const best = matches.filter(({ letters }) => letters === most);
  return best.find(({ isWhole }) => isWhole) ?? best.find(({ value }) => best.every((each) => each.value === value));
}

function commonStart(text: string, name: string): { letters: number; length: number; isWhole: boolean } {
  let letters = 0;
  let length = 0;
  for (const { 1: space, 2: letter } of name.matchAll(/( ?)(.)/g)) {
    // Any other space ends the name, or "tháng 1 1970" would start with "tháng 11".
    const gap = letters === 0 ? '' : (space ? /^\.? ?/ : /^(?:\. ?(?!\d))?/).exec(text.slice(length))![0];
    if (text[length + gap.length] !== letter) return { letters, length, isWhole: false };
    letters++;
    length += gap.length + 1;
  }
  return { letters, length, isWhole: true };
}
