export interface I18nextOptions {
  /** Escapes the values that go into a text, unless it has `{{- name}}`. Default: true. */
  escapeValue?: boolean;
  /** Gives a group of keys as an object or an array, without being asked in each call. */
  returnObjects?: boolean;
  /** What ends a namespace in a key. Default: `':'`. */
  nsSeparator?: string | false;
}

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
  readonly language: string;
  /** The language that the texts are in. */
  readonly resolvedLanguage: string;
  /** It counts at once, for the rest of this request. */
  changeLanguage(lng?: string, callback?: (error: null, t: TFunction) => void): Promise<TFunction>;
  getResourceBundle(lng: string, ns?: string): Readonly<Record<string, unknown>> | undefined;
  readonly store: {
    readonly data: Readonly<Record<string, Readonly<Record<string, Readonly<Record<string, unknown>>>>>>;
  };
}
