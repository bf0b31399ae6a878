import { resolve } from 'node:path';
import { type FolderContent, type FolderOptions, listBundleFiles, readBundleFiles } from './bundle-files';
import { FolderWatcher } from './folder-watcher';
import { fingerprint } from './list-files';
import type { MessageSource, SourceBundle } from './message-source';

const READ_ATTEMPTS = 3;

/** Reads again if the folder changed meanwhile, so that a swapped link gives no mix of old and new. */
function readFolder(folder: string, options: FolderOptions): FolderContent {
  for (let attempt = 1; ; attempt++) {
    const listed = listBundleFiles(folder);
    const content = readBundleFiles(listed, options);
    if (attempt === READ_ATTEMPTS || fingerprint(listBundleFiles(folder)) === fingerprint(listed)) return content;
  }
}

export function folderSource(path: string, options: FolderOptions & { readonly watch: boolean }): MessageSource {
  // A reload must find the folder even if the process has changed its directory.
  const folder = resolve(path);
  let watcher: FolderWatcher | undefined;
  let report: ((error: unknown) => void) | undefined;
  let inUse = new Set<string | undefined>();
  return {
    load(): SourceBundle[] {
      const { files, errors, warnings, skipped } = readFolder(folder, options);
      // A file that was in use keeps its last good text, even if its error would not have stopped the start.
      const lost = warnings.find(
        ({ file, code }) => code !== 'duplicate-file' && inUse.has(file) && skipped.includes(file!),
      );
      const error = errors[0] ?? lost;
      if (error) throw error;
      for (const warning of warnings) report?.(warning);
      inUse = new Set(files.map((file) => file.path));
      return files.flatMap(({ names, messages, shape }) =>
        names.map(({ basename, locale }) => ({ basename, locale, messages, shape })),
      );
    },
    watch(changed, failed) {
      report = failed;
      if (options.watch)
        watcher = new FolderWatcher(
          folder,
          () => listBundleFiles(folder),
          () => void changed(),
        );
    },
    close: () => watcher?.close(),
  };
}
