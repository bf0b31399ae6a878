// One call of the drop-in's `t`. It follows i18next's own steps: split off the namespace, try each key with its
// suffixes for count and context, and fall back on the default or the key itself. The bundles and the choice of
// language are this library's.

import type { SourceMessage } from '../bundle/message-source';
import { memberKey } from '../bundle/shape';
import type { Catalog, CatalogEntry } from '../catalog/catalog';
import { type Attributes, isPlainObject } from '../common/attributes';
import { quote, stringOf } from '../common/fmt-error';
import { checkNesting } from '../common/limits';
import type { Translator } from '../context/translator';
import type { TimeZone } from '../date/time-zone';
import { type Locale, parseLocale } from '../locale/locale';
import { checkedLength, CompiledMessage, type MessageOptions } from '../message/compiled-message';
import { type MessageArguments, NO_ARGUMENTS } from '../message/message-arguments';
import type { TextSyntax } from '../message/text-syntax';
import { choosesVariant, suffixesFor } from '../i18next-syntax/keys';
import { fallbackNamespacesOf, type I18nextOptions } from '../i18next-syntax/options';
import type { PlainReader } from './plain-syntax';
import { findResource, membersOf, type Resource } from './resources';

/** What all calls of one `asI18next` share. */
export interface DropInState {
  readonly options: I18nextOptions;
  readonly syntax: TextSyntax;
  /** What each key that exists holds, for calls that choose no variant. */
  readonly resources: WeakMap<Catalog, Map<string, Resource>>;
  /** Each entry, compiled to print as i18next does. */
  readonly entries: WeakMap<CatalogEntry, CatalogEntry>;
}

const UNSUPPORTED_OPTIONS = ['returnDetails', 'postProcess', 'fallbackLng'];
const LONE_NESTING = /^\$t\([^()]*\)$/;

/** One call of `t` or `exists`. */
export class TranslationCall implements PlainReader {
  private readonly args: MessageArguments;
  private readonly translator: Translator;
  /** What the last `$t(…)` gave, before it became a text. */
  private lastNested: unknown;

  /** `asker` has the language and the namespace for a call that names none. */
  constructor(
    private readonly shared: DropInState,
    private readonly asker: Translator,
    private readonly options: Attributes | undefined,
  ) {
    const escapeValue =
      (options?.interpolation as I18nextOptions | undefined)?.escapeValue ?? shared.options.escapeValue ?? true;
    this.args = options ? { positional: [], named: { ...options, interpolation: { escapeValue } } } : NO_ARGUMENTS;
    this.translator = typeof options?.lng === 'string' ? asker.following({ locale: options.lng }) : asker;
  }

  /** i18next formats by the language, and knows nothing of a browser's region. */
  get locale(): Locale {
    const { selection, catalog } = this.translator;
    return selection.isNamed ? selection.locale : catalog.language;
  }

  get zone(): TimeZone {
    return this.translator.zone;
  }

  exists(keys: unknown): boolean {
    const resource = keys === undefined || keys === null ? undefined : this.findFirst(keys)?.resource;
    return resource !== undefined && !(resource.group && this.options?.returnObjects === false);
  }

  translate(keys: unknown): unknown {
    if (keys === undefined || keys === null) return '';
    this.reportUnsupported();
    const found = this.findFirst(keys);
    if (found && !found.resource.group) return this.valueOf(found.resource, found.home);
    const { key, homes } = this.split(Array.isArray(keys) ? keys.at(-1) : keys);
    if (!found) return this.standInFor(key, homes.at(-1)!);
    const { joinArrays } = this.options ?? {};
    if (typeof joinArrays === 'string' && found.resource.group!.isArray)
      return (this.valueOf(found.resource, found.home) as unknown[]).join(joinArrays);
    return this.returnsObjects ? this.valueOf(found.resource, found.home) : this.refuseGroup(key);
  }

  translateNested(key: unknown, args: MessageArguments): string {
    const value = new TranslationCall(this.shared, this.asker.within(key), args.named).translate(key);
    this.lastNested = value;
    return checkedLength(stringOf(value ?? ''));
  }

  /** No format here guesses one. */
  reportGuessedCurrency(): void {}

  reportUnformatted(reason: string): void {
    this.translator.state.engine.reporter.error({
      code: 'broken-message',
      message: `t printed a value as it is: ${reason}`,
    });
  }

  private get returnsObjects(): boolean {
    return Boolean(this.options?.returnObjects || this.shared.options.returnObjects);
  }

  /** The namespaces of the option `fallbackNS`. Each is searched in all its languages before the next. */
  private get fallbacks(): Translator[] {
    return fallbackNamespacesOf(this.shared.options).map((basename) => this.translator.with({ basename }));
  }

  private findFirst(keys: unknown): { home: Translator; resource: Resource } | undefined {
    for (const each of Array.isArray(keys) ? keys : [keys]) {
      const { key, homes } = this.split(each);
      for (const home of [...homes, ...this.fallbacks]) {
        const resource = this.find(key, home);
        if (resource) return { home, resource };
      }
    }
    return undefined;
  }

  /** The key without its namespace, and a translator for each namespace to try. */
  private split(given: unknown): { key: string; homes: Translator[] } {
    const { translator, options, shared } = this;
    const separator =
      (options?.nsSeparator as I18nextOptions['nsSeparator']) ??
      shared.options.nsSeparator ??
      (options?.keySeparator ? ':' : undefined);
    const { namespace = options?.ns, key } = splitKey(stringOf(given), separator, translator.hasBundle);
    const names = namespace ? [namespace].flat() : [];
    return {
      key,
      homes: names.length > 0 ? names.map((name) => translator.with({ basename: stringOf(name) })) : [translator],
    };
  }

