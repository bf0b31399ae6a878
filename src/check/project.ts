import { join } from 'node:path';
import { listBundleFiles, readBundleFiles } from '../bundle/bundle-files';
import { bundleId, withOneNameEach } from '../bundle/bundle-name';
import type { BundleSet } from '../bundle/bundle-set';
import type { SourceBundle } from '../bundle/message-source';
import type { Catalog } from '../catalog/catalog';
import type { Settings } from '../catalog/settings';
import { Snapshot } from '../catalog/snapshot';
import type { FmtError } from '../common/fmt-error';
import { type FmtOptions, readSettings } from '../fmt-options';
import type { Locale } from '../locale/locale';
import type { Apostrophes } from '../message/syntax/tree';

/** The options that every subcommand takes. */
export interface ProjectOptions {
  locales?: string[];
  basename: string;
  bundle?: string[];
  /** What `createFmt` gets as `locales`. */
  language?: string[];
  fallbackLocale: string;
  syntax: FmtOptions['syntax'];
  apostrophes: Apostrophes;
  references?: boolean;
  currency?: string;
}

export interface ProjectFile extends SourceBundle {
  readonly path: string;
  /** What its path starts with. */
  readonly folder: string;
}

export function foldersOf({ locales }: ProjectOptions): string[] {
  return [...new Set(locales ?? ['locales'])];
}

/** An application's bundle files, read as the runtime reads them. */
export class Project {
  readonly settings: Settings;
  readonly files: readonly ProjectFile[];
  readonly bundles: BundleSet;
  readonly passedOver: readonly string[];
  /** What would make `createFmt` throw. Such a file is left out. */
  readonly faults: readonly FmtError[];
  /** What it would report to `onProblem`. */
  readonly warnings: readonly FmtError[];
  readonly snapshot: Snapshot;

  /** `asked` are basenames that views or edits name. */
  constructor(options: ProjectOptions, asked: readonly string[] = []) {
    const { basename, bundle, language, fallbackLocale, syntax, apostrophes, references, currency } = options;
    const settings = readSettings({
      basename,
      basenames: bundle,
      locales: language,
      fallbackLocale,
      syntax,
      apostrophes,
      references,
      currency,
    });
    const contents = foldersOf(options).map((folder) => readBundleFiles(listBundleFiles(folder), settings));
    const named = foldersOf(options).flatMap((given, index) => {
      const folder = join(given, '_').slice(0, -1);
      return contents[index]!.files.flatMap(({ path, names, messages, shape }) =>
        names.map((name) => ({ ...name, path, folder, messages, shape })),
      );
    });
    this.settings = settings;
    this.passedOver = contents.flatMap(({ passedOver }) => passedOver);
    this.faults = contents.flatMap(({ faults }) => faults);
    this.warnings = contents.flatMap(({ warnings }) => warnings);
    // A second file for one language is not used. What else its name could mean is no bundle, unless a view asks for it.
    const duplicates = this.warnings.flatMap(({ code, file }) => (code === 'duplicate-file' ? file : []));
    const askedIds = [basename, ...asked].map(bundleId);
    const wanted = named.filter(
      (file) => !duplicates.includes(file.path) || askedIds.includes(bundleId(file.basename)),
    );
    this.files = withOneNameEach(wanted, [basename, ...asked]);
    this.snapshot = Snapshot.quiet(this.files, settings);
    this.bundles = this.snapshot.bundles;
  }

  /** Throws the first fault of its files. */
  static whole(options: ProjectOptions, asked?: readonly string[]): Project {
    const project = new Project(options, asked);
    if (project.faults[0]) throw project.faults[0];
    return project;
  }

  catalog(basename: string, locale: Locale = this.settings.fallbackLocale): Catalog {
    return this.snapshot.selectLocale(locale).catalog(basename);
  }
}
