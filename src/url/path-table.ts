// Translates paths between the application's own spelling and each language's, as `urls.paths` says. The rules are kept
// in a tree of segments, one for each language and direction.

import { FmtError, quote } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { lineage } from '../locale/negotiate';
import { asBytes, percentDecode, percentEncode } from './same-site-link';

/** For each of the application's own paths, its spelling in some languages. */
export type Translations = ReadonlyMap<string, ReadonlyMap<Locale, string>>;

/** One language's paths, in both directions. */
interface Dictionary {
  readonly toOwn: PathNode;
  readonly toTranslated: PathNode;
}

/** A tree of segments, so that finding a path takes no longer for there being many. */
interface PathNode {
  /** By folded word, `ANY` or `REST`. */
  readonly next: Map<string, PathNode>;
  rule?: Rule;
}

interface Rule {
  readonly own: string;
  /** Each is a word, or the index of the segment to take over. */
  readonly segments: readonly (string | number)[];
  /** For a path that ends in `*`, the index of the first segment that the `*` stands for. */
  readonly restAt: number | undefined;
}

/** These stand for a `:name` and a last `*`. No folded segment is in capitals. */
const ANY = 'ANY';
const REST = 'REST';

/**
 * Translates paths by whole segments. A word wins over a `:name`, and a longer entry wins over a `*`. Letter case is
 * ignored, as it is by Express.
 */
export class PathTable {
  /** Only supported languages are asked for, so it stays small. */
  private readonly dictionaries = new Map<string, Dictionary>();

  /** Throws if two paths have one spelling. */
  constructor(readonly translations: Translations) {
    for (const spellings of translations.values()) for (const locale of spellings.keys()) this.dictionaryOf(locale);
  }

  ownPath(path: string, locale: Locale): string {
    return rewrite(path, this.dictionaryOf(locale).toOwn);
  }

  /** A path stays as it is where its translation would be read as another's, as the tea `neu` would be for `/teas/new`. */
  translate(path: string, locale: Locale): string {
    const translated = rewrite(path, this.dictionaryOf(locale).toTranslated);
    const again = this.ownPath(translated, locale);
    if (again === path || fold(again) === fold(path)) return translated;
    // The path may be a translation itself. It then gets the spelling that a request for it is redirected to.
    const read = this.ownPath(path, locale);
    const respelled = rewrite(read, this.dictionaryOf(locale).toTranslated);
    return read !== path && this.ownPath(respelled, locale) === read ? respelled : path;
  }

  private dictionaryOf(locale: Locale): Dictionary {
    const known = this.dictionaries.get(locale.name);
    if (known) return known;
    const dictionary = { toOwn: newNode(), toTranslated: newNode() };
    const entries = Array.from(this.translations, ([own, spellings]) => ({
      own,
      spelling: spellings.get(lineage(locale, [...spellings.keys()])[0]!),
    }));
    const below = new PathSet(entries.flatMap(({ own, spelling }) => (spelling && own.endsWith('*') ? own : [])));
    for (const { own, spelling } of entries) {
      // An entry for other languages does not take a path away from this language's `*`.
      if (spelling === undefined && below.has(asBytes(own))) continue;
      const translated = spelling ?? own;
      const rival = add(dictionary.toTranslated, own, translated, own) ?? add(dictionary.toOwn, translated, own, own);
      if (rival === undefined) continue;
      const reason = `in urls.paths, ${quote(rival)} and ${quote(own)} are both ${quote(translated)} in ${locale.name}`;
      throw new FmtError('invalid-option', reason, { input: translated });
    }
    this.dictionaries.set(locale.name, dictionary);
    return dictionary;
  }
}

/** A set of paths, each with all that is below it. They are matched as those of a `PathTable` are. */
export class PathSet {
  private readonly root = newNode();

  constructor(readonly paths: readonly string[]) {
    for (const path of paths) add(this.root, `${path.replace(/\/\*?$/, '')}/*`, '/*', path);
  }

  has(path: string): boolean {
    return findRest(this.root, segmentsOf(path.replace(/^[/\\]+/, '/')), 0) !== undefined;
  }
}

export function segmentsOf(path: string): string[] {
  const inner = path.slice(1, path.length > 1 && path.endsWith('/') ? -1 : undefined);
  return inner === '' ? [] : inner.split('/');
}

function newNode(): PathNode {
  return { next: new Map() };
}

/** Gives the same text for all spellings of a segment: in any letter case, and percent-encoded or not. */
export function fold(segment: string): string {
  const isPlain = !/[^!-$&-~]/.test(segment);
  return (isPlain ? segment : Buffer.from(percentDecode(segment), 'latin1').toString().normalize()).toLowerCase();
}

/** Gives the path whose rule was there already, if one was. */
function add(root: PathNode, from: string, to: string, own: string): string | undefined {
  const pattern = segmentsOf(from);
  let node = root;
  for (const segment of pattern) {
    const word = segment === '*' ? REST : segment.startsWith(':') ? ANY : fold(asBytes(segment));
    if (!node.next.has(word)) node.next.set(word, newNode());
    node = node.next.get(word)!;
  }
  const rival = node.rule?.own;
  const segments = segmentsOf(to)
    .filter((each) => each !== '*')
    .map((each) => (each.startsWith(':') ? pattern.indexOf(each) : percentEncode(asBytes(each))));
  node.rule = { own, segments, restAt: pattern.at(-1) === '*' ? pattern.length - 1 : undefined };
  return rival;
}

function find(node: PathNode | undefined, segments: readonly string[], at: number): Rule | undefined {
  const segment = segments[at];
  if (!node || segment === undefined) return node?.rule ?? node?.next.get(REST)?.rule;
  if (segment === '') return undefined;
  return find(node.next.get(fold(segment)), segments, at + 1) ?? find(node.next.get(ANY), segments, at + 1);
}

/** Finds the longest rule that ends in `*`. */
function findRest(node: PathNode | undefined, segments: readonly string[], at: number): Rule | undefined {
  const segment = segments[at];
  if (!node || !segment) return node?.next.get(REST)?.rule;
  const byWord = findRest(node.next.get(fold(segment)), segments, at + 1);
  const byName = findRest(node.next.get(ANY), segments, at + 1);
  const longer = byWord && byName && byName.restAt! > byWord.restAt! ? byName : (byWord ?? byName);
  return longer ?? node.next.get(REST)?.rule;
}

function rewrite(path: string, root: PathNode): string {
  if (root.next.size === 0 && !root.rule) return path;
  const given = segmentsOf(path);
  const rule = find(root, given, 0) ?? findRest(root, given, 0);
  if (!rule) return path;
  let rewritten = '';
  for (const each of rule.segments) rewritten += `/${typeof each === 'number' ? given[each] : each}`;
  for (const each of given.slice(rule.restAt ?? given.length)) rewritten += `/${each}`;
  return rewritten === '' || (given.length > 0 && path.endsWith('/')) ? `${rewritten}/` : rewritten;
}
