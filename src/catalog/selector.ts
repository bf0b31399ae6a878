// Chooses a reader's languages. There are three ways in: the application names a locale, a visitor picks a language, or the
// browser sends its list. Each gives a `Selection`: one locale for numbers and dates, and the preferences that each bundle is
// then matched against. Selections are cached, since many readers share the same few.

import { BoundedCache } from '../common/bounded-cache';
import { limitHeader, parseAcceptLanguage } from '../locale/accept-language';
import { type Locale, sameLanguage } from '../locale/locale';
import { intlKnows } from '../locale/locale-facts';
import { fallbacksOf, lookUp, negotiate, serves } from '../locale/negotiate';
import { KEYS_LOCALE, PSEUDO_LOCALES } from '../message/html/pseudo';
import { type CatalogSource, Selection } from './selection';

/** Makes the selections of one snapshot. */
export class Selector {
  private readonly byHeader = new BoundedCache<string, Selection>(500);
  private readonly byLocale = new BoundedCache<string, Selection>(200);

  /** `languages` are the supported ones, without the pseudo-locales. If there are none, any that `Intl` knows will do. */
  constructor(
    private readonly source: CatalogSource,
    private readonly languages: readonly Locale[],
  ) {}

  /** Whether a reader of this locale can be given one of the languages. */
  supports(locale: Locale): boolean {
    if (this.isPseudo(locale)) return true;
    return this.languages.length > 0 ? this.languages.some((each) => serves(each, locale)) : intlKnows(locale);
  }

  /** For a locale that the application names. It need not be supported, and is always the one for formats. */
  forLocale(locale: Locale): Selection {
    return this.byLocale.getOrCreate(locale.tag, () =>
      this.isPseudo(locale)
        ? new Selection(this.source, locale, [], lookUp, locale)
        : new Selection(this.source, locale, [locale], lookUp),
    );
  }

  /** For a visitor with this `Accept-Language`, who may have picked a supported language. False ignores the browser. */
  forVisitor(acceptLanguage: string | false, picked?: Locale): Selection {
    if (acceptLanguage === false) return this.withoutBrowser(picked);
    const header = limitHeader(acceptLanguage);
    // A header has no line break, so no header has the same cache key as a pick.
    const cacheKey = picked ? `${picked.name}\n${header}` : header;
    return this.byHeader.getOrCreate(cacheKey, () => {
      const accepted = parseAcceptLanguage(header);
      return picked ? this.forPick(picked, accepted) : this.forBrowser(accepted);
    });
  }

  /** The supported language itself is the locale for formats, since no browser tells of a region. */
  private withoutBrowser(picked: Locale | undefined): Selection {
    const wanted = picked ?? this.source.settings.fallbackLocale;
    if (this.isPseudo(wanted)) return this.forLocale(wanted);
    const match = picked ? negotiate([wanted], this.languages) : lookUp([wanted], this.languages);
    return this.forLocale(match?.available ?? wanted);
  }

  private forBrowser(accepted: readonly Locale[]): Selection {
    const { fallbacks, fallbackLocale } = this.source.settings;
    // A language that is not supported stands for its `fallbacks`, so a reader of Catalan may get Spanish.
    const usable = accepted
      .flatMap((locale) => (this.supports(locale) ? locale : fallbacksOf(locale, fallbacks)))
      .filter((locale) => this.supports(locale));
    // A pseudo-locale counts only as the first choice.
    const [first] = usable;
    if (first && this.isPseudo(first)) return this.forLocale(first);
    const real = usable.filter((locale) => !this.isPseudo(locale));
    const winner = this.languages.length > 0 ? negotiate(real, this.languages)?.preferred : first;
    if (!winner) return this.forLocale(fallbackLocale);
    // The winner comes first for every bundle, so that a page does not mix two languages without need.
    return this.negotiated(winner, [winner, ...real]);
  }

  /** A pick such as `de` chooses the language. The browser may still add a region for the formats, such as `de-CH`. */
  private forPick(picked: Locale, accepted: readonly Locale[]): Selection {
    if (this.isPseudo(picked)) return this.forLocale(picked);
    const supported = this.supportedFor(picked);
    const addsRegion = (locale: Locale): boolean =>
      sameLanguage(locale, picked) && locale.region !== undefined && !this.isPseudo(locale);
    const regional = [picked, ...accepted, supported ?? picked].find(addsRegion) ?? picked;
    // If the site has both `de` and `de-CH`, a Swiss visitor who picks `de` wants the texts of `de`.
    const regionHasOtherTexts = supported?.name === picked.name && this.supportedFor(regional)?.name !== picked.name;
    return this.negotiated(regional, [regionHasOtherTexts ? picked : regional]);
  }

  /** With the option `locales`, no bundle may answer in a language outside that list. */
  private negotiated(locale: Locale, preferences: readonly Locale[]): Selection {
    const { locales } = this.source.settings;
    const allowed = locales?.length
      ? preferences.flatMap((each) => negotiate([each], locales)?.available ?? [])
      : preferences;
    return new Selection(this.source, locale, allowed, negotiate);
  }

  private supportedFor(locale: Locale): Locale | undefined {
    return negotiate([locale], this.languages)?.available;
  }

  private isPseudo({ name }: Locale): boolean {
    return this.source.settings.pseudo && (PSEUDO_LOCALES.has(name) || name === KEYS_LOCALE);
  }
}
