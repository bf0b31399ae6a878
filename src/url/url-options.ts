import { invalidOption, isPlainObject, readChoice } from '../common/attributes';
import { FmtError, quote } from '../common/fmt-error';
import { checkOptions, isText, TEXT } from '../common/options';
import { type Locale, requireLocale } from '../locale/locale';
import { lineage, lookUp } from '../locale/negotiate';
import { fold, PathSet, PathTable, segmentsOf } from './path-table';
import { prefixOf } from './prefix';
import { asBytes, percentEncode } from './same-site-link';
import { type Origin, originOf, type Scheme } from './site';

/** How a site's URLs name their language. */
export interface UrlOptions {
  /**
   * Where the site is served, or each language's host. Languages that share a host get prefixes on it. A path in a URL is
   * a base that a proxy takes off.
   */
  origin: string | Readonly<Record<string, string>>;
  /** With `'as-needed'`, the fallback language has none. Default: `'always'`. */
  prefix?: 'always' | 'as-needed';
  /** Other prefixes than the languages' tags: `{ 'en-GB': 'en' }` serves British English at `/en`. */
  prefixes?: Readonly<Record<string, string>>;
  /** Paths that belong to no language, each with all that is below it: `['/api', '/sitemap.xml']`. */
  skip?: readonly string[];
  /** The application's own paths in other languages: `{ '/teas/:id': { de: '/tees/:id' } }`. A last `*` is the rest. */
  paths?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const PREFIX = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u;
const PATH = /^(?:\/(?::\w+|(?!\.\.?(?:\/|$))[^/:?#*{}\\\p{Cc}]+))*(?:\/\*?)?$/u;

export function readUrlOptions(options: UrlOptions): Scheme {
  checkOptions(options, {
    origin: ['a URL, or an object with one for each language', (value) => isText(value) || isPlainObject(value)],
    prefix: TEXT,
    prefixes: ['an object with a prefix for some languages', isPlainObject],
    skip: ['an array of paths', Array.isArray],
    paths: ['an object of paths', isPlainObject],
  });
  const { origin } = options;
  const prefix = readChoice({ 'urls.prefix': options.prefix }, 'urls.prefix', ['always', 'as-needed']);
  if (prefix && isPlainObject(origin))
    throw new FmtError('invalid-option', 'urls.prefix is for one origin; with a host for each language, leave it out');
  const skip = options.skip && readSkip(options.skip);
  const common = {
    skip,
    prefixes: options.prefixes && readPrefixes(options.prefixes),
    paths: options.paths && readPaths(options.paths, skip),
  };
  return isPlainObject(origin)
    ? { ...common, prefix: 'by-host', origin: readOrigins(origin) }
    : { ...common, prefix: prefix ?? 'always', origin: readOrigin('urls.origin', origin) };
}

/** Why a language cannot have URLs of its own. Returns undefined if it can. */
export function obstacleFor(scheme: Scheme, locale: Locale): string | undefined {
  const origin = originOf(scheme, locale);
  if (!origin) return `urls.origin has none for the supported language ${quote(locale.name)}`;
  if (scheme.prefix === 'by-host' && !origin.isShared) return undefined;
  const prefix = prefixOf(scheme, locale);
  const both = `${quote(`/${decodeURI(prefix)}`)} is both the prefix of ${locale.name} and`;
  if (scheme.skip?.has(`/${prefix}`)) return `${both} a path in urls.skip`;
  for (const [tag, other] of scheme.prefixes ?? []) {
    const isRival = tag !== locale.name && originOf(scheme, requireLocale(tag)) === origin;
    if (isRival && fold(other) === fold(prefix))
      return `${both} that of ${tag}; list only one of them in the option locales, or give each its own in urls.prefixes`;
  }
  return undefined;
}

/** What is wrong with a scheme for these languages. */
export function errorIn(scheme: Scheme, supported: readonly Locale[], fallbackLocale: Locale): FmtError | undefined {
  const obstacle = supported.map((locale) => obstacleFor(scheme, locale)).find((each) => each !== undefined);
  if (obstacle) return new FmtError('invalid-option', obstacle);
  if (scheme.prefix !== 'as-needed' || supported.length === 0 || lookUp([fallbackLocale], supported)) return undefined;
  const reason = `urls.prefix "as-needed" leaves out the prefix of the fallbackLocale ${quote(fallbackLocale.name)}, which is not supported`;
  return new FmtError('invalid-option', reason);
}

/** The languages that `paths` and `prefixes` name to no effect, each with its option. */
export function idleLanguagesIn({ paths, prefixes }: Scheme, supported: readonly Locale[]): [string, string][] {
  const inPaths = new Set([...(paths?.translations.values() ?? [])].flatMap((spellings) => [...spellings.keys()]));
  return [
    ...[...inPaths]
      .filter((locale) => supported.every((each) => lineage(each, [locale]).length === 0))
      .map(({ name }): [string, string] => ['paths', name]),
    ...[...(prefixes?.keys() ?? [])]
      .filter((tag) => supported.every(({ name }) => name !== tag))
      .map((tag): [string, string] => ['prefixes', tag]),
  ];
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
    const [rival, shared] =
      [...origins].find(([, { hostname, port }]) => hostname === origin.hostname && port === origin.port) ?? [];
    if (shared && shared.root + shared.base !== origin.root + origin.base) {
      const reason = `in urls.origin, ${rival} and ${tag} share a host, so they need the same URL; each then gets a prefix`;
      throw new FmtError('invalid-option', reason, { input: text });
    }
    if (shared) shared.isShared = true;
    origins.set(requireLocale(tag, 'in urls.origin,').name, shared ?? origin);
  }
  return origins;
}

function readPrefixes(prefixes: Readonly<Record<string, unknown>>): Map<string, string> {
  return new Map(
    Object.entries(prefixes).map(([tag, prefix]) => {
      if (typeof prefix !== 'string' || !PREFIX.test(prefix))
        throw invalidOption(`urls.prefixes.${tag}`, prefix, 'one word without slashes, such as "en"');
      return [requireLocale(tag, 'in urls.prefixes,').name, percentEncode(asBytes(prefix))];
    }),
  );
}

function readSkip(paths: readonly string[]): PathSet {
  for (const path of paths)
    if (typeof path !== 'string' || !PATH.test(path) || /^(?:\/\*?)?$/.test(path))
      throw invalidOption('each of urls.skip', path, 'a path below the root, such as "/api"');
  return new PathSet(paths);
}

function readPaths(paths: Readonly<Record<string, unknown>>, skip: PathSet | undefined): PathTable {
  const table = new PathTable(new Map(Object.entries(paths).map(([own, each]) => [own, readSpellings(own, each)])));
  const skipped = Object.keys(paths).find((own) => skip?.has(asBytes(own)));
  if (skipped === undefined) return table;
  throw new FmtError('invalid-option', `urls.paths translates ${quote(skipped)}, but by urls.skip it has no language`);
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
