import type { Bundle } from '../../bundle/bundle-set';
import { inheritedChain } from '../../bundle/inheritance';
import { REFERENCE } from '../../bundle/references';
import { bundlesIn } from './use-rules';
import { joinPatterns, type KeyPattern, matchesKey } from './key-pattern';
import type { Project } from '../project';
import type { PlacedUse } from './view-walker';

/** Which keys views, references or `--ignore` account for. A computed key accounts for all that it could come to. */
export class UsedKeys {
  /** Uses whose key is computed whole, so that no key of their bundle can be called unused. */
  readonly blindSpots = new Set<string>();
  private readonly exact = new Map<Bundle, Set<string>>();
  private readonly patterns = new Map<Bundle, KeyPattern[]>();

  constructor(
    private readonly project: Project,
    uses: readonly PlacedUse[],
    ignored: readonly string[],
  ) {
    for (const { use, scopes, file, line } of uses) {
      for (const scope of scopes) {
        const keys = use.kind === 'key' ? use.keys.map((key) => joinPatterns(scope.prefix, key)) : [];
        if (keys.some((key) => key.length > 1 && key.join('') === '')) this.blindSpots.add(`${file}:${line}`);
        for (const bundle of bundlesIn(project, scope)) this.add(bundle, keys);
      }
    }
    for (const bundle of project.bundles.all()) {
      this.add(
        bundle,
        ignored.map((glob) => glob.normalize().split('*')),
      );
      if (project.settings.references) this.add(bundle, referencesIn(bundle));
    }
  }

  has(bundle: Bundle, key: string): boolean {
    return (
      this.exact.get(bundle)?.has(key) === true ||
      (this.patterns.get(bundle) ?? []).some((pattern) => matchesKey(pattern, key))
    );
  }

  private add(asked: Bundle, keys: readonly KeyPattern[]): void {
    for (const bundle of inheritedChain(this.project.bundles, asked, []).bundles) {
      if (!this.exact.has(bundle)) this.exact.set(bundle, new Set());
      if (!this.patterns.has(bundle)) this.patterns.set(bundle, []);
      for (const key of keys) {
        if (key.length === 1) this.exact.get(bundle)!.add(key[0]!);
        else this.patterns.get(bundle)!.push(key);
      }
    }
  }
}

function referencesIn({ layers }: Bundle): KeyPattern[] {
  return layers
    .flatMap(({ messages }) => [...messages.values()])
    .flatMap(({ text }) =>
      Array.from(text.matchAll(REFERENCE), ([, reference]) =>
        reference!
          .trim()
          .normalize()
          .split(/\[\$\w+\]/),
      ),
    );
}
