/** A key, or several to try in turn. */
type Keys = string | readonly string[] | null | undefined;

/** i18next's `t`. Its options are i18next's, and any other member of them is a value for a placeholder. */
export interface TFunction {
  /** Returns the object or the array that a key holds. */
  <Value = unknown>(key: Keys, options: { returnObjects: true; [name: string]: unknown }): Value;
  /**
   * Returns a key's text. A missing key is returned as it is.
   *
   * @example
   * req.t('visits', { count: 3 });
   */
  (key: Keys, options?: object): string;
  /** Returns a key's text, or `defaultValue` if the key is missing. */
  (key: Keys, defaultValue: string | undefined, options?: object): string;
}

/** The functions that the instance and `req.i18n` both have. */
export interface Translating {
  /** Translates a key. */
  t: TFunction;
  /** Whether a key has a text, in the language or a fallback. */
  exists(this: void, key: Keys, options?: object): boolean;
  /**
   * Returns a `t` that is fixed to a language, a namespace or a prefix for its keys.
   *
   * @example
   * const t = i18next.getFixedT('cy', 'errors');
   */
  getFixedT(
    this: void,
    lng?: string | readonly string[] | null,
    ns?: string | readonly string[] | null,
    keyPrefix?: string,
  ): TFunction;
  /** Returns the writing direction of a language, by default the current one. */
  dir(this: void, lng?: string): 'ltr' | 'rtl';
}

/** `req.i18n`, which shares its language with `req.fmt`. */
export interface RequestI18n extends Translating {
  /** Assigning it does what `changeLanguage` does. */
  language: string;
  /** The languages that a key is looked up in, in order. */
  readonly languages: string[];
  /** Always true, since the middleware waits for the bundles. */
  readonly isInitialized: boolean;
  /** The language that the texts are in. */
  readonly resolvedLanguage: string;
  /** It counts at once, for the rest of this request. */
  changeLanguage(lng?: string, callback?: (error: null, t: TFunction) => void): Promise<TFunction>;
  /** It only resolves, since all namespaces are loaded already. */
  loadNamespaces(ns: string | readonly string[], callback?: (error: null, t: TFunction) => void): Promise<void>;
  /** Whether a namespace has a file in just this language. */
  hasResourceBundle(lng: string, ns?: string): boolean;
  /** A namespace's texts in just this language, as its files nest them. */
  getResourceBundle(lng: string, ns?: string): Readonly<Record<string, unknown>> | undefined;
  readonly store: {
    readonly data: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, unknown>>>>>>;
  };
}
