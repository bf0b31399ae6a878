import { type Attributes, invalidOption, isEmpty } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { requireTimeZone } from '../date/time-zone';
import type { Locale } from '../locale/locale';
import { directionOf, ownName } from '../locale/locale-facts';
import { negotiate } from '../locale/negotiate';
import { splitArguments } from '../message/message-arguments';
import type { ContextState } from './context-state';
import { errorChain, errorMessage } from './error-texts';
import type { Language, LocalizationContext } from './localization-context';
import { sortByMessage } from './sort-by-message';
import { entriesOf, integerOf, keysBelow, labelOf, listOf, menuLabelOf } from './structured-messages';
import { keyText, Translator } from './translator';
import { ValueFormats, type ValueOperation } from './value-formats';

const NO_OPTIONS: Attributes = {};

/** What applications and views get. The translator is private, so that a view reaches only the documented members. */
export class Context implements Record<keyof LocalizationContext, unknown> {
  readonly #translator: Translator;

  constructor(translator: Translator) {
    this.#translator = translator;
  }

  static of(state: ContextState): LocalizationContext {
    // The interface's overloads and typed keys exist only for the compiler.
    return new Context(new Translator(state)) as unknown as LocalizationContext;
  }

  static translatorOf(value: unknown): Translator | undefined {
    return typeof value === 'object' && value !== null && #translator in value ? value.#translator : undefined;
  }

  get locale(): string {
    return this.#translator.selection.locale.tag;
  }

  get lang(): string {
    return this.#language.name;
  }

  get dir(): 'ltr' | 'rtl' {
    return directionOf(this.#language);
  }

  get timeZone(): string {
    return this.#state.zone.id;
  }

  get languages(): Language[] {
    const {
      snapshot: { offered },
      selection,
      adapter,
    } = this.#state;
    const current = negotiate([selection.pseudoLocale ?? selection.preferences[0]!, this.#state.languageOf()], offered);
    return offered.map((locale) => ({
      lang: locale.name,
      name: ownName(locale),
      dir: directionOf(locale),
      href: adapter?.linkTo(locale) ?? '',
      current: locale === current?.available,
    }));
  }

  setLocale(value: unknown): void {
    const locale = this.#state.readLocale(value);
    if (locale) this.#state.override({ locale });
  }

  setTimeZone(value: unknown): void {
    this.#state.override({ timeZone: requireTimeZone(value) });
  }

  bundle(basename: unknown): Context {
    return new Context(this.#translator.with({ basename: keyText(basename), prefix: '' }));
  }

  has(key: unknown): boolean {
    return this.#translator.find(keyText(key)) !== undefined;
  }

  keys(): string[] {
    return keysBelow(this.#translator, '');
  }

  message(key: unknown, ...args: unknown[]): string {
    return this.#translator.translate(key, splitArguments(args), 'raw');
  }

  label(key: unknown, ...args: unknown[]): string {
    return labelOf(this.#translator, key, splitArguments(args));
  }

  menuLabel(key: unknown, ...args: unknown[]): string {
    return menuLabelOf(this.#translator, key, splitArguments(args));
  }

  entries(id: unknown, ...args: unknown[]): Record<string, string> {
    return entriesOf(this.#translator, keyText(id), splitArguments(args));
  }

  list(key: unknown, ...args: unknown[]): string[] {
    return listOf(this.#translator, keyText(key), splitArguments(args));
  }

  integer(key: unknown): number {
    return integerOf(this.#translator, keyText(key));
  }

  errorMessage(error: unknown): string {
    return errorMessage(error, this.#translator);
  }

  errorChain(error: unknown): string[] {
    return errorChain(error, this.#translator);
  }

  formatNumber(value: unknown, options?: Attributes): unknown {
    return this.#run('formatNumber', value, options);
  }

  formatDate(value: unknown, options?: Attributes): unknown {
    return this.#run('formatDate', value, options);
  }

  parseNumber(text: unknown, options?: Attributes): unknown {
    return this.#run('parseNumber', text, options);
  }

  parseDate(text: unknown, options?: Attributes): unknown {
    return this.#run('parseDate', text, options);
  }

  sortByMessage(items: unknown, options?: Attributes): unknown[] {
    const attributes = attributesOf(options);
    return sortByMessage(items, attributes, forBundle(this.#translator, attributes.bundle)).items;
  }

  asset(value: unknown): string {
    const { assets, reporter, settings } = this.#state.engine;
    if (!assets) throw new FmtError('invalid-option', 'asset() needs the option assets: { directory, url }');
    const name = keyText(value).replace(/^\//, '');
    const { locale } = this.#translator.selection;
    const file = assets.find(name, locale, settings.fallbackLocale);
    const url = assets.urlOf(file ?? name);
    if (file === undefined) {
      reporter.fault({
        code: 'missing-asset',
        message: `there is no asset ${quote(name)}`,
        key: name,
        locale: locale.name,
      });
    }
    return url;
  }

  parameter(name: unknown): string | undefined {
    return this.#state.adapter?.parameter(keyText(name));
  }

  get #state(): ContextState {
    return this.#translator.state;
  }

  get #language(): Locale {
    return this.#state.languageOf(this.#translator.overrides.basename);
  }

  #run(operation: ValueOperation, value: unknown, options: unknown): unknown {
    return ValueFormats.of(this.#state.engine).recall(operation, attributesOf(options))(value, this.#state);
  }
}

function attributesOf(options: unknown): Attributes {
  if (options === undefined || options === null) return NO_OPTIONS;
  if (typeof options !== 'object') throw invalidOption('the options', options, 'an object');
  return options as Attributes;
}

/** The translator for a `bundle` attribute, which is a basename or a context. As in JSTL, it drops the prefix. */
export function forBundle(translator: Translator, bundle: unknown): Translator {
  if (isEmpty(bundle)) return translator;
  const other = Context.translatorOf(bundle);
  if (!other) return translator.with({ basename: stringOf(bundle), prefix: '' });
  const { state } = translator;
  if (other.state.engine !== state.engine) return other;
  const basename = other.overrides.basename ?? other.state.basename;
  // A context of this request follows the page. Any other keeps its locale, but not its own moment's bundles.
  const isOwn = other.state === state || (state.adapter !== undefined && other.state.adapter === state.adapter);
  return translator.with({
    basename,
    prefix: '',
    selection: isOwn ? undefined : state.snapshot.selectLocale(other.selection.locale),
  });
}
