import { resolve } from 'node:path';
import { splitBundleName } from '../bundle/bundle-name';
import { FolderWatcher } from '../bundle/folder-watcher';
import { type ListedFile, listFiles } from '../bundle/list-files';
import { FmtError, quote } from '../common/fmt-error';
import { type Locale, requireLocale } from '../locale/locale';
import { findClose, lookUp } from '../locale/negotiate';

interface Variants {
  readonly locales: Locale[];
  /** File names by locale; `''` is the file without a suffix. */
  readonly files: Map<string, string>;
}

/** An index of a folder of localized files, so that a request needs no file access. */
export class Assets {
  private readonly directory: string;
  private readonly baseUrl: string;
  private index = new Map<string, Variants>();

  constructor(
    { directory, url }: { directory: string; url: string },
    private readonly listed?: readonly Locale[],
  ) {
    this.directory = resolve(directory);
    this.baseUrl = url.replace(/\/?$/, '/');
    this.reload();
  }

  reload(): void {
    const index = new Map<string, Variants>();
    for (const { name: file } of this.list()) {
      const extension = /(?:\.[^./_]+)*$/.exec(file)![0];
      for (const { basename, locale } of splitBundleName(file.slice(0, file.length - extension.length), this.listed)) {
        const name = (basename + extension).normalize();
        const variants: Variants = index.get(name) ?? { locales: [], files: new Map() };
        if (locale !== '') variants.locales.push(requireLocale(locale));
        variants.files.set(locale, file);
        index.set(name, variants);
      }
    }
    this.index = index;
  }

  watch(changed: () => void): FolderWatcher {
    return new FolderWatcher(this.directory, () => this.list(), changed);
  }

  /** The best file for the locale, else the plain one, else the fallback language's. */
  find(name: string, locale: Locale, fallbackLocale: Locale): string | undefined {
    const variants = this.index.get(name.normalize());
    if (!variants) return undefined;
    const { locales, files } = variants;
    // Where there is a plain file, it suits a German reader better than the one for Switzerland.
    const best = files.has('')
      ? (findClose(locale, locales)?.name ?? '')
      : lookUp([locale, fallbackLocale], locales)?.available.name;
    return best === undefined ? undefined : files.get(best);
  }

  urlOf(file: string): string {
    const segments = file.split('/');
    if (segments.some((segment) => ['', '.', '..'].includes(segment)) || /\p{Cs}/u.test(file)) {
      throw new FmtError('invalid-value', `${quote(file)} is not a path within the assets' folder`, { input: file });
    }
    return this.baseUrl + segments.map(encodeURIComponent).join('/');
  }

  private list(): ListedFile[] {
    return listFiles(this.directory, /./);
  }
}
