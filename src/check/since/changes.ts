import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { normalizeKey } from '../../bundle/bundle-set';
import { quote } from '../../common/fmt-error';
import { type Locale, requireLocale } from '../../locale/locale';
import { SourceKeys } from '../expected-keys';
import { type Finding, placed, remark } from '../finding';
import { foldersOf, Project, type ProjectOptions } from '../project';
import { copyFromGit, isInRepository } from './git-files';

/** Compares a project's bundles with those of a git revision. */
export class Changes {
  /** What could not be compared. */
  readonly notes: string[] = [];
  private readonly earlier: Project;

  /** Throws if git does not know the revision. */
  constructor(
    private readonly project: Project,
    options: ProjectOptions,
    private readonly revision: string,
  ) {
    const scratch = mkdtempSync(join(tmpdir(), 'fmt-since-'));
    try {
      const folders = foldersOf(options);
      // A folder outside the repository, such as a package's, has no history here. If all are outside, git says why.
      const tracked = folders.some(isInRepository) ? folders.filter(isInRepository) : folders;
      const copies = folders.map((folder, index) => {
        const copy = join(scratch, String(index));
        mkdirSync(copy);
        if (!tracked.includes(folder) || copyFromGit(folder, revision, copy) === 0)
          this.notes.push(`${folder} has no bundles at ${revision}, so its texts were not compared.`);
        return copy;
      });
      const basenames = project.bundles.all().map(({ basename }) => basename);
      const sources = options.fmt.sources?.map((source) => copies[folders.indexOf(source as string)] ?? source);
      this.earlier = new Project({ ...options, fmt: { ...options.fmt, sources } }, basenames);
      for (const { file = '' } of this.earlier.errors)
        this.notes.push(
          `${relative(scratch, file).replace(/^\d+./, '')} cannot be read at ${revision}, so its texts were not compared.`,
        );
    } finally {
      rmSync(scratch, { recursive: true });
    }
  }

  /** The old source text of a translation that has not followed it. Returns undefined for any other key. */
  staleSourceOf(basename: string, locale: Locale, key: string): string | undefined {
    const textsIn = (project: Project): { source?: string; translation?: string } => {
      const source = new SourceKeys(project.catalog(basename), project.settings.syntax);
      const own = project.catalog(basename, locale).stored(key);
      const isTranslation = own && !source.catalog.layers.includes(own.layer);
      return { source: source.textOf(key), translation: isTranslation ? own.message.text : undefined };
    };
    const now = textsIn(this.project);
    const then = textsIn(this.earlier);
    const isStale = now.translation && now.translation === then.translation && now.source && now.source !== then.source;
    return isStale ? then.source : undefined;
  }

  /** A warning at each such translation. */
  findings(): Finding[] {
    return this.project.files.flatMap(({ basename, locale: tag, messages }) => {
      if (tag === '') return [];
      const locale = requireLocale(tag);
      const catalog = this.project.catalog(basename, locale);
      return messages.flatMap((message) => {
        const key = normalizeKey(message.key);
        const old = catalog.stored(key)?.message === message ? this.staleSourceOf(basename, locale, key) : undefined;
        if (old === undefined) return [];
        const now = new SourceKeys(this.project.catalog(basename), this.project.settings.syntax).textOf(key);
        const text = `The source text was ${quote(old)} at ${this.revision}, and is now ${quote(now)}. Check this translation.`;
        return placed(remark('stale-translation', text), { ...message, locale: tag });
      });
    });
  }
}
