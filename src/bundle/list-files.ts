import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { FmtError, reasonOf } from '../common/fmt-error';
import { YAML_FILE } from './formats/file-formats';

export interface ListedFile {
  readonly path: string;
  /** The path within the folder, with forward slashes. */
  readonly name: string;
  readonly stats: Stats;
}

/** Dotfiles (Kubernetes' `..data` too), and what editors, file managers and merge tools leave behind. */
const IGNORED =
  /^[.#~]|^node_modules$|^__MACOSX$|~$|~\.\w+$|[. ](?:bak|old|orig|copy(?: \d+)?|\(\d+\))\.\w+$|[._](?:BACKUP|BASE|LOCAL|REMOTE)[._]\d+\.\w+$/i;

function unreadable(path: string, error: unknown): FmtError {
  return new FmtError('unreadable-file', `cannot be read (${reasonOf(error)})`, { file: path, cause: error });
}

/** All of a file, or at most so many bytes of its start. */
export function readBytes(path: string, most?: number): Buffer {
  let descriptor: number | undefined;
  try {
    if (most === undefined) return readFileSync(path);
    const start = Buffer.allocUnsafe(most);
    descriptor = openSync(path, 'r');
    return start.subarray(0, readSync(descriptor, start));
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The files in and below a folder whose names `wanted` matches, sorted. Links are followed. */
export function listFiles(
  folder: string,
  wanted: RegExp,
  prefix = '',
  ancestors: readonly string[] = [],
): ListedFile[] {
  let path = folder;
  try {
    const real = realpathSync(folder);
    if (ancestors.includes(real)) return [];
    return readdirSync(folder)
      .filter((name) => !IGNORED.test(name))
      .sort()
      .flatMap((name) => {
        path = join(folder, name);
        // A YAML link that leads nowhere is some other tool's affair.
        const stats = statSync(path, { throwIfNoEntry: wanted.test(name) && !YAML_FILE.test(name) });
        if (stats?.isDirectory()) return listFiles(path, wanted, `${prefix}${name}/`, [...ancestors, real]);
        return stats?.isFile() && wanted.test(name) ? [{ path, name: prefix + name, stats }] : [];
      });
  } catch (error) {
    throw error instanceof FmtError ? error : unreadable(path, error);
  }
}

/** Differs whenever one of the files was added, removed, replaced or written to. */
export function fingerprint(files: readonly ListedFile[]): string {
  return files
    .map(({ name, stats }) => `${name} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`)
    .join('\n');
}
