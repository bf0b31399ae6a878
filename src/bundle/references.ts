import { FmtError } from '../common/fmt-error';
import { checkNesting, LIMITS } from '../common/limits';

/** For each modifier, the values to try in order. */
export type Modifiers = ReadonlyMap<string, readonly string[]>;

export const REFERENCE = /\$\{([^{}]+)\}/g;
export const MODIFIER = /\[\$(\w+)\]/;

/** Modifiers multiply, so a reference with many of them is cut off here. */
const MOST_CANDIDATES = 1000;

/**
 * Replaces each `${other.key}` that `textOf` knows. Throws a `FmtError` for a cycle or a result past the limits.
 * Each key is expanded once, so the work is linear even where the result would be exponential.
 */
export function expandReferences(
  key: string,
  textOf: (key: string) => string | undefined,
  modifiers: Modifiers,
): string | undefined {
  const expanded = new Map<string, string>();

  function expand(name: string, path: readonly string[]): string | undefined {
    const text = textOf(name);
    if (text === undefined || expanded.has(name)) return expanded.get(name);
    if (path.includes(name)) {
      throw new FmtError('broken-message', `its references make a cycle: ${[...path, name].join(' → ')}`);
    }
    checkNesting(path.length, 'its references');
    let length = text.length;
    const result = text.replace(REFERENCE, (written, reference: string) => {
      const target = candidates(reference.trim(), modifiers).find((candidate) => textOf(candidate) !== undefined);
      const replacement = target === undefined ? written : expand(target, [...path, name])!;
      length += replacement.length - written.length;
      if (length <= LIMITS.messageLength) return replacement;
      throw new FmtError(
        'limit-exceeded',
        `its references expand past the limit of ${LIMITS.messageLength} characters`,
      );
    });
    expanded.set(name, result);
    return result;
  }

  return expand(key, []);
}

/** Every key that a text's references may stand for. */
export function referencedKeys(text: string, modifiers: Modifiers): string[] {
  return Array.from(text.matchAll(REFERENCE), ([, reference]) => candidates(reference!.trim(), modifiers)).flat();
}

function candidates(reference: string, modifiers: Modifiers): string[] {
  return reference.split(MODIFIER).reduce(
    (starts, piece, index) => {
      const endings = index % 2 === 0 ? [piece] : (modifiers.get(piece) ?? []);
      return starts.flatMap((start) => endings.map((ending) => start + ending)).slice(0, MOST_CANDIDATES);
    },
    [''],
  );
}
