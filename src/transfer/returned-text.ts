import { checkEncoding } from '../check/encoding-rule';
import { quote } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { fitsWindows1252 } from '../locale/locale-facts';
import { withPlainLineEnds } from '../review/draft';
import type { Handback, ReturnedUnit } from './exchange';

/** What Windows-1252 cannot hold, and a spreadsheet saves as `?` or as a plain letter. */
const LOSABLE = /[^\0-\x7F\xA0-\xFF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/;

export type Reading =
  { readonly text: string; readonly fault?: undefined } | { readonly text?: undefined; readonly fault: string };

/** What a translator meant by a unit's target. `source` and `current` are the project's texts. */
export function readTarget(
  unit: ReturnedUnit,
  source: string,
  current: string | undefined,
  { language, mayBeLossy }: Handback,
): Reading {
  if (unit.fault !== undefined) return { fault: unit.fault };
  const isSame = (sent: string, own: string): boolean =>
    plain(sent).trim() === plain(own).trim() || (mayBeLossy && isLossyCopy(plain(sent).trim(), plain(own).trim()));
  const sent = unit.restore ? unit.restore(source) : isSame(unit.source, source) ? unit.target : undefined;
  if (sent === undefined) return { fault: `its source text is now ${quote(source)}` };
  // Where a program has trimmed or padded the source, it has done so to the target too.
  const isRepadded = !unit.restore && paddingOf(plain(unit.source)).join() !== paddingOf(plain(source)).join();
  const text = isRepadded ? paddingOf(source).join(plain(sent).trim()) : plain(sent);
  if (current !== undefined && (isRepadded ? plain(current).trim() === text.trim() : plain(current) === text))
    return { text: current };
  const isLost =
    (mayBeLossy && current !== undefined && isLossyCopy(text, plain(current))) ||
    hasNewMarks(text, [source, current ?? ''], language, mayBeLossy);
  if (isLost)
    return { fault: `${quote(text)} seems to have lost letters, or has "?" in their place; save the file as UTF-8` };
  // What the file has already is not the translator's doing.
  const [garbled] = checkEncoding(current ?? '', language).length > 0 ? [] : checkEncoding(text, language);
  return garbled ? { fault: garbled.message.replace(/\.$/, '') } : { text };
}

function plain(text: string): string {
  return withPlainLineEnds(text).normalize();
}

function paddingOf(text: string): [before: string, after: string] {
  return [
    text.slice(0, text.length - text.trimStart().length),
    text.slice(Math.max(text.trimEnd().length, text.length - text.trimStart().length)),
  ];
}

/** Whether the two differ only where a code page would have lost a character. */
function isLossyCopy(copy: string, original: string): boolean {
  // One beyond the basic plane becomes one mark or two.
  return [Array.from(original), original.split('')].some(
    (characters) =>
      characters.length === copy.length &&
      characters.every((each, index) => each === copy[index] || LOSABLE.test(each)),
  );
}

function hasNewMarks(text: string, known: readonly string[], language: Locale, mayBeLossy: boolean): boolean {
  // At a word's end, a question mark is suspect only where the language could have lost a letter.
  const suspects = [
    /\?(?=[?\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}])/gu,
    ...(mayBeLossy && !fitsWindows1252(language) ? [/\?/g] : []),
  ];
  const countIn = (each: string, pattern: RegExp): number => each.match(pattern)?.length ?? 0;
  return suspects.some((pattern) => known.every((each) => countIn(text, pattern) > countIn(each, pattern)));
}
