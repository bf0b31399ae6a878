import { BoundedCache } from '../common/bounded-cache';
import type { Locale } from '../locale/locale';
import { lookUp, type Matcher } from '../locale/negotiate';
import { Catalog } from './catalog';
import type { Settings } from './settings';

/** What a selection needs of its snapshot. */
export interface CatalogSource {
  readonly settings: Settings;
  catalog(basename: string, selection: Selection): Catalog | undefined;
}

/** The outcome of negotiation, which all readers with the same preferences share. */
export class Selection {
  private readonly catalogs = new BoundedCache<string, Catalog>(16);

  constructor(
    private readonly source: CatalogSource,
    /** For numbers and dates. */
    readonly locale: Locale,
    /** What each bundle is matched against. */
    readonly preferences: readonly Locale[],
    readonly matcher: Matcher,
    /** Set if the text is disguised. */
    readonly pseudoLocale?: Locale,
  ) {}

  /** Whether its locale was named, and is not merely a browser's region. */
  get isNamed(): boolean {
    return this.matcher === lookUp;
  }

  /** Returns undefined if there is no such bundle. */
  findCatalog(basename: string): Catalog | undefined {
    const known = this.catalogs.get(basename);
    if (known) return known;
    const catalog = this.source.catalog(basename, this);
    return catalog && this.catalogs.set(basename, catalog);
  }

  catalog(basename: string): Catalog {
    return (
      this.findCatalog(basename) ?? new Catalog(basename, { language: this.locale, layers: [] }, this.source.settings)
    );
  }
}
