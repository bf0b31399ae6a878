import { BundleSet } from '../bundle/bundle-set';
import { inheritedChain } from '../bundle/inheritance';
import type { SourceBundle } from '../bundle/message-source';
import { BoundedCache } from '../common/bounded-cache';
import { describePlace, type FmtError } from '../common/fmt-error';
import { Reporter } from '../common/problem';
import { limitHeader, parseAcceptLanguage } from '../locale/accept-language';
import { hasJavaVariant, type Locale, requireLocale, sameLanguage } from '../locale/locale';
import { intlKnows } from '../locale/locale-facts';
import { fallbacksOf, lookUp, negotiate, serves } from '../locale/negotiate';
import { KEYS_LOCALE, PSEUDO_LOCALES } from '../message/html/pseudo';
import { type Site, siteOf } from '../url/site';
import { errorIn, obstacleFor } from '../url/url-options';
import { Catalog } from './catalog';
import { Selection } from './selection';
import type { Settings } from './settings';

/** The bundles at one time, with all that is derived from them. A reload replaces it whole. */
export class Snapshot {
  /** The languages that visitors can choose. */
  readonly supported: readonly Locale[];
  readonly site: Site;
  /** Why the option `urls` does not suit these bundles. */
  readonly urlError: FmtError | undefined;
  /** `supported` without the pseudo-locales. If there are none, any locale that `Intl` knows will do. */
  private readonly negotiable: readonly Locale[];
  private readonly catalogs = new Map<string, Catalog>();
  private readonly byHeader = new BoundedCache<string, Selection>(500);
  private readonly byLocale = new BoundedCache<string, Selection>(200);

  constructor(
    readonly bundles: BundleSet,
    readonly settings: Settings,
    private readonly reporter: Reporter,
  ) {
    const pseudo = settings.pseudo ? [...PSEUDO_LOCALES.keys()] : [];
    const home = bundles.get(settings.basename);
    const own = home ? inheritedChain(bundles, home, []).locales : [];
    const real = settings.locales ?? own.filter((each) => !hasJavaVariant(each));
    const wanted = [...real.filter(({ name }) => !pseudo.includes(name)), ...pseudo.map((tag) => requireLocale(tag))];
    const { urls, fallbackLocale } = settings;
    // A language that a reload brings cannot be supported without URLs of its own.
    this.supported = urls ? wanted.filter((locale) => !obstacleFor(urls, locale)) : wanted;
    this.negotiable = this.supported.filter(({ name }) => !pseudo.includes(name));
    const takesAsPrefix = settings.pseudo ? ({ name }: Locale): boolean => name === KEYS_LOCALE : undefined;
    this.site = siteOf(
      urls ? { ...urls, ...(urls.prefix !== 'by-host' && { takesAsPrefix }) } : { prefix: 'never' },
      this.supported,
      fallbackLocale,
    );
    this.urlError = urls && errorIn(urls, wanted, fallbackLocale);
  }

  /** For tools, which find a broken `$parent` by themselves. */
  static quiet(bundles: readonly SourceBundle[], settings: Settings): Snapshot {
    return new Snapshot(new BundleSet(bundles, settings), settings, new Reporter(() => undefined, false));
  }

  supports(locale: Locale): boolean {
    if (this.isPseudo(locale)) return true;
    return this.negotiable.length > 0 ? this.negotiable.some((each) => serves(each, locale)) : intlKnows(locale);
  }

  /** For a locale that the application set, which need not be supported, and is always the one for formats. */
  selectLocale(locale: Locale): Selection {
    return this.byLocale.getOrCreate(locale.tag, () =>
      this.isPseudo(locale)
        ? new Selection(this, locale, [], lookUp, locale)
        : new Selection(this, locale, [locale], lookUp),
    );
  }

  /** For a visitor with this `Accept-Language`, who may have picked a supported language. False ignores the browser. */
  selectForVisitor(acceptLanguage: string | false, picked?: Locale): Selection {
    if (acceptLanguage === false) {
      const wanted = picked ?? this.settings.fallbackLocale;
      return this.selectLocale(
        (picked ? negotiate : lookUp)([wanted], this.isPseudo(wanted) ? [] : this.negotiable)?.available ?? wanted,
      );
    }
    const header = limitHeader(acceptLanguage);
    // No header holds a line break, so none can pass for a pick.
    return this.byHeader.getOrCreate(picked ? `${picked.name}\n${header}` : header, () => {
      const accepted = parseAcceptLanguage(header);
      return picked ? this.selectPicked(picked, accepted) : this.selectAccepted(accepted);
    });
  }

  catalog(basename: string, { preferences, matcher, pseudoLocale }: Selection): Catalog | undefined {
    const bundle = this.bundles.get(basename);
    if (!bundle) return undefined;
    const chain = inheritedChain(this.bundles, bundle, preferences, matcher);
    const id = `${pseudoLocale?.name} ${chain.id}`;
    let catalog = this.catalogs.get(id);
    if (!catalog) {
      if (chain.problem)
        this.reporter.tell({ ...chain.problem, message: describePlace(chain.problem) + chain.problem.message });
      catalog = new Catalog(bundle.basename, chain, this.settings, pseudoLocale?.name);
      this.catalogs.set(id, catalog);
    }
    return catalog;
  }

  private supportedFor(locale: Locale): Locale | undefined {
    return negotiate([locale], this.negotiable)?.available;
  }

  private isPseudo({ name }: Locale): boolean {
    return this.settings.pseudo && (PSEUDO_LOCALES.has(name) || name === KEYS_LOCALE);
  }

  private selectAccepted(accepted: readonly Locale[]): Selection {
    const acceptable = accepted
      .flatMap((locale) => (this.supports(locale) ? locale : fallbacksOf(locale, this.settings.fallbacks)))
      .filter((locale) => this.supports(locale));
    const [first] = acceptable;
    if (first && this.isPseudo(first)) return this.selectLocale(first);
    const real = acceptable.filter((locale) => !this.isPseudo(locale));
    const winner = this.negotiable.length > 0 ? negotiate(real, this.negotiable)?.preferred : first;
    // The page's language leads for every bundle, so that a page is not written in two without need.
    return winner ? this.select(winner, [winner, ...real]) : this.selectLocale(this.settings.fallbackLocale);
  }

  private selectPicked(picked: Locale, accepted: readonly Locale[]): Selection {
    if (this.isPseudo(picked)) return this.selectLocale(picked);
    const hasRegion = (locale: Locale): boolean => locale.region !== undefined && !this.isPseudo(locale);
    const supported = this.supportedFor(picked);
    const regional =
      [picked, ...accepted, supported ?? picked].find((each) => sameLanguage(each, picked) && hasRegion(each)) ??
      picked;
    // Whoever picks `de` from a list that also has `de-CH` means `de`, and keeps only the region's formats.
    const isOverruled = supported?.name === picked.name && this.supportedFor(regional)?.name !== picked.name;
    return this.select(regional, [isOverruled ? picked : regional]);
  }

  private select(locale: Locale, preferences: readonly Locale[]): Selection {
    const { locales } = this.settings;
    const limited = locales?.length
      ? preferences.flatMap((each) => negotiate([each], locales)?.available ?? [])
      : preferences;
    return new Selection(this, locale, limited, negotiate);
  }
}
