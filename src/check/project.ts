import { type BundleFile, checkOneFilePerLocale, listBundleFiles, readBundleFile } from '../bundle/bundle-files';
import { withOneNameEach } from '../bundle/bundle-name';
import { BundleSet } from '../bundle/bundle-set';
import type { SourceBundle } from '../bundle/message-source';
import { FmtError } from '../common/fmt-error';
import { Reporter } from '../common/problem';
import type { Catalog } from '../catalog/catalog';
import { readSettings, type Settings } from '../catalog/settings';
import { Snapshot } from '../catalog/snapshot';
import type { Locale } from '../locale/locale';
import type { Apostrophes } from '../message/syntax';

/** The options that every subcommand takes. */
export interface ProjectOptions {
  locales?: string[];
  basename: string;
  fallbackLocale: string;
  apostrophes: Apostrophes;
  references?: boolean;
  currency?: string;
}

export interface ProjectFile extends SourceBundle {
  readonly path: string;
}

export function foldersOf({ locales }: ProjectOptions): string[] {
  return [...new Set(locales ?? ['locales'])];
}

export function settingsOf({ basename, fallbackLocale, apostrophes, references, currency }: ProjectOptions): Settings {
  return readSettings({ basename, fallbackLocale, apostrophes, references, currency });
}

/** An application's bundle files, read as the runtime reads them. */
export class Project {
  readonly settings: Settings;
  readonly files: readonly ProjectFile[];
  readonly bundles: BundleSet;
  private readonly snapshot: Snapshot;

  /** `asked` are basenames that views name. A file with a fault goes to `onFault`, and is left out. */
  constructor(options: ProjectOptions, asked: readonly string[] = [], onFault: (fault: FmtError) => void = rethrow) {
    const attempt = (work: () => BundleFile[] | void): BundleFile[] => {
      try {
        return work() ?? [];
      } catch (error) {
        if (!(error instanceof FmtError)) throw error;
        onFault(error);
        return [];
      }
    };
    const named = foldersOf(options).flatMap((folder) => {
      const files = listBundleFiles(folder).flatMap((file) => attempt(() => readBundleFile(file)));
      attempt(() => checkOneFilePerLocale(files));
      return files.flatMap(({ path, names, messages }) => names.map((name) => ({ ...name, path, messages })));
    });
    this.settings = settingsOf(options);
    this.files = withOneNameEach(named, [this.settings.basename, ...asked]);
    this.bundles = new BundleSet(this.files, this.settings);
    // The checker finds a broken `$parent` by itself, once and not for each language.
    this.snapshot = new Snapshot(this.bundles, this.settings, new Reporter(() => undefined, false));
  }

  catalog(basename: string, locale: Locale = this.settings.fallbackLocale): Catalog {
    return this.snapshot.selectLocale(locale).catalog(basename);
  }
}

function rethrow(error: FmtError): never {
  throw error;
}
