import type { Layer } from '../bundle/bundle-set';
import type { Found } from '../bundle/inheritance';
import type { MessageArguments } from '../message/message-arguments';
import type { TextSyntax } from '../message/text-syntax';

/** A key that holds one form of a plural, such as `item_one` or `place_ordinal_few`. */
export interface PluralKey {
  /** The key that code asks for. */
  readonly base: string;
  /** The key without its form: `place_ordinal`. */
  readonly stem: string;
  readonly form: string;
  readonly type: 'plural' | 'selectordinal';
}

/** What a call's own values say about where to look. */
export interface CallOptions {
  readonly locale?: string | undefined;
  readonly basename?: string | undefined;
  readonly substitute?: string | undefined;
}

/** A catalog, as far as choosing among a key's variants needs it. */
export interface Searchable<Entry> {
  readonly layers: readonly Layer[];
  find(key: string): Entry | undefined;
  entryOf(found: Found): Entry;
}

/** All that differs between two ways of writing messages. The option `syntax` chooses one, and nobody asks which. */
export interface Syntax extends TextSyntax {
  /** The names among a call's values that are options, and no placeholder's. */
  readonly optionNames: readonly string[];
  /** Those options as a TypeScript type, where a call takes them in one object with its values. */
  readonly optionsType?: string;
  /** The functions and filters that views of this syntax call with a key. */
  readonly keyFunctions: readonly string[];
  /** What stands between a key and the name of one of its variants. */
  readonly variantMarks: readonly string[];
  /** Whether a name among a call's values is meant for a placeholder, and is no mere option. */
  isArgument(name: string): boolean;
  optionsOf(args: MessageArguments): CallOptions | undefined;
  /** The bundle and the key, if the key names a bundle that exists. */
  splitKey(key: string, exists: (basename: string) => boolean): [basename: string, key: string] | undefined;
  /** The variant of a key that these arguments ask for. */
  find<Entry>(catalog: Searchable<Entry>, key: string, args: MessageArguments): Entry | undefined;
  pluralOf(key: string): PluralKey | undefined;
  /** The keys of the source language that a translation's key may be made from, likeliest first. */
  sourcesOf(key: string): string[];
}
