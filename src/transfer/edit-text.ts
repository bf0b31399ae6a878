import type { Locale } from '../locale/locale';

/** Replaces a stretch of a file's text. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
  readonly language: Locale;
  readonly lineEnd: string;
  /** Writes the characters that this file cannot or does not hold as `\u` escapes, which all three formats have. */
  readonly escape: (text: string) => string;
}

/** Gives the splices that set these keys' texts, and change no other line. */
export type Merger = (file: TextFile, texts: ReadonlyMap<string, string>) => Splice[];

export type Tree = Map<string, Tree | string>;

export function applySplices(text: string, splices: readonly Splice[]): string {
  let [result, at] = ['', 0];
  for (const splice of splices.toSorted((one, other) => one.start - other.start)) {
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

/** The spaces that start the line of an offset, if nothing else comes before it there. */
export function indentAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || /[\r\n]/.test(text[start - 1]!) ? text.slice(start, offset) : undefined;
}

/**
 * Sorts new keys under the deepest of a file's containers on their paths. Below that they nest,
 * unless the file has only dotted keys, or a start of the key is a text itself.
 */
export function newMembers<Container>(
  texts: Iterable<[string, string]>,
  containers: ReadonlyMap<string, Container>,
  existing: ReadonlySet<string>,
): Map<Container, Tree> {
  const added = new Map(texts);
  const isFlat = containers.size === 1 && [...existing].some((key) => key.includes('.'));
  const trees = new Map<Container, Tree>();
  for (const [key, text] of added) {
    const names = key.split('.');
    const startOf = (count: number): string => names.slice(0, count).join('.');
    let depth = names.length - 1;
    while (depth > 0 && !containers.has(startOf(depth))) depth--;
    const container = containers.get(startOf(depth))!;
    let tree: Tree = trees.get(container) ?? new Map<string, Tree | string>();
    trees.set(container, tree);
    const nests = (at: number): boolean =>
      !isFlat &&
      /^\S+$/.test(names[at]!) &&
      names[at + 1] !== '' &&
      !existing.has(startOf(at + 1)) &&
      !added.has(startOf(at + 1));
    for (; depth < names.length - 1 && nests(depth); depth++) {
      if (!tree.has(names[depth]!)) tree.set(names[depth]!, new Map());
      tree = tree.get(names[depth]!) as Tree;
    }
    tree.set(names.slice(depth).join('.'), text);
  }
  return trees;
}
