import type { Runtime } from './internals';
import { markKeywords } from './keywords';
import { withQuickLoops } from './loop-frames';
import { type Position, Render } from './render';
import type { SafeStrings } from './safe-strings';

const derived = new WeakMap<Runtime, Runtime>();

/** The `runtime` that compiled templates call: Nunjucks' own, but for what docs/architecture.md lists. */
export function compiledRuntimeOf(runtime: Runtime, safeStrings: SafeStrings): Runtime {
  let known = derived.get(runtime);
  if (!known) {
    known = Object.assign(Object.create(runtime) as Runtime, {
      Frame: withQuickLoops(runtime.Frame),
      // A safe string would be converted by a call of its `valueOf`, which costs as much as finding the message.
      suppressValue: (value: unknown, autoescape: boolean) =>
        safeStrings.htmlOf(value) ?? runtime.suppressValue(value, autoescape),
      makeKeywordArgs: (keywords: object) => markKeywords(runtime.makeKeywordArgs(keywords)),
      makeMacro: withOwnTurn(runtime),
      asyncAll: withSeparateRounds(runtime),
    });
    derived.set(runtime, known);
  }
  return known;
}

/** An async filter or tag may be given a macro, and call it after a wait. Once its render has ended, a macro is any caller's. */
function withOwnTurn(runtime: Runtime): Runtime['makeMacro'] {
  return (names, keywords, body) => {
    const lease = Render.running?.lease;
    return runtime.makeMacro(names, keywords, function (...args) {
      const maker = lease && Render.waiting(lease);
      return maker ? maker.run(maker.position, () => body.apply(this, args)) : body.apply(this, args);
    });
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
