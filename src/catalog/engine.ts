import { bundleId, withOneNameEach } from '../bundle/bundle-name';
import { BundleSet } from '../bundle/bundle-set';
import { folderSource } from '../bundle/folder-source';
import type { FolderWatcher } from '../bundle/folder-watcher';
import type { MessageSource, SourceBundle } from '../bundle/message-source';
import { misnamedFiles } from '../bundle/misnamed-files';
import { SourceLoader } from '../bundle/source-loader';
import { quote } from '../common/fmt-error';
import { Reporter, warnOnce } from '../common/problem';
import { requireLocale } from '../locale/locale';
import { intlKnows } from '../locale/locale-facts';
import { idleLanguagesIn } from '../url/url-options';
import { Assets } from './assets';
import type { Config } from './config';
import type { Settings } from './settings';
import { Snapshot } from './snapshot';

const OTHER_LANGUAGES = ['de', 'es', 'fr'];
const NO_LOCALE_DATA =
  'this Node has only English locale data, so dates, numbers and plurals will be English; install its full ICU data (on Alpine, the package icu-data-full)';

/** A source of edits needs to see the texts that it overrides. Its observer is called after each complete load. */
export const loadObservers = new WeakMap<MessageSource, (engine: Engine) => void>();

/** All that the contexts of one `createFmt` share. It holds no current locale. */
export class Engine {
  snapshot: Snapshot;
  readonly reporter: Reporter;
  readonly loader: SourceLoader;
  readonly assets: Assets | undefined;
  /** What tags have set with `scope="application"`. */
  readonly application: Config = {};
  private readonly assetWatcher: FolderWatcher | undefined;
  private listed: readonly string[] | undefined;

  constructor(readonly settings: Settings) {
    const reporter = (this.reporter = new Reporter(settings.onProblem ?? warnOnce(), settings.strict));
    if (!OTHER_LANGUAGES.some((tag) => intlKnows(requireLocale(tag))))
      reporter.tell({ code: 'no-locale-data', message: NO_LOCALE_DATA });
    const sources = settings.sources.map((source) =>
      typeof source === 'string' ? folderSource(source, settings) : source,
    );
    this.assets = settings.assets && new Assets(settings.assets, settings.locales);
    this.snapshot = new Snapshot(new BundleSet([], settings), settings, reporter);
    let isSetUp = false;
    this.loader = new SourceLoader(sources, {
      swap: (bundles, isComplete) => {
        this.snapshot = new Snapshot(new BundleSet(this.wanted(bundles), settings), settings, reporter);
        this.listed = undefined;
        if (!isComplete) return;
        for (const source of sources) loadObservers.get(source)?.(this);
        if (isSetUp) this.reportUrlErrors();
        for (const { file, reason } of misnamedFiles(this.wanted(bundles), settings.basename, settings.locales))
          reporter.tell({ code: 'misnamed-file', message: `${file}: ${reason}`, file });
      },
      failed: (error) => reporter.sourceFailed(error),
    });
    isSetUp = true;
    if (this.loader.isReady && this.snapshot.urlError) {
      this.loader.close().catch((error: unknown) => reporter.sourceFailed(error));
      throw this.snapshot.urlError;
    }
    if (this.loader.isReady) this.reportUrlErrors();
    this.assetWatcher = settings.watch ? this.assets?.watch(() => this.reloadAssets()) : undefined;
  }

  /** What the sources hold of the wanted bundles, in their order. */
  bundles(without?: MessageSource): readonly SourceBundle[] {
    return this.wanted(this.loader.bundles(without));
  }

  /** The bundles' names, with one meaning for each file. */
  basenames(): readonly string[] {
    if (this.listed) return this.listed;
    const named = withOneNameEach(this.bundles(), [this.settings.basename]);
    return (this.listed = [
      ...new Set(named.map(({ basename }) => this.snapshot.bundles.get(basename)!.basename)),
    ].sort());
  }

  reload(): Promise<void> {
    this.reloadAssets();
    return this.loader.reload();
  }

  close(): Promise<void> {
    this.assetWatcher?.close();
    return this.loader.close();
  }

  private wanted(bundles: readonly SourceBundle[]): readonly SourceBundle[] {
    const ids = this.settings.basenames?.map(bundleId);
    return ids ? bundles.filter(({ basename }) => ids.includes(bundleId(basename))) : bundles;
  }

  private reportUrlErrors(): void {
    const { site, urlError } = this.snapshot;
    if (urlError) this.reporter.tell({ code: urlError.code, message: urlError.message });
    for (const [option, name] of idleLanguagesIn(site, site.supported))
      this.reporter.tell({
        code: 'invalid-locale',
        message: `urls.${option} names ${quote(name)}, which is not a supported language`,
      });
  }

  private reloadAssets(): void {
    try {
      this.assets?.reload();
    } catch (error) {
      this.reporter.sourceFailed(error);
    }
  }
}
