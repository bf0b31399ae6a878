import type { AnyFunction, Runtime } from './internals';
import { makeKeywords } from './keywords';
import { withQuickLoops } from './loop-frames';
import { type RenderPosition, Render } from './render';
import type { SafeStrings } from './safe-strings';
import { inCallersRender } from './waits';

/** The `runtime` that compiled templates call: Nunjucks' own, but for what docs/architecture.md lists. */
export function compiledRuntimeOf(runtime: Runtime, safeStrings: SafeStrings): Runtime {
  return Object.assign(Object.create(runtime) as Runtime, {
    Frame: withQuickLoops(runtime.Frame),
    // A safe string would be converted by a call of its `valueOf`, which costs as much as finding the message.
    suppressValue: (value: unknown, autoescape: boolean) =>
      safeStrings.htmlOf(value) ?? runtime.suppressValue(value, autoescape),
    makeKeywordArgs: makeKeywords,
    makeMacro: (names: string[], keywords: string[], body: AnyFunction) =>
      runtime.makeMacro(names, keywords, inCallersRender(body)),
    asyncAll: withSeparateRounds(runtime),
  });
}

function withSeparateRounds(runtime: Runtime): Runtime['asyncAll'] {
  return (items, dimensions, round, done) => {
    const render = Render.running;
    if (!render) return runtime.asyncAll(items, dimensions, round, done);
    const outer = render.position;
    const rounds: RenderPosition[] = [];
    const startRound = (...args: unknown[]): unknown => {
      const position = { ...outer, params: outer.params && [] };
      rounds.push(position);
      return render.run(position, round, ...args);
    };
    const finish = render.resuming((...args: unknown[]) => {
      // In the order of the rounds, and not of their ends.
      for (const { params } of rounds) outer.params?.push(...params!);
      return done(...args);
    });
    runtime.asyncAll(items, dimensions, startRound, finish);
  };
}
