import { isDeclaredPlain } from '../common/plain-text';
import type { Runtime } from './internals';
import { withQuickLoops } from './loop-frames';
import { type Position, Render } from './render';
import type { SafeStrings } from './safe-strings';

const derived = new WeakMap<Runtime, Runtime>();

/** The `runtime` that compiled templates call: Nunjucks' own, with quicker loops and an `asyncAll` that keeps its rounds apart. */
export function compiledRuntimeOf(runtime: Runtime, safeStrings: SafeStrings): Runtime {
  let known = derived.get(runtime);
  if (!known) {
    known = Object.assign(Object.create(runtime) as Runtime, {
      Frame: withQuickLoops(runtime.Frame),
      suppressValue: withQuickResults(runtime, safeStrings),
      asyncAll: withSeparateRounds(runtime),
    });
    derived.set(runtime, known);
  }
  return known;
}

/** Prints what the library's filters gave without searching or converting it again. */
function withQuickResults(runtime: Runtime, { htmlOf }: SafeStrings): Runtime['suppressValue'] {
  return (value, autoescape) => {
    if (typeof value !== 'string') return htmlOf(value) ?? runtime.suppressValue(value, autoescape);
    return !autoescape || isDeclaredPlain(value) ? value : runtime.suppressValue(value, autoescape);
  };
}

function withSeparateRounds(runtime: Runtime): Runtime['asyncAll'] {
  return (items, dimensions, round, done) => {
    const render = Render.running;
    if (!render) return runtime.asyncAll(items, dimensions, round, done);
    const outer = render.position;
    const rounds: Position[] = [];
    const startRound = (...args: unknown[]): unknown => {
      const position = { ...outer, params: outer.params && [] };
      rounds.push(position);
      return render.run(position, () => round(...args));
    };
    const finish = render.resuming((...args) => {
      // In the order of the rounds, and not of their ends.
      for (const { params } of rounds) outer.params?.push(...params!);
      return done(...args);
    });
    runtime.asyncAll(items, dimensions, startRound, finish);
  };
}
