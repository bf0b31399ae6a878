// Follows a value from view to view: through a macro's parameter, or a variable that a layout prints.

import { addTo, type Destination, type Use, type ViewUses } from './string-uses';
import { contentOfName } from './words';

/** The uses of all views together. */
export class ProjectUses {
  private readonly macroOwners = new Map<string, ViewUses>();
  private readonly readers = new Map<string, ViewUses[]>();
  private readonly comparers = new Map<string, ViewUses[]>();

  constructor(all: readonly ViewUses[]) {
    for (const view of all) {
      for (const name of view.macros.keys()) this.macroOwners.set(name, view);
      for (const name of view.variables.keys()) addTo(this.readers, name, view);
      for (const name of view.comparisons.keys()) addTo(this.comparers, name, view);
    }
  }

  /** Whether some view defines a macro of this name. */
  hasMacro(name: string): boolean {
    return this.macroOwners.has(name);
  }

  /** All that happens to a value that goes to a destination in a view. `strings` are those that the value may be. */
  usesOf(destination: Destination, view: ViewUses, strings: readonly string[], seen = new Set<unknown>()): Set<Use> {
    if (typeof destination === 'string') return new Set([destination]);
    const owner =
      destination.kind === 'variable'
        ? view
        : view.macros.has(destination.macro ?? '')
          ? view
          : this.macroOwners.get(destination.macro ?? '');
    const name =
      destination.kind === 'parameter' ? owner?.macros.get(destination.macro)?.[destination.index] : destination.name;
    if (name === undefined) return new Set(['unknown']);
    const uses = new Set<Use>();
    const follow = (reader: ViewUses, list: readonly Destination[] | undefined): void => {
      if (!list || seen.has(list)) return;
      seen.add(list);
      for (const each of list) for (const use of this.usesOf(each, reader, strings, seen)) uses.add(use);
    };
    if (destination.kind === 'variable') {
      // A variable that its own view does not print is for a layout or an include.
      follow(view, view.variables.get(name));
      const isPrinted = [...uses].some((use) => use !== 'test' && use !== 'unknown');
      for (const reader of isPrinted ? [] : (this.readers.get(name) ?? [])) follow(reader, reader.variables.get(name));
    } else {
      const reader = owner ?? view;
      const isKeyword = owner?.macros.get(destination.macro!)?.includes(name);
      if (owner || destination.macro === undefined)
        follow(reader, (isKeyword ? reader.variables : reader.members).get(name));
    }
    const isCompared = (comparer: ViewUses): boolean =>
      comparer.comparisons
        .get(name)!
        .some((other) => (other === undefined ? comparer === (owner ?? view) : strings.includes(other)));
    if (this.comparers.get(name)?.some(isCompared)) uses.add('program');
    const byName = contentOfName(name);
    if (byName && !uses.has('text') && !uses.has('html') && !uses.has('changed')) uses.add(byName);
    return uses;
  }
}
