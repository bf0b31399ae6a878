import { BundleSet } from '../bundle/bundle-set';
import { inheritedChain } from '../bundle/inheritance';
import type { SourceBundle } from '../bundle/message-source';
import { describePlace, type FmtError } from '../common/fmt-error';
import { Reporter } from '../common/problem';
import { hasJavaVariant, type Locale, requireLocale } from '../locale/locale';
import { KEYS_LOCALE, PSEUDO_LOCALES } from '../message/html/pseudo';
import { type Site, siteOf } from '../url/site';
import { errorIn, obstacleFor } from '../url/url-options';
import { Catalog } from './catalog';
import type { Selection } from './selection';
import { Selector } from './selector';
import type { Settings } from './settings';

/** The bundles at one time, with all that is derived from them. A reload replaces it whole. */
export class Snapshot {
  /** The languages that visitors can choose. */
  readonly supported: readonly Locale[];
  readonly site: Site;
  /** Why the option `urls` does not suit these bundles. */
  readonly urlError: FmtError | undefined;
  readonly selector: Selector;
  private readonly catalogs = new Map<string, Catalog>();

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
    this.selector = new Selector(
      this,
      this.supported.filter(({ name }) => !pseudo.includes(name)),
    );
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

  /** A bundle as the readers with this selection see it. Returns undefined if there is no such bundle. */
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
}
