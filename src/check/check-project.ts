import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Finding, placed, remark } from './finding';
import { describePlace } from '../common/fmt-error';
import { BundleChecker } from './bundle-rules';
import type { Completeness } from './coverage';
import { checkUses, readViews } from './views/use-rules';
import { foldersOf, Project, type ProjectOptions } from './project';
import { UsedKeys } from './views/used-keys';
import { walkViews } from './views/view-walker';

export interface CheckOptions extends ProjectOptions {
  views?: string[];
  ignore?: string[];
}

export interface CheckResult {
  readonly findings: readonly Finding[];
  readonly completeness: readonly Completeness[];
  /** What could not be checked. */
  readonly notes: readonly string[];
}

export function checkProject(options: CheckOptions): CheckResult {
  const besideLocales = join(foldersOf(options)[0]!, '..', 'views');
  const { views, findings: viewFaults } = readViews(
    options.views ?? (existsSync(besideLocales) ? [besideLocales] : []),
  );
  const uses = walkViews(views, options.basename);
  const asked = new Set(uses.flatMap(({ scopes }) => scopes.flatMap(({ basename }) => basename ?? [])));
  const fileFaults: Finding[] = [];
  const project = new Project(options, [...asked], (fault) => {
    fileFaults.push(
      placed(
        remark('malformed-file', `The file cannot be used: ${fault.message.slice(describePlace(fault).length)}.`),
        fault,
      ),
    );
  });
  // Without a file, every key in it would be called missing or untranslated.
  if (fileFaults.length > 0)
    return {
      findings: [...fileFaults, ...viewFaults],
      completeness: [],
      notes: ['Mend the files above, and check again.'],
    };

  const used = new UsedKeys(project, uses, options.ignore ?? []);
  const knowsAllUses = views.length > 0 && viewFaults.length === 0;
  const checkers = project.bundles.all().map((bundle) => new BundleChecker(project, bundle, used, knowsAllUses));
  const offered = project.bundles.get(options.basename)?.locales ?? [];
  const [blindSpot] = used.blindSpots;
  return {
    findings: inOrder([
      ...viewFaults,
      ...checkUses(project, uses),
      ...checkers.flatMap((checker) => checker.findings()),
    ]),
    completeness: checkers.flatMap((checker) => checker.completeness(offered)),
    notes: [
      ...(knowsAllUses ? [] : ['Without all views, unused keys were not looked for.']),
      ...(blindSpot === undefined
        ? []
        : [`The key at ${blindSpot} could be any, so none of its bundle is called unused.`]),
    ],
  };
}

/** By place, and each once: a layout is read for every page that extends it. */
function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort((one, other) =>
    one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1,
  );
}
