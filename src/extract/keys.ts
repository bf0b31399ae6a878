import type { NewMessage } from './moves';
import { camelCase, endsInLeadingWord } from './words';

const FIRST_WORDS = 4;
const MOST_WORDS = 8;
const LONGEST_WORD = 24;

/** Says what the bundle has under a key: its text, true if it is in use in another way, or undefined if it is free. */
export type KeyLookup = (key: string) => string | true | undefined;

/** Chooses the keys of one view: its path, and then each text's first words. */
export class KeyChooser {
  private readonly prefix: string;
  private readonly byText = new Map<string, string>();

  /** `added` are the new messages of all views so far, and gets this view's. */
  constructor(
    viewName: string,
    private readonly lookUp: KeyLookup,
    private readonly added: Map<string, string>,
  ) {
    const segments = viewName.replace(/\.[^/]*$/, '').split('/');
    this.prefix = segments.map((segment) => camelCase([segment]).normalize() || 'view').join('.');
  }

  /** Equal texts share a key, also with a message that an earlier run has moved. */
  keyFor({ text, words }: NewMessage): string {
    if (!this.byText.has(text)) {
      const names = namesFrom(words);
      const textAt = (key: string): ReturnType<KeyLookup> => this.added.get(key) ?? this.lookUp(key);
      let key = '';
      for (let attempt = 0; key === '' || (textAt(key) ?? text) !== text; attempt++)
        key = `${this.prefix}.${names[attempt] ?? `${names[0]}${attempt - names.length + 2}`}`;
      if (textAt(key) === undefined) this.added.set(key, text);
      this.byText.set(text, key);
    }
    return this.byText.get(text)!;
  }
}

/** From the shortest on. */
function namesFrom(text: string): string[] {
  const wordsOf = (part: string): string[] =>
    part
      .normalize()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+(?:-\p{L}+)?/gu) ?? [];
  const all = wordsOf(text).slice(0, MOST_WORDS);
  // The first clause is enough, as in "Hello |, read our terms".
  const clause =
    text
      .split(/[.,:;!?](?:\s|$)|\s[-–—]\s/)
      .map(wordsOf)
      .find((words) => words.length > 0) ?? all;
  const names = [
    clause.slice(0, clause.length > FIRST_WORDS + 1 ? FIRST_WORDS : undefined),
    all.slice(0, FIRST_WORDS + 2),
    all,
  ].map((words) => {
    const isCut = words !== clause && words.length < wordsOf(text).length && words.length !== clause.length;
    // A key that ends in "of" or "the" reads as if it were cut off.
    const end = isCut ? words.findLastIndex((word) => !endsInLeadingWord(word)) + 1 : words.length;
    const name = camelCase(
      words
        .slice(0, end > 1 ? end : undefined)
        .map((word) => Array.from(word).slice(0, LONGEST_WORD).join('').toLowerCase()),
    );
    // A number alone would be an array's index in JSON.
    return /^\d*$/.test(name) ? `text${name}` : name.normalize();
  });
  return [...new Set(names)];
}
