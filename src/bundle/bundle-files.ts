// Reads a folder of bundle files. It first works out from the names which bundle and language each file may hold, then
// reads those that are wanted, and last settles clashes between them. It collects errors and does not throw them, so
// that the checker can report them all.

import { FmtError } from '../common/fmt-error';
import { checkFileSize, LIMITS } from '../common/limits';
import { type Locale, requireLocale } from '../locale/locale';
import { bundleId, type BundleName } from './bundle-name';
import { type BundleFile, withOneFilePerLocale } from './duplicate-files';
import { type LayoutOptions, meaningsOf } from './folder-layout';
import { encodingWarning } from './formats/decode-text';
import { BUNDLE_FILE, formatOf, YAML_FILE } from './formats/file-formats';
import { type ListedFile, listFiles, readBytes } from './list-files';

export interface FolderOptions extends LayoutOptions {
  /** The only bundles to read. */
  readonly basenames: readonly string[] | undefined;
  readonly rootLocale: Locale;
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
  const hasOtherFormats = listed.some(({ name }) => !YAML_FILE.test(name));
  const mayBeForeign = (path: string): boolean => hasOtherFormats && YAML_FILE.test(path);
  const errors: FmtError[] = [];
  const warnings: FmtError[] = [];
  const homeFiles = candidates.filter(({ names }) => names.some((name) => isDefault(name, options)));
  const read = candidates.flatMap((candidate) => {
    try {
      const mustBeBundle = homeFiles.length === 1 && homeFiles[0] === candidate;
      return readCandidate(candidate, options, mustBeBundle, warnings);
    } catch (error) {
      if (!(error instanceof FmtError)) throw error;
      (mayBeForeign(candidate.path) ? warnings : errors).push(error);
      return [];
    }
  });
  const { files, clashes } = withOneFilePerLocale(read, mayBeForeign);
  for (const { error, isCertain } of clashes) (isCertain ? errors : warnings).push(error);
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
