import { isEmpty } from '../common/attributes';
import { FmtError, quote, stringOf } from '../common/fmt-error';
import { type Locale, parseLocaleName } from '../locale/locale';
import { negotiate } from '../locale/negotiate';
import { escapeHtml, Markup } from '../message/html/escape';
import { alternatesOf, linkTo, resolve, urlOf } from '../url/links';
import { keepFields } from '../url/query';
import type { Page } from '../url/site';
import type { ContextState } from './context-state';

/** The links of one reader, from the page that was asked for or, outside a request, from the site's root. */
export class Links {
  private readonly page: Page;

  constructor(private readonly state: ContextState) {
    this.page = state.page ?? { site: state.snapshot.site, mount: '', path: '/', query: '' };
  }

  link(text: string, lang: unknown): string {
    const wanted = this.readLanguage(lang);
    const { page, fragment } = this.resolve(text);
    return linkTo(page, wanted ?? this.language, this.here, wanted !== undefined) + fragment;
  }

  url(text: string, lang: unknown): string {
    const { page, fragment } = this.resolve(text);
    return urlOf(page, this.readLanguage(lang) ?? this.language) + fragment;
  }

  /** The present page in another language. */
  switchTo(locale: Locale): string {
    return linkTo(this.page, this.asInUrls(locale), this.here);
  }

  /** For search engines. `keep` are the fields of the query that make it another page. */
  alternatesHtml(keep: readonly string[]): Markup {
    if (this.state.reportsNoRequest('alternateLinks')) return new Markup('', 'html');
    if (!this.state.adapter) throw new FmtError('invalid-option', 'it needs a request, and this render has none');
    const page = { ...this.page, query: keepFields(this.page.query, keep) };
    const links = [
      `<link rel="canonical" href="${escapeHtml(urlOf(page, this.here))}">`,
      ...alternatesOf(page).map(
        ({ lang, href }) => `<link rel="alternate" hreflang="${lang}" href="${escapeHtml(href)}">`,
      ),
    ];
    return new Markup(links.join('\n'), 'html');
  }

  private resolve(text: string): { page: Page; fragment: string } {
    if (/^[?#]/.test(text)) this.state.reportsNoRequest('a link that starts with ? or #');
    return resolve(this.page, text);
  }

  /** The language of the present URL, whatever a route has set since. */
  private get here(): Locale {
    return this.page.named ?? this.language;
  }

  private get language(): Locale {
    const { state, page } = this;
    // Whoever came by /de-AT keeps Austria's formats.
    if (page.named?.tag === state.selection.locale.tag) return page.named;
    return this.asInUrls(state.offeredLanguage ?? state.languageOf());
  }

  /** Under `urls`, only an offered language has URLs. */
  private asInUrls(locale: Locale): Locale {
    const { origin, offered, fallback } = this.page.site;
    return origin ? (negotiate([locale], offered)?.available ?? fallback) : locale;
  }

  /** A language often comes from a URL or a profile, so a bad one is reported and not thrown. */
  private readLanguage(lang: unknown): Locale | undefined {
    if (isEmpty(lang)) return undefined;
    const { snapshot, engine } = this.state;
    const locale = parseLocaleName(stringOf(lang));
    if (locale && snapshot.offers(locale)) return this.asInUrls(locale);
    engine.reporter.tell({
      code: 'invalid-locale',
      message: `link ignored ${quote(lang)}, which is not an offered language`,
    });
    return undefined;
  }
}
