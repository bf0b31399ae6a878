import { withOneNameEach } from '../bundle/bundle-name';
import { BundleSet } from '../bundle/bundle-set';
import type { MessageSource } from '../bundle/message-source';
import { type Completeness, completenessOf, isTranslated } from '../check/coverage';
import { Reporter } from '../common/problem';
import type { Catalog } from '../catalog/catalog';
import type { Engine } from '../catalog/engine';
import type { Settings } from '../catalog/settings';
import { Snapshot } from '../catalog/snapshot';
import type { Locale } from '../locale/locale';
import { directionOf } from '../locale/locale-facts';
import { PSEUDO_LOCALES } from '../message/pseudo';
import { DATABASE_FILE } from '../sql/feed';

/** One bundle in one language. */
export interface Translation {
  readonly basename: string;
  readonly locale: Locale;
}

export interface Wording {
  readonly text: string;
  readonly lang: string;
  readonly dir: 'ltr' | 'rtl';
}

export interface Row {
  readonly key: string;
  readonly source: Wording;
  /** Absent where there is none in this language. */
  readonly translation: Wording | undefined;
  readonly isEdited: boolean;
}

/** The application's bundles at one moment, as translators see them. */
export class Workspace {
  readonly settings: Settings;
  readonly basenames: readonly string[];
  private readonly live: Snapshot;
  /** The bundles without the edits. */
  private readonly shipped: Snapshot;

  constructor({ snapshot, settings, loader }: Engine, edits: MessageSource) {
    const silent = new Reporter(() => undefined, false);
    this.settings = settings;
    this.live = snapshot;
    this.shipped = new Snapshot(new BundleSet(loader.bundles(edits), settings), settings, silent);
    const named = withOneNameEach(loader.bundles(), [settings.basename]);
    this.basenames = [...new Set(named.map(({ basename }) => snapshot.bundles.get(basename)!.basename))].sort();
  }

  localesOf(basename: string): Locale[] {
    const all = [...this.live.offered, ...(this.live.bundles.get(basename)?.locales ?? [])];
    return [...new Map(all.map((locale) => [locale.name, locale])).values()].filter(
      ({ name }) => !PSEUDO_LOCALES.has(name),
    );
  }

  /** Only what exists can be asked for, so nothing from a request reaches the database unchecked. */
  find(basename: string, tag: string): Translation | undefined {
    const locale = this.basenames.includes(basename)
      ? this.localesOf(basename).find(({ name }) => name === tag)
      : undefined;
    return locale && { basename, locale };
  }

  catalog({ basename, locale }: Translation): Catalog {
    return this.live.selectLocale(locale).catalog(basename);
  }

  shippedCatalog({ basename, locale }: Translation): Catalog {
    return this.shipped.selectLocale(locale).catalog(basename);
  }

  sourceOf({ basename }: Pick<Translation, 'basename'>): Translation {
    return { basename, locale: this.settings.fallbackLocale };
  }

  completeness(translation: Translation): Completeness {
    return completenessOf(
      this.catalog(translation),
      this.catalog(this.sourceOf(translation)).keys(''),
      translation.locale,
    );
  }

  rows(translation: Translation): Row[] {
    const source = this.catalog(this.sourceOf(translation));
    return source.keys('').map((key) => this.row(translation, key)!);
  }

  /** Nothing, unless the source language has the key. */
  row(translation: Translation, key: string): Row | undefined {
    const source = wordingIn(this.catalog(this.sourceOf(translation)), key);
    const catalog = this.catalog(translation);
    const found = catalog.stored(key);
    const isEdited =
      found?.message.file === DATABASE_FILE &&
      found.layer.language.name === translation.locale.name &&
      !found.layer.isRoot;
    return (
      source && {
        key,
        source,
        translation: isTranslated(catalog, key, translation.locale) ? wordingIn(catalog, key) : undefined,
        isEdited,
      }
    );
  }
}

export function wordingIn(catalog: Catalog, key: string): Wording | undefined {
  const found = catalog.stored(key);
  return found && { text: found.message.text, lang: found.layer.language.name, dir: directionOf(found.layer.language) };
}
