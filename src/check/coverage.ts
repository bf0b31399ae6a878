import type { Catalog } from '../catalog/catalog';
import { type Locale, sameLanguage } from '../locale/locale';

/** Whether a reader of `locale`, whose catalog this is, gets the key in their own language. */
export function isTranslated(catalog: Catalog, key: string, locale: Locale): boolean {
  const found = catalog.stored(key);
  return found !== undefined && sameLanguage(found.layer.language, locale);
}

export interface Completeness {
  readonly basename: string;
  readonly locale: string;
  readonly translated: number;
  readonly total: number;
}

export function completenessOf(catalog: Catalog, keys: readonly string[], locale: Locale): Completeness {
  const translated = keys.filter((key) => isTranslated(catalog, key, locale)).length;
  return { basename: catalog.basename, locale: locale.name, translated, total: keys.length };
}

/** Rounded down, so that only a complete translation shows 100. */
export function percentOf({ translated, total }: Completeness): number {
  return total === 0 ? 100 : Math.floor((100 * translated) / total);
}
