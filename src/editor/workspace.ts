import type { MessageSource } from '../bundle/message-source';
import type { Catalog } from '../catalog/catalog';
import type { Engine } from '../catalog/engine';
import type { Settings } from '../catalog/settings';
import type { Snapshot } from '../catalog/snapshot';
import { type Completeness, completenessOf, isTranslated } from '../check/coverage';
import { SourceKeys } from '../check/expected-keys';
import type { Locale } from '../locale/locale';
import { PSEUDO_LOCALES } from '../message/html/pseudo';
import { type Drift, editWatches, shippedSnapshot } from '../sql/edit-basis';
import { DATABASE_FILE } from '../sql/feed';

/** One bundle in one language. */
export interface Translation {
  readonly basename: string;
  readonly locale: Locale;
}

export interface Wording {
  readonly text: string;
  readonly language: Locale;
}

export interface Row {
  readonly key: string;
  /** Another one only for one form of a plural that the source language lacks. */
  readonly sourceKey: string;
  readonly source: Wording;
  /** Absent where there is none in this language. */
  readonly translation: Wording | undefined;
  readonly isEdited: boolean;
  /** Set if the edit is outdated. */
  readonly drift: Drift | undefined;
}

/** The application's bundles at one moment, as translators see them. */
export class Workspace {
  readonly settings: Settings;
  readonly basenames: readonly string[];
  private readonly live: Snapshot;
  /** The bundles without the edits. */
  private readonly shipped: Snapshot;

  constructor(
    engine: Engine,
    private readonly edits: MessageSource,
  ) {
    this.settings = engine.settings;
    this.basenames = engine.basenames();
    this.live = engine.snapshot;
    this.shipped = shippedSnapshot(engine, edits);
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

  sourceKeys(translation: Translation): SourceKeys {
    return new SourceKeys(this.catalog(this.sourceOf(translation)), this.settings.syntax);
  }

  completeness(translation: Translation): Completeness {
    return completenessOf(this.catalog(translation), translation.locale, this.sourceKeys(translation));
  }

  /** In the order of the source's files. A plural form that the language does not need is listed only if it has one. */
  keys(translation: Translation): string[] {
    const source = this.sourceKeys(translation);
    const all = source.catalog.keys('');
    const catalog = this.catalog(translation);
    const optional = all.filter(
      (key) => source.pluralOf(key) && isTranslated(catalog, key, translation.locale, source),
    );
    return [...new Set([...source.expectedIn(translation.locale, all), ...optional])];
  }

  rows(translation: Translation): Row[] {
    return this.keys(translation).map((key) => this.row(translation, key)!);
  }

  driftAt({ basename, locale }: Translation, key: string): Drift | undefined {
    return editWatches.get(this.edits)?.driftAt({ basename, locale: locale.name, key });
  }

  /** Nothing, unless the source language has the key, or the plural that it is a form of. */
  row(translation: Translation, key: string): Row | undefined {
    const source = this.sourceKeys(translation);
    if (!source.catalog.stored(key) && !source.pluralOf(key)) return undefined;
    const sourceKey = source.sourceOf(key)!;
    const catalog = this.catalog(translation);
    const found = catalog.stored(key);
    return {
      key,
      sourceKey,
      source: wordingIn(source.catalog, sourceKey)!,
      translation: isTranslated(catalog, key, translation.locale, source) ? wordingIn(catalog, key) : undefined,
      isEdited:
        found?.message.file === DATABASE_FILE &&
        found.layer.language.name === translation.locale.name &&
        !found.layer.isRoot,
      drift: this.driftAt(translation, key),
    };
  }
}

export function wordingIn(catalog: Catalog, key: string): Wording | undefined {
  const found = catalog.stored(key);
  return found && { text: found.message.text, language: found.layer.language };
}
