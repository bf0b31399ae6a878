/** A key, or several to try in turn. */
type Keys = string | readonly string[] | null | undefined;

/** The options are i18next's, and all else in them is a value. */
export interface TFunction {
  <Value = unknown>(key: Keys, options: { returnObjects: true; [name: string]: unknown }): Value;
  (key: Keys, options?: object): string;
  (key: Keys, defaultValue: string | undefined, options?: object): string;
}

export interface Translating {
  t: TFunction;
  exists(this: void, key: Keys, options?: object): boolean;
  getFixedT(
    this: void,
    lng?: string | readonly string[] | null,
    ns?: string | readonly string[] | null,
    keyPrefix?: string,
  ): TFunction;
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
