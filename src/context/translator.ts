import { FmtError, quote, stringOf } from '../common/fmt-error';
import { type Locale, sameLanguage } from '../locale/locale';
import type { Reader } from '../message/compile-parts';
import { CompiledMessage, lengthFault } from '../message/compiled-message';
import { escapeHtml, Markup } from '../message/escape';
import { type Output, textOfHtml } from '../message/layout';
import { LocalizableMessage } from '../message/localizable-message';
import {
  hasArguments,
  mapArguments,
  type MessageArguments,
  someArgument,
  splitArguments,
} from '../message/message-arguments';
import type { Catalog, CatalogEntry } from '../catalog/catalog';
import type { ContextState } from './context-state';
import type { Selection } from '../catalog/snapshot';

/** What a translator does differently from its state. */
export interface Overrides {
  readonly basename?: string | undefined;
  readonly prefix?: string | undefined;
  readonly selection?: Selection | undefined;
}

const isLocalizable = (value: unknown): value is LocalizableMessage => value instanceof LocalizableMessage;

/** Puts keys into words, from one bundle, for one state. */
export class Translator {
  readonly prefix: string;
  private last: { selection: Selection; basename: string; catalog: Catalog } | undefined;

  constructor(
    readonly state: ContextState,
    readonly overrides: Overrides = {},
  ) {
    this.prefix = overrides.prefix ?? '';
  }

  get selection(): Selection {
    return this.overrides.selection ?? this.state.selection;
  }

  get catalog(): Catalog {
    const { selection, last } = this;
    const basename = this.overrides.basename ?? this.state.basename;
    if (last?.selection === selection && last.basename === basename) return last.catalog;
    return (this.last = { selection, basename, catalog: selection.catalog(basename) }).catalog;
  }

  with(overrides: Overrides): Translator {
    return new Translator(this.state, { ...this.overrides, ...overrides });
  }

  inLocale(locale: Locale): Translator {
    return this.with({ selection: this.state.snapshot.selectLocale(locale) });
  }

  /** Reports nothing. */
  find(key: string): CatalogEntry | undefined {
    return this.catalog.find(this.prefix + key);
  }

  /** `key` may be a `LocalizableMessage`. `substitute` is the text for a key that is missing. */
  translate(key: unknown, args: MessageArguments, output: Output, substitute?: string | Markup): string {
    if (typeof key !== 'string' && isLocalizable(key)) return this.translateValue(key, output, substitute);
    const name = keyText(key);
    const entry = this.find(name);
    if (entry) return this.format(entry, args, output);
    if (substitute !== undefined) return this.formatSubstitute(substitute, args, output);
    const fullKey = name === '' ? '' : this.prefix + name;
    const { basename } = this.catalog;
    const locale = this.selection.locale.name;
    const message = `the bundle ${quote(basename)} has no key ${quote(fullKey)} for ${locale}`;
    this.state.engine.reporter.fault({ code: 'missing-key', message, key: fullKey, basename, locale });
    return asOutput(`???${fullKey}???`, output);
  }

  format(entry: CatalogEntry, args: MessageArguments, output: Output): string {
    if (this.state.engine.settings.onProblem) this.reportFallback(entry);
    try {
      return entry.message.format(this.withNestedMessages(args, output), this.reader(), output);
    } catch (error) {
      this.reportBroken(error, entry.source, entry.language);
      return entry.message.asWritten(output);
    }
  }

  /** The translator for a message that was made elsewhere, and knows nothing of the prefix or the bundle around it. */
  homeOf({ key = '', basename }: LocalizableMessage): Translator {
    const here = this.with({ prefix: '', basename: basename ?? this.overrides.basename });
    return basename !== undefined || here.find(key) ? here : here.with({ basename: this.state.homeBasename });
  }

  private translateValue(value: LocalizableMessage, output: Output, substitute?: string | Markup): string {
    if (value.text !== undefined) return asOutput(value.text, output);
    return this.homeOf(value).translate(value.key, splitArguments(value.args), output, substitute);
  }

  private withNestedMessages(args: MessageArguments, output: Output): MessageArguments {
    if (!someArgument(args, isLocalizable)) return args;
    return mapArguments(args, (value) => {
      if (!isLocalizable(value)) return value;
      const text = this.translateValue(value, output);
      // Each level may repeat the one within it.
      const fault = lengthFault(text);
      if (fault) throw fault;
      return output === 'html' ? new Markup(text, false) : text;
    });
  }

  /** The substitute may be a visitor's text, so its markup counts only if it is marked safe. */
  private formatSubstitute(substitute: string | Markup, args: MessageArguments, output: Output): string {
    const isMarkup = substitute instanceof Markup;
    let text = String(substitute);
    if (!hasArguments(args))
      return isMarkup && output === 'text' ? textOfHtml(text) : asOutput(text, isMarkup ? 'raw' : output);
    if (!isMarkup && output !== 'raw') text = text.replace(/&/g, '&amp;').replace(/</g, '&lt;');
    const { apostrophes, currency } = this.state.engine.settings;
    const { language } = this.catalog;
    const message = new CompiledMessage(text, { language, apostrophes, currency });
    return this.format({ source: { key: 'default', text }, language, text, message, rank: -1 }, args, output);
  }

  private reader(): Reader {
    const {
      state,
      overrides: { selection },
    } = this;
    if (!selection) return state;
    const { locale } = selection;
    return { locale, zone: state.zone, reportGuessedCurrency: () => state.reportGuessedCurrency(locale) };
  }

  private reportFallback({ source: { key, file, line }, language }: CatalogEntry): void {
    const { locale, pseudoLocale } = this.selection;
    if (pseudoLocale || sameLanguage(language, locale)) return;
    const { basename } = this.catalog;
    const message = `${quote(key)} has no text for ${locale.name}, and was served in ${language.name}`;
    this.state.engine.reporter.tell({ code: 'fallback-used', message, key, basename, locale: locale.name, file, line });
  }

  private reportBroken(error: unknown, { key, file, line }: CatalogEntry['source'], language: Locale): void {
    if (!(error instanceof FmtError) || error.code === 'no-currency') throw error;
    const code = error.code === 'limit-exceeded' ? error.code : 'broken-message';
    const message = `the message ${quote(key)} cannot be formatted: ${error.message}`;
    this.state.engine.reporter.fault({
      code,
      message,
      key,
      basename: this.catalog.basename,
      locale: language.name,
      file,
      line,
    });
  }
}

export function keyText(key: unknown): string {
  if (typeof key === 'string') return key;
  return key === undefined || key === null ? '' : stringOf(key);
}

function asOutput(text: string, output: Output): string {
  return output === 'html' ? escapeHtml(text) : text;
}
