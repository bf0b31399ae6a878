import { invalidOption, isPlainObject, readChoice } from '../common/attributes';
import { FmtError, quote } from '../common/fmt-error';
import { checkOptions, isText, TEXT } from '../common/options';
import { type Locale, requireLocale } from '../locale/locale';
import { lineage, lookUp } from '../locale/negotiate';
import { PathTable, segmentsOf } from './path-table';
import { type Origin, originOf, type Scheme } from './site';

export interface UrlOptions {
  /** Where the site is served, or each language's own host. A path in it is a base that a proxy takes off. */
  origin: string | Readonly<Record<string, string>>;
  /** With `'as-needed'`, the fallback language has none. Default: `'always'`. */
  prefix?: 'always' | 'as-needed';
  /** The application's own paths in other languages: `{ '/teas/:id': { de: '/tees/:id' } }`. */
  paths?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const PATH = /^(?:\/(?::\w+|(?!\.\.?(?:\/|$))[^/:?#*{}\\\p{Cc}]+))*(?:\/\*?)?$/u;

export function readUrlOptions(options: UrlOptions): Scheme {
  checkOptions(options, {
    origin: ['a URL, or an object with one for each language', (value) => isText(value) || isPlainObject(value)],
    prefix: TEXT,
    paths: ['an object of paths', isPlainObject],
  });
  const { origin, paths } = options;
  const prefix = readChoice({ 'urls.prefix': options.prefix }, 'urls.prefix', ['always', 'as-needed']);
  const table =
    paths && new PathTable(new Map(Object.entries(paths).map(([own, each]) => [own, readSpellings(own, each)])));
  if (!isPlainObject(origin))
    return { prefix: prefix ?? 'always', origin: readOrigin('urls.origin', origin), paths: table };
  if (prefix)
    throw new FmtError('invalid-option', 'urls.prefix is for one origin; with a host for each language, leave it out');
  return { prefix: 'never', origin: readOrigins(origin), paths: table };
}

/** What is wrong with a scheme for these languages. */
export function faultIn(scheme: Scheme, offered: readonly Locale[], fallbackLocale: Locale): FmtError | undefined {
  const homeless = offered.find((locale) => !originOf(scheme, locale));
  if (homeless)
    return new FmtError('invalid-option', `urls.origin has none for the offered language ${quote(homeless.name)}`);
  if (scheme.prefix !== 'as-needed' || offered.length === 0 || lookUp([fallbackLocale], offered)) return undefined;
  const reason = `urls.prefix "as-needed" leaves out the prefix of the fallbackLocale ${quote(fallbackLocale.name)}, which is not offered`;
  return new FmtError('invalid-option', reason);
}

/** The languages in `paths` that no offered one takes its paths from. */
export function idleLanguagesIn({ paths }: Scheme, offered: readonly Locale[]): Locale[] {
  const named = new Set([...(paths?.translations.values() ?? [])].flatMap((spellings) => [...spellings.keys()]));
  return [...named].filter((locale) => offered.every((each) => lineage(each, [locale]).length === 0));
}

function readOrigin(entry: string, text: unknown): Origin {
  const url = typeof text === 'string' && /^https?:\/\/[^?#@]+$/i.test(text) && URL.canParse(text) && new URL(text);
  if (!url || url.pathname.includes('//'))
    throw invalidOption(entry, text, 'a URL such as "https://example.com", with at most a path');
  return { root: url.origin, hostname: url.hostname, port: url.port, base: url.pathname.replace(/\/$/, '') };
}

function readOrigins(texts: Readonly<Record<string, unknown>>): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const [tag, text] of Object.entries(texts)) {
    const origin = readOrigin(`urls.origin.${tag}`, text);
    const [rival] =
      [...origins].find(([, { hostname, port }]) => hostname === origin.hostname && port === origin.port) ?? [];
    if (rival !== undefined) {
      const reason = `in urls.origin, ${rival} and ${tag} both have ${quote(origin.root)}, so its URLs would name no language`;
      throw new FmtError('invalid-option', reason, { input: text });
    }
    origins.set(requireLocale(tag, 'in urls.origin,').name, origin);
  }
  return origins;
}

function readSpellings(own: string, spellings: unknown): Map<Locale, string> {
  const entry = `urls.paths[${quote(own)}]`;
  const names = namesIn('each key of urls.paths', own);
  if (!isPlainObject(spellings)) throw invalidOption(entry, spellings, 'an object with a path for each language');
  return new Map(
    Object.entries(spellings).map(([tag, path]) => {
      if (namesIn(`${entry}.${tag}`, path) !== names)
        throw invalidOption(`${entry}.${tag}`, path, `a path with ${names || 'no :name or *'}`);
      return [requireLocale(tag, `in ${entry},`), path as string];
    }),
  );
}

/** The `:name` and `*` segments of a path, sorted. */
function namesIn(entry: string, path: unknown): string {
  const isPath = typeof path === 'string' && path !== '' && PATH.test(path);
  const names = isPath ? segmentsOf(path).filter((segment) => /^[:*]/.test(segment)) : [];
  if (isPath && new Set(names).size === names.length) return names.sort().join(' and ');
  throw invalidOption(entry, path, 'a path of words, distinct :names and at most a last *, such as "/teas/:id"');
}
