import { normalizeKey } from '../bundle/bundle-set';
import type { CatalogEntry } from '../catalog/catalog';
import { FmtError, quote } from '../common/fmt-error';
import { sameLanguage } from '../locale/locale';
import { colonOf, directionOf } from '../locale/locale-facts';
import { wholeNumberOf } from '../locale/typed-text';
import { type MessageArguments, NO_ARGUMENTS } from '../message/message-arguments';
import { messageValueOf } from '../message/values/localizable-message';
import type { Translator } from './translator';

/** The keys below the translator's prefix and `start`, without either. */
export function keysBelow(translator: Translator, start: string): string[] {
  const prefix = (translator.prefix + start).normalize();
  return translator.catalog.keys(prefix).map((key) => key.slice(prefix.length));
}

export function hasKey(translator: Translator, key: unknown): boolean {
  return messageValueOf(key)?.text !== undefined || entryInAnyForm(translator, key, NO_ARGUMENTS) !== undefined;
}

export function entriesOf(asked: Translator, key: string, args: MessageArguments): Record<string, string> {
  const { home: translator, key: id } = asked.inNamedBundle(key) ?? { home: asked, key };
  const names = keysBelow(translator, `${id}.`);
  if (names.length === 0) reportMissing(translator, `${id}.*`);
  return Object.fromEntries(names.map((name) => [name, translator.translate(`${id}.${name}`, args, 'raw')]));
}

/** The messages `key.0`, `key.1` and so on, or else the items of one message that is a JSON array. */
export function listOf(translator: Translator, key: string, args: MessageArguments): string[] {
  const items = numberedItems(translator, key, args);
  if (items.length > 0) return items;
  const whole = translator.find(key);
  if (whole) return parseArray(whole.message.text) ?? refuse(translator, key, 'a JSON array of texts');
  reportMissing(translator, `${key}.0`);
  return [];
}

/**
 * The list goes on while some layer has the next item. An array's end also ends the list for the layers behind it, so a
 * short German array is not continued in English. A layer in front of it, such as an edit or a region, may still add items.
 */
function numberedItems(translator: Translator, key: string, args: MessageArguments): string[] {
  const { home, key: name } = translator.inNamedBundle(key) ?? { home: translator, key };
  const items: string[] = [];
  let openLayers = home.catalog.layers;
  let hasPassedAnEnd = false;
  for (let index = 0; ; index++) {
    const storedKey = normalizeKey(`${home.prefix}${name}.${index}`);
    const entry = translator.find(`${key}.${index}`);
    const layerIndex = openLayers.findIndex((layer) => layer.get(storedKey));
    const hasText = hasPassedAnEnd ? layerIndex >= 0 : entry !== undefined;
    // A `null` in an array holds a place. Its text comes from a fallback language, or is empty.
    if (!hasText && !openLayers.some((layer) => layer.holdsNull(storedKey))) return items;
    items.push(entry ? translator.format(entry, args, 'raw') : '');
    if (entry?.source.endsList) {
      openLayers = openLayers.slice(0, Math.max(layerIndex, 0));
      hasPassedAnEnd = true;
    }
  }
}

function parseArray(text: string): string[] | undefined {
  try {
    const value: unknown = JSON.parse(text);
    const items = Array.isArray(value) ? value.map((item: unknown) => item ?? '') : undefined;
    return items?.every((item) => typeof item !== 'object') ? items.map(String) : undefined;
  } catch {
    return undefined;
  }
}

/** Throws for a key that is missing too, since no number could show that. */
export function integerOf(translator: Translator, key: string): number {
  const entry = translator.find(key);
  if (!entry) {
    throw new FmtError('missing-key', `the bundle ${quote(translator.catalog.basename)} has no key ${quote(key)}`, {
      input: key,
    });
  }
  const number = wholeNumberOf(entry.message.text);
  return number !== undefined && Number.isSafeInteger(number) ? number : refuse(translator, key, 'a whole number');
}

export function labelOf(translator: Translator, key: unknown, args: MessageArguments): string {
  const text = translator.translate(key, args, 'raw').trimEnd();
  const entry = translator.entryFor(key, args);
  return /[:：]$/.test(text) ? text : text + colonOf(entry?.language ?? translator.catalog.language);
}

export function menuLabelOf(translator: Translator, key: unknown, args: MessageArguments): string {
  const text = translator.translate(key, args, 'raw').trimEnd();
  return /(?:…|\.\.\.)$/.test(text) ? text : `${text}…`;
}

/** ` lang="en" dir="ltr"` for a text in another language than the page, which a screen reader would otherwise mispronounce. */
export function langAttributesOf(translator: Translator, key: unknown, args: MessageArguments): string {
  const { state } = translator;
  const language = entryInAnyForm(translator, key, args)?.language;
  if (!language || state.selection.pseudoLocale || sameLanguage(language, state.languageOf())) return '';
  return ` lang="${language.name}" dir="${directionOf(language)}"`;
}

/** A key may have only variants, one for each plural form. */
function entryInAnyForm(translator: Translator, key: unknown, args: MessageArguments): CatalogEntry | undefined {
  return translator.entryFor(key, args) ?? translator.entryFor(key, { positional: [], named: { count: 2 } });
}

function reportMissing(translator: Translator, key: string): void {
  translator.translate(key, NO_ARGUMENTS, 'raw');
}

function refuse(translator: Translator, key: string, wanted: string): never {
  const {
    message: { text },
    source: { file, line },
  } = translator.find(key)!;
  throw new FmtError('invalid-value', `the message ${quote(key)} must be ${wanted}, not ${quote(text)}`, {
    input: text,
    file,
    line,
  });
}
