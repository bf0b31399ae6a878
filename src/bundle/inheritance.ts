import { quote } from '../common/fmt-error';
import { LIMITS } from '../common/limits';
import type { Problem } from '../common/problem';
import type { Locale } from '../locale/locale';
import { lookUp } from '../locale/negotiate';
import { type Bundle, type BundleSet, type Chain, type Layer, PARENT_KEY } from './bundle-set';
import type { SourceMessage } from './message-source';

export interface Found {
  readonly message: SourceMessage;
  readonly layer: Layer;
}

/** A bundle's chain followed by those of its parents. */
export interface InheritedChain extends Chain {
  /** The same for all readers who get the same layers. */
  readonly id: string;
  readonly bundles: readonly Bundle[];
  /** The languages that it can be read in. */
  readonly locales: readonly Locale[];
  /** Set if the last `$parent` could not be followed. */
  readonly problem: Problem | undefined;
}

export function findIn(layers: readonly Layer[], key: string): Found | undefined {
  for (const layer of layers) {
    const message = layer.get(key);
    if (message) return { message, layer };
  }
  return undefined;
}

export function inheritedChain(
  bundles: BundleSet,
  first: Bundle,
  preferences: readonly Locale[],
  matcher = lookUp,
): InheritedChain {
  const visited = [first];
  const chains = [first.chainFor(preferences, matcher)];
  let problem: Problem | undefined;
  while (!problem) {
    const link = findIn(chains.at(-1)!.layers, PARENT_KEY)?.message;
    if (!link || link.text.trim() === '') break;
    const parent = bundles.get(link.text.trim());
    const error = parentError(parent, visited);
    if (parent && error === undefined) {
      visited.push(parent);
      chains.push(parent.chainFor(preferences, matcher));
    } else {
      const message = `${PARENT_KEY} names the bundle ${quote(link.text)}, which ${error}`;
      const { file, line } = link;
      problem = { code: 'broken-parent', message, key: PARENT_KEY, basename: visited.at(-1)!.basename, file, line };
    }
  }
  // A few overrides in a root file, such as a tenant's, are in whatever language their parent is.
  const leadIndex = Math.max(
    0,
    visited.findIndex((bundle) => !bundle.hasOnlyRoot),
  );
  const languagesOf = ({ language, layers }: Chain): string =>
    [language, ...layers.map((layer) => layer.language)].map(({ name }) => name).join();
  return {
    id: `${first.basename} ${chains.map(languagesOf).join(' ')}`,
    bundles: visited,
    language: chains[leadIndex]!.language,
    locales: visited[leadIndex]!.locales,
    layers: chains.flatMap(({ layers }) => layers),
    problem,
  };
}

function parentError(parent: Bundle | undefined, visited: readonly Bundle[]): string | undefined {
  if (!parent) return 'does not exist';
  if (visited.includes(parent))
    return `makes a cycle: ${[...visited, parent].map(({ basename }) => basename).join(' → ')}`;
  return visited.length > LIMITS.nesting ? `is past the limit of ${LIMITS.nesting} parents` : undefined;
}
