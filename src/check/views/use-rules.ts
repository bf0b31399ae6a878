import { readBytes } from '../../bundle/bundle-files';
import { bundleId } from '../../bundle/bundle-name';
import type { Bundle } from '../../bundle/bundle-set';
import { decodeText } from '../../bundle/formats/decode-text';
import { listFiles } from '../../bundle/list-files';
import { type Finding, listed, placed, type Remark, remark } from '../finding';
import { factsOf } from '../message-facts';
import { checkDatePattern, noCurrency } from '../pattern-rules';
import { FmtError, quote, reasonOf } from '../../common/fmt-error';
import type { CatalogEntry } from '../../catalog/catalog';
import { ValueFormats } from '../../context/value-formats';
import { NumberSpec } from '../../number/number-spec';
import { joinPatterns, type KeyPattern } from './key-pattern';
import { literalText, parseView } from './parse-view';
import type { Project } from '../project';
import type { FormatUse, KeyUse, Passed } from './view-uses';
import type { BundleScope, PlacedUse, View } from './view-walker';

const VIEW_FILES = /\.(?:njk|nunjucks|nunj|njs|html?|j2|jinja2?|tpl|txt|xml|svg|md)$/i;

export function readViews(folders: readonly string[]): { views: View[]; findings: Finding[] } {
  const views: View[] = [];
  const findings: Finding[] = [];
  for (const { name, path } of folders.flatMap((folder) => listFiles(folder, VIEW_FILES))) {
    try {
      views.push({ name, path, root: parseView(decodeText(readBytes(path), path)) });
    } catch (error) {
      const { lineno, line } = error as { lineno?: number; line?: number };
      findings.push(
        placed(remark('broken-view', `The view cannot be read: ${reasonOf(error)}.`), {
          file: path,
          line: lineno ?? line,
        }),
      );
    }
  }
  return { views, findings };
}

export function bundlesIn(project: Project, { basename }: BundleScope): Bundle[] {
  return project.bundles
    .all()
    .filter((bundle) => basename === undefined || bundleId(bundle.basename) === bundleId(basename));
}

export function checkUses(project: Project, uses: readonly PlacedUse[]): Finding[] {
  const tested = new Set(
    uses.flatMap(({ use }) => (use.kind === 'key' && use.need === 'test' ? use.keys.map(String) : [])),
  );
  return uses.flatMap(({ use, scopes, file, line }) => {
    if (use.kind === 'format') return checkFormat(project, use).map((said) => placed(said, { file, line }));
    return use.keys.flatMap((pattern) => {
      const need = tested.has(String(pattern)) ? 'test' : use.need;
      return checkKey(project, pattern, scopes, { ...use, need }).map(({ said, key }) =>
        placed(said, { file, line, key }),
      );
    });
  });
}

/** Of several scopes that may be in force, one that works is enough. */
function checkKey(
  project: Project,
  pattern: KeyPattern,
  scopes: readonly BundleScope[],
  use: KeyUse,
): { said: Remark; key: string }[] {
  const keys = scopes.map(({ prefix }) => joinPatterns(prefix, pattern));
  if (keys.some((key) => key.length > 1) || pattern[0] === '') return [];
  const entries = scopes.flatMap((scope, index) =>
    bundlesIn(project, scope).flatMap((bundle) => entryIn(project, bundle, keys[index]![0]!) ?? []),
  );
  if (entries.length === 0) {
    const key = keys[0]![0]!;
    const names = listed(
      new Set(scopes.map(({ basename }) => (basename === undefined ? 'any bundle' : `the bundle ${quote(basename)}`))),
    );
    return use.need === 'required'
      ? [
          {
            key,
            said: remark('missing-key', `The key ${quote(key)} is not in ${names}. Add it, or mend its spelling.`),
          },
        ]
      : [];
  }
  const lacks = entries.map((entry) => unfilled(project, entry, use.passed));
  if (lacks.some((names) => names.length === 0)) return [];
  const { key } = entries[0]!.source;
  return [
    { key, said: remark('too-few-arguments', `The message ${quote(key)} also needs ${listed(lacks[0]!)}. Pass it.`) },
  ];
}

/** The source language's entry, else any other's. */
function entryIn(project: Project, { basename, locales }: Bundle, key: string): CatalogEntry | undefined {
  const locale = [project.settings.fallbackLocale, ...locales].find((each) =>
    project.catalog(basename, each).stored(key),
  );
  return locale && project.catalog(basename, locale).find(key);
}

function unfilled({ settings }: Project, { text, language }: CatalogEntry, passed: Passed | undefined): string[] {
  const { count = Infinity, names } = passed ?? {};
  const isFilled = (name: number | string): boolean =>
    typeof name === 'number' ? name < count || names?.includes(String(name)) === true : (names?.includes(name) ?? true);
  // The `{name}` of a `${name}` is meant for some other program.
  const needed = factsOf(text, language, settings.apostrophes).args.filter(
    ({ name, source }) => typeof name === 'number' || !text.includes(`$${source}`),
  );
  return [...new Set(needed.filter(({ name }) => !isFilled(name)).map(({ name }) => `{${name}}`))];
}

function checkFormat({ settings: { currency } }: Project, { operation, attributes }: FormatUse): Remark[] {
  const literals = Object.fromEntries(Array.from(attributes, ([name, node]) => [name, literalText(node)]));
  delete literals.scope;
  try {
    new ValueFormats(currency).prepare(operation, literals);
  } catch (error) {
    if (!(error instanceof FmtError)) throw error;
    return [remark('broken-view', `${operation} will fail: ${error.message}.`)];
  }
  if (operation.endsWith('Date')) return literals.pattern === undefined ? [] : checkDatePattern(literals.pattern);
  const namesCurrency = attributes.has('currencyCode') || attributes.has('currencySymbol');
  const guesses = operation === 'formatNumber' && !namesCurrency && new NumberSpec(literals, currency).guessesCurrency;
  return guesses ? [noCurrency('Add currencyCode')] : [];
}
