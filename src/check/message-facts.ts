import { expandReferences } from '../bundle/references';
import { FmtError } from '../common/fmt-error';
import type { Catalog } from '../catalog/catalog';
import type { Settings } from '../catalog/settings';
import type { Locale } from '../locale/locale';
import { compileParts } from '../message/compile-parts';
import { lengthFault } from '../message/compiled-message';
import { SLOT } from '../message/html-tokens';
import { withoutSlots } from '../message/layout';
import { parseMessage } from '../message/parse-message';
import { type Apostrophes, argumentsOf, type MessageArgument, type MessagePart } from '../message/syntax';

/** A message as the runtime's parser reads it. */
export interface MessageFacts {
  readonly text: string;
  readonly language: Locale;
  /** Why it cannot be formatted. Its parts are then the text as written. */
  readonly fault: FmtError | undefined;
  /** Whether the fault is in its syntax, and not in its length or its references. */
  readonly isMalformed: boolean;
  readonly parts: readonly MessagePart[];
  readonly args: readonly MessageArgument[];
}

const MOST_WAYS = 2000;
const MOST_CHARACTERS = 4_000_000;

export function factsOf(
  text: string,
  language: Locale,
  apostrophes: Apostrophes,
  known = lengthFault(text),
): MessageFacts {
  try {
    if (known) throw known;
    const parts = parseMessage(text, apostrophes);
    const args = argumentsOf(parts);
    if (args.length > 0) compileParts(parts, { language, currency: undefined });
    return { text, language, fault: undefined, isMalformed: false, parts, args };
  } catch (error) {
    if (!(error instanceof FmtError)) throw error;
    return {
      text,
      language,
      fault: error,
      isMalformed: !known && error.code !== 'limit-exceeded',
      parts: [text],
      args: [],
    };
  }
}

/** As `factsOf`, with references taken in if they are on. `textOf` gives each key's text, also that of `key`. */
export function factsOfKey(
  key: string,
  textOf: (key: string) => string | undefined,
  language: Locale,
  settings: Settings,
): MessageFacts {
  const { references, modifiers, apostrophes } = settings;
  try {
    return factsOf((references ? expandReferences(key, textOf, modifiers) : textOf(key)) ?? '', language, apostrophes);
  } catch (error) {
    if (!(error instanceof FmtError)) throw error;
    return factsOf(textOf(key) ?? '', language, apostrophes, error);
  }
}

/** A catalog's texts, as they would be with `text` under `key`. */
export function textsWith(catalog: Catalog, key?: string, text?: string): (key: string) => string | undefined {
  return (name) => (name.normalize() === key ? text : catalog.stored(name)?.message.text);
}

export function placeholdersOf(args: readonly MessageArgument[]): Set<string> {
  return new Set(args.map(({ name }) => `{${name}}`));
}

/** The text of each way through the branches, with each argument's name between two slots. Nothing, if they are too many. */
export function waysOf(parts: readonly MessagePart[]): string[] | undefined {
  let ways = [''];
  for (const part of parts) {
    const endings = endingsOf(part);
    if (!endings || ways.length * endings.length > MOST_WAYS) return undefined;
    ways = ways.flatMap((way) => endings.map((ending) => way + ending));
    if (ways.reduce((total, way) => total + way.length, 0) > MOST_CHARACTERS) return undefined;
  }
  return ways;
}

function endingsOf(part: MessagePart): string[] | undefined {
  if (typeof part === 'string') return [withoutSlots(part)];
  if (part.type === 'count') return [`${SLOT}0${SLOT}`];
  if (!('branches' in part)) return [`${SLOT}${part.name}${SLOT}`];
  const branches = part.branches.map((branch) => waysOf(branch.parts));
  return branches.every((ways) => ways !== undefined) ? branches.flat() : undefined;
}

/** Writes a way's arguments as placeholders again. */
export function withPlaceholders(way: string, replacement = '{$1}'): string {
  return way.replace(new RegExp(`${SLOT}([^${SLOT}]*)${SLOT}`, 'g'), replacement);
}
