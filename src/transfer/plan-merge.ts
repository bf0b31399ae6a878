import { extname } from 'node:path';
import { bundleId } from '../bundle/bundle-name';
import { readBytes } from '../bundle/list-files';
import type { Project, ProjectFile } from '../check/project';
import { FmtError, quote } from '../common/fmt-error';
import { parseLocale, requireLocale } from '../locale/locale';
import { driftOf, fileTextOf } from '../sql/edit-basis';
import type { StoredRow } from '../sql/message-store';
import { mergedBytes } from './merge-file';
import type { Replacement } from './replace-files';

export interface MergePlan {
  readonly replacements: readonly Replacement[];
  readonly merged: number;
  /** Edits whose file has a newer text, which they must not write over. */
  readonly outdated: readonly StoredRow[];
}

interface Target {
  readonly locale: string;
  /** Absent for a file that exists. */
  readonly blank?: string;
  readonly texts: Map<string, string>;
}

/** Works out each file's new content. It writes nothing. */
export function planMerge(project: Project, rows: readonly StoredRow[]): MergePlan {
  const { rootLocale } = project.settings;
  const targets = new Map<string, Target>();
  const outdated: StoredRow[] = [];
  const indexes = new Map(
    project.files.map((file) => [file, new Map(file.messages.map(({ key, text }) => [key.normalize(), text]))]),
  );
  // An edit in the root's language hides one of the root itself, so it comes later.
  for (const row of rows.toSorted((one, other) => Number(one.locale !== '') - Number(other.locale !== ''))) {
    const { basis, value, locale } = row;
    const key = row.key.normalize();
    const files = project.files.filter(({ basename }) => bundleId(basename) === bundleId(row.basename));
    const hasKey = (file: ProjectFile): boolean => indexes.get(file)!.has(key);
    const own = files.filter((file) => file.locale === locale);
    const isRoots = (tag: string): boolean => tag === '' || tag === rootLocale.name;
    const roots = files.filter((each) => isRoots(locale) && isRoots(each.locale));
    const file = own.findLast(hasKey) ?? roots.findLast(hasKey) ?? own.at(-1) ?? roots.at(-1);
    if (basis && driftOf(value, basis, { source: null, file: fileTextOf(project.snapshot, row) })) {
      outdated.push(row);
      continue;
    }
    // Two files under a language's old and new code must stay alike.
    const all = file
      ? [file, ...own.filter((each) => each !== file && hasKey(each) && each.folder === file.folder)]
      : [];
    const changed = all.filter(
      (each) => indexes.get(each)!.get(key) !== value || targets.get(each.path)?.texts.has(key),
    );
    for (const { path, ...target } of file ? changed : [newFileFor(row, files)]) {
      if (!targets.has(path))
        targets.set(path, {
          locale: target.locale,
          blank: 'blank' in target ? target.blank : undefined,
          texts: new Map(),
        });
      targets.get(path)!.texts.set(key, value!);
    }
  }
  const replacements = Array.from(targets, ([path, { locale, blank, texts }]) => {
    const before = blank === undefined ? readBytes(path) : undefined;
    return {
      path,
      before,
      after: mergedBytes(
        before ?? Buffer.from(blank!),
        path,
        locale === '' ? rootLocale : requireLocale(locale),
        texts,
      ),
    };
  });
  return { replacements, merged: [...targets.values()].reduce((total, { texts }) => total + texts.size, 0), outdated };
}

/** A language's first file is named like its bundle's others. */
function newFileFor(
  { basename, locale }: StoredRow,
  files: readonly ProjectFile[],
): { path: string; locale: string; blank: string } {
  const model = files.findLast((file) => file.locale !== '') ?? files.at(-1);
  if (!model || !parseLocale(locale)) {
    throw new FmtError(
      'invalid-option',
      `the database has edits for the bundle ${quote(basename)}, which has no file for them; name the bundles to merge with --bundle`,
    );
  }
  const extension = extname(model.path);
  const name = model.path.slice(model.folder.length, -extension.length);
  const spelled = Array.from(name.matchAll(/(?<=^|[/\\._])(?=([\w@-]+))/g)).findLast(
    ([, part]) => parseLocale(part!)?.name === model.locale,
  );
  const [start, end] = spelled
    ? [name.slice(0, spelled.index), name.slice(spelled.index + spelled[1]!.length)]
    : [`${name}_`, ''];
  const path = model.folder + start + (start.endsWith('_') ? locale.replaceAll('-', '_') : locale) + end + extension;
  return { path, locale, blank: extension.toLowerCase() === '.json' ? '{\n}\n' : '' };
}
