import { type Chain, normalizeKey, PARENT_KEY } from '../bundle/bundle-set';
import { findIn, type Found } from '../bundle/inheritance';
import type { SourceMessage } from '../bundle/message-source';
import { expandReferences } from '../bundle/references';
import { BoundedCache } from '../common/bounded-cache';
import { FmtError } from '../common/fmt-error';
import type { Locale } from '../locale/locale';
import { CompiledMessage, type MessageOptions } from '../message/compiled-message';
import { Ranking } from './ranking';
import type { Settings } from './settings';

export interface CatalogEntry {
  readonly source: SourceMessage;
  /** The language that it was found in. */
  readonly language: Locale;
  /** With its references taken in. */
  readonly text: string;
  readonly message: CompiledMessage;
  /** Its place among the catalog's sorted texts, or -1. */
  rank: number;
}

/** One bundle as readers of one language see it. A message is compiled when it is first asked for. */
export class Catalog {
  readonly language: Locale;
  readonly ranking: Ranking;
  private readonly entries = new Map<string, CatalogEntry>();
  private readonly keysByPrefix = new BoundedCache<string, readonly string[]>(100);

  constructor(
    readonly basename: string,
    private readonly chain: Chain,
    private readonly settings: Settings,
    private readonly disguise?: MessageOptions['disguise'],
  ) {
    this.language = chain.language;
    this.ranking = new Ranking(chain.language);
  }

  find(key: string): CatalogEntry | undefined {
    return this.entries.get(key) ?? this.load(normalizeKey(key));
  }

  /** As a source gave it. Tools that go through all messages use this, which compiles and keeps nothing. */
  stored(key: string): Found | undefined {
    return key === PARENT_KEY ? undefined : findIn(this.chain.layers, normalizeKey(key));
  }

  /** In the order of the files, from the most general one on. */
  keys(prefix: string): readonly string[] {
    const known = this.keysByPrefix.get(prefix);
    if (known) return known;
    const keys = new Set(this.chain.layers.toReversed().flatMap(({ messages }) => [...messages.keys()]));
    const found = [...keys].filter((key) => key !== PARENT_KEY && key.startsWith(normalizeKey(prefix)));
    return found.length > 0 ? this.keysByPrefix.set(prefix, found) : found;
  }

  private load(key: string): CatalogEntry | undefined {
    const known = this.entries.get(key);
    const found = known ? undefined : this.stored(key);
    if (!found) return known;
    const {
      message: source,
      layer: { language },
    } = found;
    const { apostrophes, currency } = this.settings;
    const expanded = this.settings.references && source.text.includes('${') ? this.expand(key) : source.text;
    const [text, fault] = expanded instanceof FmtError ? [source.text, expanded] : [expanded, undefined];
    const message = new CompiledMessage(text, { language, apostrophes, currency, disguise: this.disguise }, fault);
    const entry = { source, language, text, message, rank: -1 };
    // The stored key, since the one asked for may be a slice that keeps a whole request alive.
    this.entries.set(normalizeKey(source.key), entry);
    return entry;
  }

  private expand(key: string): string | FmtError {
    try {
      return expandReferences(key, (name) => this.stored(name)?.message.text, this.settings.modifiers)!;
    } catch (error) {
      if (error instanceof FmtError) return error;
      throw error;
    }
  }
}
