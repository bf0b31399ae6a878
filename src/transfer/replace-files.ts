import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { FmtError, reasonOf } from '../common/fmt-error';

export interface Replacement {
  readonly path: string;
  /** What the file held when it was read. Absent for a new one. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/** Each file is replaced by one rename, once all are written. After a failure, all are as they were. */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const undo: (() => void)[] = [];
  const drafts: string[] = [];
  const draftOf = (target: string, bytes: Buffer): string => {
    // Beside the file, since a rename is atomic only within a file system. A dotfile is no bundle.
    const draft = join(dirname(target), `.fmt-${randomUUID()}`);
    drafts.push(draft);
    writeFileSync(draft, bytes, { flag: 'wx', flush: true });
    if (existsSync(target)) chmodSync(draft, statSync(target).mode);
    return draft;
  };
  let current = '';
  try {
    const staged = replacements.map(({ path, before, after }) => {
      current = path;
      // A link stays a link.
      const target = before ? realpathSync(path) : path;
      if (before) accessSync(target, constants.W_OK);
      if (before ? !readFileSync(target).equals(before) : existsSync(target))
        throw new Error('it has changed meanwhile');
      const madeFolder = mkdirSync(dirname(target), { recursive: true });
      if (madeFolder !== undefined) undo.push(() => rmSync(madeFolder, { recursive: true }));
      return { path, target, draft: draftOf(target, after), backup: before && draftOf(target, before) };
    });
    for (const { path, target, draft, backup } of staged) {
      current = path;
      renameSync(draft, target);
      undo.push(() => (backup ? renameSync(backup, target) : rmSync(target)));
    }
  } catch (cause) {
    for (const step of undo.reverse()) step();
    throw new FmtError('write-failed', `cannot be written (${reasonOf(cause)}), so no file was changed`, {
      file: current,
      cause,
    });
  } finally {
    for (const draft of drafts.filter((each) => existsSync(each))) rmSync(draft);
  }
}
