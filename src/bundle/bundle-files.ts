import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { FmtError } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import { bundleId, type BundleName, splitBundleName } from './bundle-name';
import { mixedEncoding } from './formats/decode-text';
import { readJson } from './formats/json-format';
import { readProperties } from './formats/properties-format';
import { type FileContent, readXml } from './formats/xml-format';
import { type ListedFile, listFiles, unreadable } from './list-files';
import type { SourceMessage } from './message-source';

/** One locale's messages in one file. */
export interface BundleFile {
  readonly path: string;
  /** What the file's name can mean, likeliest first. */
  readonly names: readonly BundleName[];
  readonly messages: readonly SourceMessage[];
  /** A fault that did not keep the file from being read. */
  readonly warning: FmtError | undefined;
}

const READERS: Record<string, (bytes: Buffer, file: string) => FileContent> = {
  '.properties': readProperties,
  '.json': readJson,
  '.xml': readXml,
};

export function listBundleFiles(folder: string): ListedFile[] {
  return listFiles(folder, /\.(?:properties|json|xml)$/i);
}

export function readBundleFile({ path, name, stats }: ListedFile): BundleFile[] {
  if (stats.size > LIMITS.fileBytes) {
    throw new FmtError('limit-exceeded', `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`, {
      file: path,
    });
  }
  const extension = extname(name);
  const stem = name.slice(0, -extension.length).replaceAll('/', '.');
  const bytes = readBytes(path);
  const content = READERS[extension.toLowerCase()]!(bytes, path);
  const warning = mixedEncoding(bytes, path);
  if (Array.isArray(content)) return [{ path, names: splitBundleName(stem), messages: content, warning }];
  return Array.from(content, ([locale, messages]) => ({
    path,
    names: [{ basename: stem, locale }],
    messages,
    warning,
  }));
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function checkOneFilePerLocale(files: readonly BundleFile[]): void {
  const idOf = ({ basename, locale }: BundleName): string => `${locale} ${bundleId(basename)}`;
  // Two unlikely meanings may coincide: `a_en_IN` and `a_en_ID` are not both the Indonesian of `a_en`.
  const owners = new Map(files.toReversed().map((file) => [idOf(file.names[0]!), file]));
  for (const file of files) {
    for (const name of file.names) {
      const owner = owners.get(idOf(name));
      if (!owner || owner === file) continue;
      const what = name.locale === '' ? 'the root' : `the locale ${name.locale}`;
      const reason = `this file and ${owner.path} both hold ${what} of the bundle "${name.basename}"; merge them`;
      throw new FmtError('duplicate-file', reason, { file: file.path, line: file.messages[0]?.line ?? 1 });
    }
  }
}
