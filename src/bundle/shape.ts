export type ValueKind = 'number' | 'boolean' | 'null';

export interface Group {
  readonly isArray: boolean;
  /** Its members, in the file's order. An array's are its indexes. */
  readonly names: readonly string[];
}

/** What flat keys and texts do not tell of a file: its objects and arrays, and the values that are no texts. */
export class Shape {
  /** The whole file's key is `''`. */
  readonly groups = new Map<string, Group>();
  readonly kinds = new Map<string, ValueKind>();

  /** For a source that has only keys: each dot ends a group, and one of the numbers from 0 on is an array. */
  static ofKeys(keys: Iterable<string>): Shape {
    const members = new Map<string, Set<string>>();
    for (const key of keys) {
      key.split('.').reduce((group, name) => {
        members.set(group, (members.get(group) ?? new Set<string>()).add(name));
        return memberKey(group, name);
      }, '');
    }
    const shape = new Shape();
    for (const [key, names] of members) {
      const indexes = Array.from(names, (_, index) => String(index));
      const isArray = key !== '' && indexes.every((index) => names.has(index));
      shape.addGroup(key, isArray, isArray ? indexes : [...names]);
    }
    return shape;
  }

  /** The names that lead to a key, as far as its groups are here. A name may have dots of its own. */
  pathOf(key: string): string[] | undefined {
    const path: string[] = [];
    let start = 0;
    for (const { index } of key.matchAll(/\./g)) {
      if (!this.groups.has(key.slice(0, index))) continue;
      path.push(key.slice(start, index));
      start = index + 1;
    }
    const isKnown = path.length > 0 || this.groups.get('')?.names.includes(key);
    return isKnown ? [...path, key.slice(start)] : undefined;
  }

  addGroup(key: string, isArray: boolean, names: readonly string[]): void {
    this.groups.set(key.normalize(), { isArray, names });
  }

  addKind(key: string, kind: ValueKind): void {
    this.kinds.set(key.normalize(), kind);
  }
}

export function memberKey(group: string, name: string): string {
  return group === '' ? name : `${group}.${name}`;
}

/** What a text is, written without quotes in JSON or YAML. */
export function kindOf(text: string): ValueKind | undefined {
  if (/^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/.test(text)) return 'number';
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(text)) return 'boolean';
  return /^(?:null|Null|NULL|~|)$/.test(text) ? 'null' : undefined;
}
