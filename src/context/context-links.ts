// Makes links for one reader: `link`, `url`, the switcher and the alternates for search engines. This file decides
// which language a link is in. The functions in `url` then spell it.

import { invalidOption, isEmpty, isPlainObject } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { type Locale, parseLocaleName } from '../locale/locale';
import { lineage, negotiate } from '../locale/negotiate';
import { escapeHtml, Markup } from '../message/html/escape';
import { alternatesOf } from '../url/alternates';
import { linkTo, urlOf } from '../url/links';
import { keepFields } from '../url/query';
import { type LinkDestination, resolveLink } from '../url/resolve-link';
import { languagesOn, type Page } from '../url/site';
import { isSkipped } from '../url/skip';
import type { ContextState } from './context-state';

/** The links of one reader, from the page that was asked for or, outside a request, from the site's root. */
export class Links {
  private readonly page: Page;

  constructor(private readonly state: ContextState) {
    this.page = state.page ?? { site: state.snapshot.site, mount: '', path: '/', query: '' };
  }

  link(text: string, lang: unknown): string {
    const wanted = this.readLanguage(lang);
    const { page, fragment, language } = this.resolve(text, wanted);
    return linkTo(page, wanted ?? this.languageFor(page, language), this.here, wanted !== undefined) + fragment;
  }

  url(text: string, lang: unknown): string {
    const wanted = this.readLanguage(lang);
    const { page, fragment, language } = this.resolve(text, wanted);
    return urlOf(page, wanted ?? this.languageFor(page, language)) + fragment;
  }

  /** The present page in another language, or that language's home page if it lacks this one. */
  switchTo(locale: Locale): string {
    const language = this.asInUrls(locale);
    return linkTo(this.pageIn(language, this.page) ?? this.home, language, this.here);
  }

  /** Names the present page's own paths: one for all languages, or an object with one for each that has the page. */
  setAlternates(paths: unknown): void {
    if (this.state.reportsNoRequest('setAlternates')) return;
    const pageAt = (name: string, path: unknown): Page => {
      if ((typeof path !== 'string' && !(path instanceof String)) || isEmpty(path))
        throw invalidOption(name, path, 'a path, or an object with a path for each language');
      return resolveLink(this.page, this.here, String(path)).page;
    };
    if (!isPlainObject(paths)) {
      const page = pageAt('the argument of setAlternates', paths);
      this.state.alternates = () => page;
      return;
    }
    const pages = new Map<Locale, Page>();
    for (const [tag, path] of Object.entries(paths)) {
      // A slug that a database lacks is null.
      const locale = isEmpty(path) || tag.startsWith('__') ? undefined : this.readAlternateLanguage(tag);
      if (locale) pages.set(locale, pageAt(`${tag} in setAlternates`, path));
    }
    this.state.alternates = (locale) => pages.get(lineage(locale, [...pages.keys()])[0]!);
  }

  /** For search engines. `keep` are the fields of the query that make it another page. */
  alternatesHtml(keep: readonly string[]): Markup {
    const { state, here } = this;
    if (state.reportsNoRequest('alternateLinks') || state.reportsNoMiddleware() || isSkipped(this.page))
      return new Markup('', 'html');
    if (!state.adapter) throw new FmtError('invalid-option', 'it needs a request, and this render has none');
    const page = { ...this.page, query: keepFields(this.page.query, keep) };
    const links = [
      `<link rel="canonical" href="${escapeHtml(urlOf(this.pageIn(here, page) ?? page, here))}">`,
      ...alternatesOf(page.site, (locale) => this.pageIn(locale, page)).map(
        ({ lang, href }) => `<link rel="alternate" hreflang="${lang}" href="${escapeHtml(href)}">`,
      ),
    ];
    return new Markup(links.join('\n'), 'html');
  }

  /** The present page in a language. Returns undefined if that language does not have it. */
  private pageIn(locale: Locale, present: Page): Page | undefined {
    const { alternates } = this.state;
    if (!alternates) return isSkipped(present) ? undefined : present;
    const page = alternates(locale);
    return page && { ...page, query: page.query || present.query };
  }

  private resolve(text: string, wanted: Locale | undefined): LinkDestination {
    const isToPresentPage = /^[?#]/.test(text);
    if (isToPresentPage) this.state.reportsNoRequest('a link that starts with ? or #');
    else if (this.state.lacksMount) this.state.reportsNoRequest('a link below a mount point with a :name');
    const followsAlternates = isToPresentPage && wanted && this.state.alternates;
    return resolveLink(followsAlternates ? (this.pageIn(wanted, this.page) ?? this.home) : this.page, this.here, text);
  }

  /** The language for a link whose call names none. `written` is the one in its text. */
  private languageFor(target: Page, written: Locale | undefined): Locale {
    const { page, language } = this;
    // A skipped path, such as a login's callback, has no language that could overrule the link's own.
    const isFromSkipped = isSkipped(page);
    if (isFromSkipped && written) return written;
    // Cookies and scripts belong to a host, so these links stay on it.
    const onHost = page.host && (isFromSkipped || isSkipped(target)) ? languagesOn(page.site, page.host) : [language];
    return onHost.includes(language) ? language : onHost[0]!;
  }

  private get home(): Page {
    return { ...this.page, path: '/', query: '' };
  }

  /** The language of the present URL, whatever a route has set since. */
  private get here(): Locale {
    return this.page.named ?? this.language;
  }

  private get language(): Locale {
    const { state, page } = this;
    // Whoever came by /de-AT keeps Austria's formats.
    if (page.named?.tag === state.selection.locale.tag) return page.named;
    return this.asInUrls(state.supportedLanguage ?? state.languageOf());
  }

  /** Under `urls`, only a supported language has URLs. */
  private asInUrls(locale: Locale): Locale {
    const { origin, supported, fallback } = this.page.site;
    return origin ? (negotiate([locale], supported)?.available ?? fallback) : locale;
  }

  /** A language often comes from a URL or a profile, so a bad one is reported and not thrown. */
  private readLanguage(lang: unknown): Locale | undefined {
    if (isEmpty(lang)) return undefined;
    const locale = parseLocaleName(stringOf(lang));
    return locale && this.state.snapshot.selector.supports(locale) ? this.asInUrls(locale) : this.ignore('link', lang);
  }

  /** As in `paths`, `de` also counts for `de-CH`. */
  private readAlternateLanguage(tag: string): Locale | undefined {
    const locale = parseLocaleName(tag);
    const isUsed = locale && this.page.site.supported.some((each) => lineage(each, [locale]).length > 0);
    return isUsed ? locale : this.ignore('setAlternates', tag);
  }

  private ignore(method: string, lang: unknown): undefined {
    const message = `${method} ignored ${quote(lang)}, which is not a supported language`;
    this.state.engine.reporter.tell({ code: 'invalid-locale', message });
  }
}
