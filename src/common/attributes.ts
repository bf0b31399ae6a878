import { FmtError, quote, stringOf } from './fmt-error';

/** Options or a tag's attributes, before they are checked. */
export type Attributes = Readonly<Record<string, unknown>>;

/** JSTL treats an empty attribute as one that was left out. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.length === 0;
  return value === undefined || value === null || (value instanceof String && value.length === 0);
}

/** Compares no prototypes, so that objects from another realm (Jest's, for one) count too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function invalidOption(name: string, value: unknown, wanted: string): FmtError {
  return new FmtError('invalid-option', `${name} must be ${wanted}, not ${quote(value)}`, { input: value });
}

export function readText(attributes: Attributes, name: string): string | undefined {
  const value = attributes[name];
  return isEmpty(value) ? undefined : stringOf(value);
}

export function readBoolean(attributes: Attributes, name: string): boolean | undefined {
  const text = readText(attributes, name)?.toLowerCase();
  if (text === undefined) return undefined;
  if (text !== 'true' && text !== 'false') throw invalidOption(name, attributes[name], 'true or false');
  return text === 'true';
}

export function readCount(attributes: Attributes, name: string): number | undefined {
  const text = readText(attributes, name)?.trim();
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw invalidOption(name, attributes[name], 'a whole number, 0 or more');
  return Number(text);
}

export function readChoice<Choice extends string>(
  attributes: Attributes,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = readText(attributes, name)?.toLowerCase();
  if (text === undefined) return undefined;
  const choice = choices.find((candidate) => candidate.toLowerCase() === text);
  if (choice === undefined) throw invalidOption(name, attributes[name], `one of ${choices.join(', ')}`);
  return choice;
}

export function readCurrencyCode(name: string, code: string): string {
  if (!/^[a-z]{3}$/i.test(code)) throw invalidOption(name, code, 'a three-letter currency code such as "EUR"');
  return code.toUpperCase();
}

export function checkNames(attributes: object, known: readonly string[], kind = 'option'): void {
  for (const name of Object.keys(attributes)) {
    // A template engine marks its keyword arguments with such a name.
    if (known.includes(name) || name.startsWith('__')) continue;
    throw new FmtError('invalid-option', unknownName(name, known, kind), { input: name });
  }
}

export function unknownName(name: string, known: readonly string[], kind: string): string {
  const distances = known.map((candidate) => editDistance(name.slice(0, 40).toLowerCase(), candidate.toLowerCase()));
  return `unknown ${kind} ${quote(name)}; the nearest is ${quote(known[distances.indexOf(Math.min(...distances))])}`;
}

/** The known name that is a slip of the finger away, if there is one. It is quick enough for thousands of keys. */
export function misspeltAs(name: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let limit = name.length < 4 ? 0 : name.length < 12 ? 2 : 4;
  const wanted = name.toLowerCase();
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > limit || candidate === name) continue;
    const distance = differenceOf(wanted, candidate.toLowerCase());
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
}

/** Only what lies between the two names' common start and end is compared, and only if that is short. */
function differenceOf(one: string, other: string): number {
  const shortest = Math.min(one.length, other.length);
  let start = 0;
  while (start < shortest && one[start] === other[start]) start++;
  let end = 0;
  while (end < shortest - start && one.at(-1 - end) === other.at(-1 - end)) end++;
  if (shortest - start - end > 4) return Infinity;
  return editDistance(one.slice(start, one.length - end), other.slice(start, other.length - end));
}

function editDistance(from: string, to: string): number {
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      // A replacement costs as much as a removal and an insertion, so that a name's prefix is near to it.
      const replaced = previous[column - 1]! + (from[row - 1] === to[column - 1] ? 0 : 2);
      current.push(Math.min(replaced, previous[column]! + 1, current[column - 1]! + 1));
    }
    previous = current;
  }
  return previous[to.length]!;
}
