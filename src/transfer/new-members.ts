import { memberKey, type Shape, type ValueKind } from '../bundle/shape';
import { LIMITS } from '../common/limits';

/** A number or a boolean, which is written without quotes. */
export class Literal {
  constructor(readonly text: string) {}
}

/** Null holds the place of an item that has no translation, and that readers then take from the fallback language. */
export type Value = string | Literal | null | Value[] | Members;
export type Members = Map<string, Value>;

/** What can take new members: an object, an array of so many items, or a null that gives way to either. */
type Container = 'object' | 'null' | number;

type Tree = Map<string, Tree | string>;

const LITERALS = { number: /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/, boolean: /^(?:true|false)$/, null: /(?!)/ };

/** A number or a boolean stays one, since other programs read the file too, and "false" is true to them. */
export function scalarFor(text: string, ...kinds: (ValueKind | undefined)[]): string | Literal {
  return kinds.some((kind) => kind && LITERALS[kind].test(text)) ? new Literal(text) : text;
}

/**
 * Sorts new keys under the deepest of a file's containers on their paths, and gives what each is to get: an object its
 * new members, an array the items after its last, and a null the value in its place. `taken` are the keys
 * that stand in the file, and came through no alias.
 */
export function newMembers(
  texts: ReadonlyMap<string, string>,
  shape: Shape,
  taken: ReadonlySet<string>,
  model: Shape | undefined,
): Map<string, Members | Value[]> {
  const containers = containersIn(shape, taken);
  const isFlat =
    [...taken].every((key) => key === '' || !shape.groups.has(key)) && [...taken].some((key) => key.includes('.'));
  const trees = new Map<string, Tree>();
  for (const [key, text] of texts) {
    const known = isFlat ? undefined : model?.pathOf(key);
    const names = known ?? key.split('.');
    const startOf = (count: number): string => names.slice(0, count).join('.');
    let depth = names.length - 1;
    while (depth > 0 && !canTake(containers.get(startOf(depth)), names[depth]!)) depth--;
    let tree = trees.get(startOf(depth)) ?? new Map<string, Tree | string>();
    trees.set(startOf(depth), tree);
    // Without a model, a key nests at its dots, unless the file has only dotted keys.
    const nests = (at: number): boolean =>
      (known !== undefined || (!isFlat && /^\S+$/.test(names[at]!) && names[at + 1] !== '')) &&
      !taken.has(startOf(at + 1)) &&
      !texts.has(startOf(at + 1));
    for (; depth < names.length - 1 && nests(depth); depth++) {
      if (!tree.has(names[depth]!)) tree.set(names[depth]!, new Map());
      tree = tree.get(names[depth]!) as Tree;
    }
    tree.set(names.slice(depth).join('.'), text);
  }
  return new Map(Array.from(trees, ([key, tree]) => [key, additionTo(containers.get(key)!, key, tree, model)]));
}

function containersIn({ groups, kinds }: Shape, taken: ReadonlySet<string>): Map<string, Container> {
  const containers = new Map<string, Container>();
  for (const key of taken) {
    const group = groups.get(key);
    if (group) containers.set(key, group.isArray ? group.names.length : 'object');
    else if (kinds.get(key) === 'null') containers.set(key, 'null');
  }
  return containers.set('', 'object');
}

function canTake(container: Container | undefined, name: string): boolean {
  if (typeof container !== 'number') return container !== undefined;
  return /^(?:0|[1-9]\d*)$/.test(name) && Number(name) >= container && Number(name) < LIMITS.listItems;
}

function additionTo(container: Container, key: string, tree: Tree, model: Shape | undefined): Members | Value[] {
  if (container === 'null') return shaped(key, tree, model, /\.\d+$/.test(key)) as Members | Value[];
  const valueAt = (name: string): Value => shaped(memberKey(key, name), tree.get(name), model, container !== 'object');
  if (container === 'object') return new Map(Array.from(tree.keys(), (name) => [name, valueAt(name)]));
  const length = Math.max(...Array.from(tree.keys(), Number)) + 1;
  return Array.from({ length: length - container }, (_, index) => valueAt(String(container + index)));
}

/** A new array gets all of the source's places, and so do the objects in it: i18next shows no others. */
function shaped(key: string, tree: Tree | string | undefined, model: Shape | undefined, isInArray: boolean): Value {
  if (typeof tree !== 'object') return tree === undefined ? null : scalarFor(tree, model?.kinds.get(key));
  const group = model?.groups.get(key);
  const isWhole = isInArray || group?.isArray === true;
  const names = [...new Set([...((isWhole && group?.names) || []), ...tree.keys()])];
  const values = names.map((name) => shaped(memberKey(key, name), tree.get(name), model, isWhole));
  const isArray = group?.isArray && names.every((name, index) => name === String(index));
  return isArray ? values : new Map(names.map((name, index) => [name, values[index]!]));
}
