import { reasonOf } from '../common/fmt-error';
import { fingerprint, type ListedFile } from './list-files';

const INTERVAL_MS = 100;

/**
 * Polls a folder. File events miss swapped links and shared volumes, and a change is
 * told only when two looks in a row agree, so that a file is not read half written.
 */
export class FolderWatcher {
  private readonly timer: NodeJS.Timeout;

  constructor(list: () => ListedFile[], changed: () => void) {
    const look = (): string => {
      try {
        return fingerprint(list());
      } catch (error) {
        return reasonOf(error);
      }
    };
    let previous = look();
    let told: string | undefined = previous;
    this.timer = setInterval(() => {
      const current = look();
      if (current !== previous) {
        // What was loaded in between may differ even if the folder ends as it was.
        told = undefined;
      } else if (current !== told) {
        told = current;
        changed();
      }
      previous = current;
    }, INTERVAL_MS).unref();
  }

  close(): void {
    clearInterval(this.timer);
  }
}