  private find(key: string, home: Translator): Resource | undefined {
    const { args, shared } = this;
    const lngs = this.options?.lngs;
    if (Array.isArray(lngs)) return lngs.map((lng) => this.findOnlyIn(stringOf(lng), key, home)).find(Boolean);
    const { catalog } = home;
    if (choosesVariant(args)) return findResource(catalog, catalog.layers, key, args);
    const known = shared.resources.get(catalog) ?? new Map<string, Resource>();
    if (known.has(key)) return known.get(key);
    const resource = findResource(catalog, catalog.layers, key, args);
    // The stored key, since the one asked for may be a slice that keeps a whole request alive.
    if (resource) shared.resources.set(catalog, known.set(resource.entry?.source.key ?? resource.key, resource));
    return resource;
  }

  private findOnlyIn(lng: string, key: string, home: Translator): Resource | undefined {
    const { catalog } = home.following({ locale: lng });
    const layers = catalog.layers.filter(({ language }) => language.name === parseLocale(lng)?.name);
    return findResource(catalog, layers, key, this.args);
  }

  private valueOf(resource: Resource, home: Translator): unknown {
    if (resource.group) {
      return membersOf(resource.group, (name) => {
        const member = this.find(memberKey(resource.key, name), home);
        return member ? this.valueOf(member, home) : null;
      });
    }
    const { entry, constant } = resource;
    if (constant !== undefined) return constant;
    if (this.options?.skipInterpolation) return entry.message.text;
    const { entries } = this.shared;
    if (!entries.has(entry))
      entries.set(
        entry,
        compiled(entry.source, entry.message.text, entry.language, {
          syntax: this.shared.syntax,
          rewrite: home.catalog.disguise,
        }),
      );
    this.lastNested = undefined;
    const text = home.format(entries.get(entry)!, this.args, 'raw', this);
    // A text that is only another key stands for whatever that holds.
    return this.lastNested && LONE_NESTING.test(entry.message.text) ? this.lastNested : text;
  }

  /** The default, or else the key itself. */
  private standInFor(key: string, home: Translator): unknown {
    const defaults = suffixesFor(this.args, this.locale).map((suffix) => this.options?.[`defaultValue${suffix}`]);
    const substitute = defaults.find(Boolean) ?? defaults.at(-1);
    if (
      typeof substitute === 'object' &&
      substitute !== null &&
      !(substitute instanceof String) &&
      !this.returnsObjects
    )
      return this.refuseGroup(key);
    // A key with a space is a finished text, which may name a person.
    if ((substitute === undefined || substitute === null) && /^\S+$/.test(key)) home.reportMissing(key);
    return this.filled(substitute ?? key, home, 1);
  }

  private filled(value: unknown, home: Translator, depth: number): unknown {
    checkNesting(depth, "a default's values");
    const inner = (each: unknown): unknown => this.filled(each, home, depth + 1);
    if (Array.isArray(value)) return value.map(inner);
    if (isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, inner(each)]));
    if (typeof value !== 'string' || !value.includes('{{') || this.options?.skipInterpolation) return value;
    return home.format(
      compiled({ key: 'default', text: value }, value, this.locale, { syntax: this.shared.syntax, isDefault: true }),
      this.args,
      'raw',
      this,
    );
  }

  private reportUnsupported(): void {
    const { options } = this;
    const name = options && UNSUPPORTED_OPTIONS.find((each) => options[each]);
    if (name)
      this.asker.state.engine.reporter.error({
        code: 'invalid-option',
        message: `t has no option ${name}, and ignored it`,
      });
  }

  private refuseGroup(key: string): string {
    const message = `the key ${quote(key)} holds a group, and no text; pass returnObjects or joinArrays`;
    this.asker.state.engine.reporter.error({ code: 'missing-key', message, key });
    return `key '${key} (${languageOf(this.asker)})' returned an object instead of string.`;
  }
}

/** What i18next calls `language`: the one that was named, if it is supported, or else that of the texts. */
export function languageOf({ selection, catalog, state }: Translator): string {
  if (selection.isNamed && state.snapshot.selector.supports(selection.locale)) return selection.locale.name;
  return (selection === state.selection ? state.languageOf() : catalog.language).name;
}

function compiled(
  source: SourceMessage,
  text: string,
  language: Locale,
  options: Omit<MessageOptions, 'language' | 'currency'>,
): CatalogEntry {
  const message = new CompiledMessage(text, { ...options, language, currency: undefined });
  return { source, language, message, rank: -1 };
}

/**
 * The namespace that a key names, and the key within it. `separator` is the application's own, if it gave one.
 * Without that, i18next takes a sentence's colon for a colon, and any other for the end of a namespace, known or not.
 */
function splitKey(
  given: string,
  separator: string | false | undefined,
  isNamespace: (name: string) => boolean,
): { namespace?: string; key: string } {
  const mark = separator ?? ':';
  if (!mark || !given.includes(mark) || given.includes('$t(')) return { key: given };
  const dotAt = given.indexOf('.');
  const isSentence = separator === undefined && /[ ,?!;]/.test(dotAt > 0 ? given.slice(0, dotAt) : given);
  const [namespace = '', ...rest] = given.split(mark);
  return isSentence || (mark === '.' && !isNamespace(namespace)) ? { key: given } : { namespace, key: rest.join('.') };
}
