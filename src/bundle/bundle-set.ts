// Holds the loaded texts, and knows in which order to search them. A bundle is a stack of layers, one for each source
// and locale. For a reader, `chainFor` puts those layers in order: the reader's language from its region outwards, its
// `fallbacks`, the root, and last the fallback language.

import { addTo } from '../common/add-to';
import { type Locale, requireLocale } from '../locale/locale';
import { type Fallbacks, fallbacksOf, lineage, lookUp, type Matcher, serves } from '../locale/negotiate';
import { bundleId } from './bundle-name';
import type { SourceBundle, SourceMessage } from './message-source';
import { Shape } from './shape';

export interface BundleOptions {
  readonly fallbackLocale: Locale;
  readonly rootLocale: Locale;
  readonly fallbacks: Fallbacks;
  readonly skipEmpty: boolean;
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
    private readonly skipsEmpty: boolean,
    private knownShape: Shape | undefined,
  ) {}

  get(key: string): SourceMessage | undefined {
    const message = this.messages.get(key);
    return this.skipsEmpty && message?.text === '' ? undefined : message;
  }

  holdsNull(key: string): boolean {
    return this.knownShape?.kinds.get(normalizeKey(key)) === 'null';
  }

  get shape(): Shape {
    return (this.knownShape ??= Shape.ofKeys(this.messages.keys()));
  }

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
    private readonly options: BundleOptions,
  ) {
    const byName = new Map(layers.map(({ language }) => [language.name, language]));
    this.locales = [...byName.keys()].sort().map((name) => byName.get(name)!);
  }

  chainFor(preferences: readonly Locale[], matcher: Matcher): Chain {
    const { fallbackLocale, fallbacks } = this.options;
    const availableFor = (locale: Locale): Locale | undefined => lookUp([locale], this.locales)?.available;
    // A language that this bundle lacks is stood in for by its own fallbacks, before the reader's next one.
    const lacks = (locale: Locale): boolean => !this.locales.some((each) => serves(each, locale));
    const match = matcher(
      preferences.flatMap((locale) => (lacks(locale) ? fallbacksOf(locale, fallbacks) : locale)),
      this.locales,
    );
    const reader = preferences.find(
      (each) => each === match?.preferred || fallbacksOf(each, fallbacks).includes(match?.preferred as Locale),
    );
    const next = reader ? fallbacksOf(reader, fallbacks).map(availableFor) : [];
    const fallback = availableFor(fallbackLocale);
    const chosen = match?.available ?? fallback;
    const root = this.layers.filter(({ isRoot }) => isRoot);
    // The root is the text of its own language, and must not be hidden by those that come after that one.
    const isRootsLanguage = (locale: Locale | undefined): boolean =>
      locale !== undefined && root.some(({ language }) => serves(language, locale));
    const before = [chosen, ...next].flatMap((locale) => [
      ...this.layersOf(locale),
      ...(isRootsLanguage(locale) ? root : []),
    ]);
    return {
      language: chosen ?? root[0]?.language ?? fallbackLocale,
      layers: [...new Set([...before, ...root, ...this.layersOf(fallback)])],
    };
  }

  get hasOnlyRoot(): boolean {
    return this.layers.every(({ isRoot }) => isRoot);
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
  constructor(loaded: readonly SourceBundle[], options: BundleOptions) {
    const groups = new Map<string, SourceBundle[]>();
    for (const bundle of loaded) addTo(groups, bundleId(bundle.basename), bundle);
    for (const [id, group] of groups)
      this.bundles.set(id, new Bundle(group[0]!.basename, layersOf(group, options), options));
  }

  get(basename: string): Bundle | undefined {
    return this.bundles.get(bundleId(basename));
  }

  all(): Bundle[] {
    return [...this.bundles.values()];
  }
}

function layersOf(group: readonly SourceBundle[], { rootLocale, skipEmpty }: BundleOptions): Layer[] {
  const hasRoot = group.some(({ locale }) => locale === '');
  return group.toReversed().map(({ locale, messages, shape }) => {
    const language = locale === '' ? rootLocale : requireLocale(locale);
    // Without a root file, that of the root's language is the source, whose empty texts are meant.
    const isSource = hasRoot ? locale === '' : lineage(rootLocale, [language]).length > 0;
    return new Layer(language, locale === '', messages, skipEmpty && !isSource, shape);
  });
}
