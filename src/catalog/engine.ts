import { BundleSet } from '../bundle/bundle-set';
import { folderSource } from '../bundle/folder-source';
import type { FolderWatcher } from '../bundle/folder-watcher';
import type { MessageSource, SourceBundle } from '../bundle/message-source';
import { SourceLoader } from '../bundle/source-loader';
import { Reporter, warnOnce } from '../common/problem';
import { Assets } from './assets';
import type { Config } from './config';
import type { Settings } from './settings';
import { Snapshot } from './snapshot';

/** All that the contexts of one `createFmt` share. It holds no current locale. */
export class Engine {
  snapshot: Snapshot;
  readonly reporter: Reporter;
  readonly loader: SourceLoader;
  readonly assets: Assets | undefined;

  /** What tags have set with `scope="application"`. */
  readonly application: Config = {};
  private readonly assetWatcher: FolderWatcher | undefined;

  constructor(readonly settings: Settings) {
    const reporter = (this.reporter = new Reporter(settings.onProblem ?? warnOnce(), settings.strict));
    const snapshotOf = (bundles: readonly SourceBundle[]): Snapshot =>
      new Snapshot(new BundleSet(bundles, settings), settings, reporter);
    const sources = settings.sources.map((source): MessageSource =>
      typeof source === 'string' ? folderSource(source, settings.watch) : source,
    );

    this.assets = settings.assets && new Assets(settings.assets);
    this.snapshot = snapshotOf([]);
    this.loader = new SourceLoader(sources, {
      swap: (bundles) => (this.snapshot = snapshotOf(bundles)),
      failed: (error) => reporter.sourceFailed(error),
    });
    this.assetWatcher = settings.watch ? this.assets?.watch(() => this.reloadAssets()) : undefined;
  }

  reload(): Promise<void> {
    this.reloadAssets();
    return this.loader.reload();
  }

  close(): Promise<void> {
    this.assetWatcher?.close();
    return this.loader.close();
  }

  private reloadAssets(): void {
    try {
      this.assets?.reload();
    } catch (error) {
      this.reporter.sourceFailed(error);
    }
  }
}
