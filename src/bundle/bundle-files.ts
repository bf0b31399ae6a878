import { FmtError } from '../common/fmt-error';
import { checkFileSize, LIMITS } from '../common/limits';
import { type Locale, requireLocale } from '../locale/locale';
import { bundleId, type BundleName } from './bundle-name';
import { type LayoutOptions, meaningsOf } from './folder-layout';
import { encodingWarning } from './formats/decode-text';
import { BUNDLE_FILE, formatOf, YAML_FILE } from './formats/file-formats';
import { type ListedFile, listFiles, readBytes } from './list-files';
import type { Texts } from './message-source';

export interface FolderOptions extends LayoutOptions {
  /** The only bundles to read. */
  readonly basenames: readonly string[] | undefined;
  readonly rootLocale: Locale;
}

/** One locale's messages in one file. */
export interface BundleFile extends Texts {
  readonly path: string;
  /** What the file's name can mean, likeliest first. */
  readonly names: readonly BundleName[];
}

export interface FolderContent {
  readonly files: readonly BundleFile[];
  /** The paths of files in a known format that hold no wanted bundle. */
  readonly skipped: readonly string[];
  /** What keeps the folder from being used. */
  readonly errors: readonly FmtError[];
  readonly warnings: readonly FmtError[];
}

interface Candidate extends ListedFile {
  readonly names: readonly BundleName[];
}

export function listBundleFiles(folder: string): ListedFile[] {
  return listFiles(folder, BUNDLE_FILE);
}

export function readBundleFiles(listed: readonly ListedFile[], options: FolderOptions): FolderContent {
  const candidates = candidatesAmong(listed, options);
  // YAML is often some other tool's. Beside bundles in other formats, its errors must not keep them from loading.
  const yamlGivesWay = listed.some(({ name }) => !YAML_FILE.test(name));
  const givesWay = (path: string): boolean => yamlGivesWay && YAML_FILE.test(path);
  const [errors, warnings]: [FmtError[], FmtError[]] = [[], []];
  const homeFiles = candidates.filter(({ names }) => names.some((name) => isDefault(name, options)));
  const read = candidates.flatMap((candidate) => {
    try {
      const mustBeBundle = homeFiles.length === 1 && homeFiles[0] === candidate;
      return readCandidate(candidate, options, mustBeBundle, warnings);
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      (givesWay(candidate.path) ? warnings : errors).push(error);
      return [];
    }
  });
  const files = withOneFilePerLocale(read, givesWay, errors, warnings);
  const used = new Set(files.map(({ path }) => path));
  return { files, skipped: listed.map(({ path }) => path).filter((path) => !used.has(path)), errors, warnings };
}

function isDefault({ basename }: BundleName, options: FolderOptions): boolean {
  return bundleId(basename) === bundleId(options.basename);
}

function candidatesAmong(listed: readonly ListedFile[], options: FolderOptions): Candidate[] {
  const meanings = meaningsOf(
    listed.map(({ name }) => name.replace(BUNDLE_FILE, '')),
    options,
  );
  const all = listed.map((file, index) => ({ ...file, names: meanings[index]! }));
  const wanted = options.basenames?.map(bundleId);
  if (wanted) {
    return all
      .map((file) => ({ ...file, names: file.names.filter(({ basename }) => wanted.includes(bundleId(basename))) }))
      .filter(({ names }) => names.length > 0);
  }
  const yamlNames = all.flatMap(({ name, names }) => (YAML_FILE.test(name) ? names : []));
  const translated = new Set(yamlNames.flatMap(({ basename, locale }) => (locale === '' ? [] : bundleId(basename))));
  const isBundle = (name: BundleName): boolean => isDefault(name, options) || translated.has(bundleId(name.basename));
  return all.filter(({ name, names }) => !YAML_FILE.test(name) || names.some(isBundle));
}

function readCandidate(
  { path, name, stats, names }: Candidate,
  options: FolderOptions,
  mustBeBundle: boolean,
  warnings: FmtError[],
): BundleFile[] {
  const format = formatOf(name);
  const isNamedAsBundle =
    options.basenames !== undefined || names.some((each) => each.locale !== '' || isDefault(each, options));
  if (!mustBeBundle && format.isForeign?.(readBytes(path, LIMITS.messageLength), isNamedAsBundle)) return [];
  checkFileSize(stats.size, path);
  const { locale } = names.find((each) => isDefault(each, options)) ?? names[0]!;
  const language = locale === '' ? options.rootLocale : requireLocale(locale);
  const bytes = readBytes(path);
  const content = format.read(bytes, path, language);
  const warning = encodingWarning(bytes, path, language);
  if (warning) warnings.push(warning);
  if (!(content instanceof Map)) return [{ path, names, ...content }];
  const basename = name.replace(BUNDLE_FILE, '').replaceAll('/', '.');
  return Array.from(content, ([own, texts]) => ({ path, names: [{ basename, locale: own }], ...texts }));
}

function withOneFilePerLocale(
  files: readonly BundleFile[],
  givesWay: (path: string) => boolean,
  errors: FmtError[],
  warnings: FmtError[],
): BundleFile[] {
  const idOf = ({ basename, locale }: BundleName): string => `${locale} ${bundleId(basename)}`;
  const firmNames = ({ path, names }: BundleFile): BundleName[] =>
    givesWay(path) ? [] : names.filter((name) => !name.givesWay);
  // Two unlikely meanings may coincide: `a_en_IN` and `a_en_ID` are not both the Indonesian of `a_en`.
  const owners = new Map(
    files.toReversed().flatMap((file) =>
      firmNames(file)
        .slice(0, 1)
        .map((name) => [idOf(name), file]),
    ),
  );
  const kept = new Map<BundleFile, BundleName[]>();
  for (const file of files.toSorted((one, other) => Number(givesWay(one.path)) - Number(givesWay(other.path)))) {
    const firm = firmNames(file);
    const isFree = (name: BundleName): boolean => {
      const owner = owners.get(idOf(name));
      if (!owner && !firm.includes(name)) owners.set(idOf(name), file);
      if (!owner || owner === file || areTwins(file, owner)) return true;
      const what = name.locale === '' ? 'the root' : `the locale ${name.locale}`;
      const reason = `this file and ${owner.path} both hold ${what} of the bundle "${name.basename}"; merge them`;
      const place = { file: file.path, line: file.messages[0]?.line ?? 1 };
      const list = firm.includes(name) ? errors : warnings;
      if (list.at(-1)?.file !== file.path) list.push(new FmtError('duplicate-file', reason, place));
      return false;
    };
    kept.set(file, file.names.filter(isFree));
  }
  return files.map((file) => ({ ...file, names: kept.get(file)! })).filter(({ names }) => names.length > 0);
}

/** Java projects keep a copy under a language's old code (`iw` for `he`), since each release of Java looks for only one. */
function areTwins(one: BundleFile, other: BundleFile): boolean {
  const spelling = ({ path }: BundleFile): string =>
    path
      .replace(BUNDLE_FILE, '')
      .toLowerCase()
      .replace(/[-./\\]/g, '_');
  const codes = (file: BundleFile): string => spelling(file).split('_').sort().join();
  if (codes(one) === codes(other)) return false;
  const textsOf = ({ messages }: BundleFile): Map<string, string> =>
    new Map(messages.map(({ key, text }) => [key, text]));
  const others = textsOf(other);
  return [...textsOf(one)].every(([key, text]) => (others.get(key) ?? text) === text);
}
