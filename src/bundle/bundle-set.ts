import { type Locale, requireLocale } from '../locale/locale';
import { lineage, negotiate } from '../locale/negotiate';
import { bundleId } from './bundle-name';
import type { SourceBundle, SourceMessage } from './message-source';

export interface BundleOptions {
  readonly fallbackLocale: Locale;
  readonly rootLocale: Locale;
}

/** The key whose text names a bundle to fall back on. */
export const PARENT_KEY = '$parent';

/** Kept by the array, so that a change to one bundle does not index the others again. */
const indexes = new WeakMap<readonly SourceMessage[], Map<string, SourceMessage>>();

/** Keys are compared composed, since some editors and file systems decompose accents. */
export function normalizeKey(key: string): string {
  return /[^\0-\u02FF]/.test(key) ? key.normalize() : key;
}

/** One source's messages for one locale of one bundle. */
export class Layer {
  constructor(
    readonly language: Locale,
    readonly isRoot: boolean,
    private readonly list: readonly SourceMessage[],
  ) {}

  get messages(): ReadonlyMap<string, SourceMessage> {
    let index = indexes.get(this.list);
    if (!index) {
      indexes.set(this.list, (index = new Map<string, SourceMessage>()));
      for (const message of this.list) index.set(normalizeKey(message.key), message);
    }
    return index;
  }
}

/** Where a reader's keys are looked up, in order. */
export interface Chain {
  readonly language: Locale;
  readonly layers: readonly Layer[];
}

export class Bundle {
  /** The locales that it has text for, sorted. */
  readonly locales: readonly Locale[];

  constructor(
    readonly basename: string,
    /** Later sources first. */
    readonly layers: readonly Layer[],
    private readonly fallbackLocale: Locale,
  ) {
    const byName = new Map(layers.map(({ language }) => [language.name, language]));
    this.locales = [...byName.keys()].sort().map((name) => byName.get(name)!);
  }

  chainFor(preferences: readonly Locale[]): Chain {
    const fallback = negotiate([this.fallbackLocale], this.locales)?.available;
    const chosen = negotiate(preferences, this.locales)?.available ?? fallback;
    const root = this.layers.filter(({ isRoot }) => isRoot);
    return {
      language: chosen ?? root[0]?.language ?? this.fallbackLocale,
      layers: [...new Set([...this.layersOf(chosen), ...root, ...this.layersOf(fallback)])],
    };
  }

  private layersOf(locale: Locale | undefined): Layer[] {
    return (locale ? lineage(locale, this.locales) : []).flatMap(({ name }) =>
      this.layers.filter(({ language, isRoot }) => !isRoot && language.name === name),
    );
  }
}

/** What all sources held at one time. It never changes. */
export class BundleSet {
  private readonly bundles = new Map<string, Bundle>();

  /** `loaded` is in the order of the sources. */
  constructor(loaded: readonly SourceBundle[], { fallbackLocale, rootLocale }: BundleOptions) {
    const groups = new Map<string, { basename: string; layers: Layer[] }>();
    for (const { basename, locale, messages } of loaded) {
      const group = groups.get(bundleId(basename)) ?? { basename, layers: [] };
      group.layers.unshift(new Layer(locale === '' ? rootLocale : requireLocale(locale), locale === '', messages));
      groups.set(bundleId(basename), group);
    }
    for (const [id, { basename, layers }] of groups) this.bundles.set(id, new Bundle(basename, layers, fallbackLocale));
  }

  get(basename: string): Bundle | undefined {
    return this.bundles.get(bundleId(basename));
  }

  all(): Bundle[] {
    return [...this.bundles.values()];
  }
}
