import { BoundedCache } from '../common/bounded-cache';
import { FmtError, quote, stringOf } from '../common/fmt-error';

/** A validated language tag. No unchecked tag reaches a cache, a header or `Intl`. */
export interface Locale {
  /** Canonical, with the Unicode extension if the application gave one: `ja-JP-u-ca-japanese`. */
  readonly tag: string;
  /** The tag without its extension, which is what names a bundle. */
  readonly name: string;
  readonly language: string;
  /** As written, else the likeliest: `Hant` for `zh-TW`. */
  readonly script: string;
  readonly region: string | undefined;
  readonly variants: readonly string[];
  /** For `Intl`'s constructors. The second entry keeps them from falling back on the host's locale. */
  readonly intl: string[];
}

const LONGEST_TAG = 64;
const TAG =
  /^(?<core>[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?)(?<variants>(?:-(?:[a-z\d]{5,8}|\d[a-z\d]{3}))*)(?<extension>(?:-[a-z\d](?:-[a-z\d]{1,8})+)?)$/;

/** Java's three locales with a two-letter variant, and what they mean. */
const JAVA_LOCALES = new Map([
  ['no-no-ny', 'nn-no'],
  ['ja-jp-jp', 'ja-jp-u-ca-japanese'],
  ['th-th-th', 'th-th-u-nu-thai'],
]);

/** Java's own variants, such as `EURO`, are too short for a tag, and Java writes them into its private part. */
const JAVA_VARIANT = /^([a-z]{2,3}(?:-[a-z]{4})?-(?:[a-z]{2}|\d{3}))-(?:x-lvariant-)?([a-z][a-z\d]{2,3})$/;
const JAVA_VARIANT_MARK = '-x-lvariant-';
/** gettext's modifiers that name a script. Any other is a variant. */
const SCRIPT_MODIFIERS = new Map(Object.entries({ latin: 'latn', cyrillic: 'cyrl', devanagari: 'deva' }));

const locales = new BoundedCache<string, Locale | null>(1000);

/** Reads `pt-BR`, `pt_br` and the like. Returns undefined for a text that is no language tag. */
export function parseLocale(text: string): Locale | undefined {
  return text.length > LONGEST_TAG ? undefined : (locales.getOrCreate(text, createLocale) ?? undefined);
}

export function requireLocale(value: unknown, what = 'locale'): Locale {
  const locale = parseLocale(stringOf(value));
  if (locale) return locale;
  throw new FmtError('invalid-locale', `${what} ${quote(value)} is not a language tag such as "de" or "pt-BR"`, {
    input: value,
  });
}

/** For a visitor's input, whose extensions would only multiply the formatters to keep. */
export function parseLocaleName(text: string): Locale | undefined {
  const locale = parseLocale(text);
  return locale && parseLocale(locale.name);
}

function createLocale(text: string): Locale | null {
  const spelled = withoutModifier(text.trim().toLowerCase().replace(/__?/g, '-'));
  const [, plain, variant] = JAVA_VARIANT.exec(spelled) ?? [];
  if (plain !== undefined) {
    const base = createLocale(plain);
    const name = `${base?.name}${JAVA_VARIANT_MARK}${variant}`;
    return base && { ...base, tag: name, name, variants: [variant!] };
  }
  const groups = TAG.exec(JAVA_LOCALES.get(spelled) ?? spelled)?.groups;
  if (!groups) return null;
  const { core = '', variants = '', extension = '' } = groups;
  // Variants stay out of Intl, which would turn `posix` into an extension.
  const parsed = tryIntlLocale(core.replace(/^no\b/, 'nb') + (extension.startsWith('-u-') ? extension : ''));
  if (!parsed || /^und\b/.test(core)) return null;
  const name = parsed.baseName + variants;
  return {
    tag: name + parsed.toString().slice(parsed.baseName.length),
    name,
    language: parsed.language,
    script: parsed.maximize().script ?? '',
    region: parsed.region,
    variants: variants.split('-').slice(1),
    intl: [parsed.toString(), 'en'],
  };
}

function withoutModifier(spelled: string): string {
  return spelled.replace(/^([a-z]+)(.*)@([a-z]+)$/, (_, language: string, rest: string, modifier: string) =>
    SCRIPT_MODIFIERS.has(modifier)
      ? `${language}-${SCRIPT_MODIFIERS.get(modifier)}${rest}`
      : `${language}${rest}-${modifier}`,
  );
}

/** Only the application can ask for such a locale. It is never supported to visitors. */
export function hasJavaVariant({ name }: Locale): boolean {
  return name.includes(JAVA_VARIANT_MARK);
}

function tryIntlLocale(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag);
  } catch {
    return undefined;
  }
}

export function sameLanguage(one: Locale, other: Locale): boolean {
  return one.language === other.language && one.script === other.script;
}
