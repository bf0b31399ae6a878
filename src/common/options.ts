import { checkNames, invalidOption, isPlainObject } from './attributes';

/** What an option must be. */
export type Kind = readonly [description: string, test: (value: unknown) => boolean];

export const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

export const TEXT: Kind = ['a text', isText];
export const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: Kind = ['a function', (value) => typeof value === 'function'];

/** Refuses unknown names and values of the wrong kind. Any option may be left out. */
export function checkOptions(options: unknown, kinds: Readonly<Record<string, Kind>>): void {
  if (!isPlainObject(options)) throw invalidOption('the options', options, 'an object');
  const names = Object.keys(kinds);
  checkNames(options, names);
  for (const name of names) {
    const [description, test] = kinds[name]!;
    if (options[name] !== undefined && !test(options[name])) throw invalidOption(name, options[name], description);
  }
}
