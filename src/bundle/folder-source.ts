import { resolve } from 'node:path';
import { type BundleFile, checkOneFilePerLocale, listBundleFiles, readBundleFile } from './bundle-files';
import { FolderWatcher } from './folder-watcher';
import { fingerprint } from './list-files';
import type { MessageSource, SourceBundle } from './message-source';

const READ_ATTEMPTS = 3;

/** Reads again if the folder changed meanwhile, so that a swapped link gives no mix of old and new. */
function readFolder(folder: string): BundleFile[] {
  for (let attempt = 1; ; attempt++) {
    const listed = listBundleFiles(folder);
    const files = listed.flatMap(readBundleFile);
    if (attempt < READ_ATTEMPTS && fingerprint(listBundleFiles(folder)) !== fingerprint(listed)) continue;
    checkOneFilePerLocale(files);
    return files;
  }
}

export function folderSource(path: string, watches: boolean): MessageSource {
  // A reload must find the folder even if the process has changed its directory.
  const folder = resolve(path);
  let watcher: FolderWatcher | undefined;
  let report: ((error: unknown) => void) | undefined;
  return {
    load(): SourceBundle[] {
      const files = readFolder(folder);
      for (const warning of new Set(files.flatMap((file) => file.warning ?? []))) report?.(warning);
      return files.flatMap(({ names, messages }) => names.map((name) => ({ ...name, messages })));
    },
    watch(changed, failed) {
      report = failed;
      if (watches)
        watcher = new FolderWatcher(
          () => listBundleFiles(folder),
          () => void changed(),
        );
    },
    close: () => watcher?.close(),
  };
}
