import { FmtError } from '../common/fmt-error';
import { installations } from './installation';
import type { AnyFunction, Callback, Environment, Template, TemplateContext } from './internals';
import { type Lease, Render } from './render';

/** The leases of the environments that were lent, for the templates that are compiled with one. */
const leases = new WeakMap<Environment, Lease>();

export function lenderOf(env: Environment): Render | undefined {
  return leases.get(env)?.render;
}

/**
 * Prepares the call of an async filter or tag, whose last argument is the rest of the template. That goes on as the
 * render which made the call. Until then, whatever is done through the context that this gives is that render's too.
 */
export function beginWait(context: TemplateContext, args: unknown[]): TemplateContext {
  const lease: Lease = { render: Render.running };
  // Nunjucks passes none to an async filter in a place where it cannot wait.
  if (!lease.render || typeof args.at(-1) !== 'function') return context;
  args.push(continuation(lease, args.pop() as Callback<unknown>));
  return lent(context, lease);
}

/** Ends the lease, and goes on with the template where it stood, whoever's turn it is. */
export function continuation(lease: Lease, rest: Callback<unknown>): Callback<unknown> {
  const render = lease.render!;
  const { position } = render;
  const resume = (error: unknown, result: unknown): void => {
    const hasWaited = Render.running !== render;
    try {
      render.run(position, () => rest(error, result));
    } catch (thrown) {
      // After a wait, Nunjucks runs the rest outside its `try`, where a tag's error would end the process.
      if (!hasWaited || !(thrown instanceof FmtError)) throw thrown;
      render.run(position, () => rest(thrown));
    }
  };
  return (error, result) => {
    lease.render = undefined;
    // An async loop whose filter calls back at once nests its rounds, so each call here shortens the longest loop.
    if (Render.running === render && render.position === position) rest(error, result);
    else resume(error, result);
  };
}

/** `env.render` waits for an async loader before its template starts, and must still know whose it is then. */
export function resumeAfterLoading(env: Environment): void {
  if (!env.loaders.some((loader) => loader.async)) return;
  const getTemplate = env.getTemplate.bind(env) as (...args: unknown[]) => Template | undefined;
  const resuming = (arg: unknown): unknown =>
    typeof arg === 'function' ? (Render.running?.resuming(arg as AnyFunction) ?? arg) : arg;
  env.getTemplate = (...args) => getTemplate(...args.map(resuming));
}

/** Stands for a context, and for the environment, the templates and the filters that it leads to. */
function lent<Target extends object>(target: Target, lease: Lease): Target {
  const inTurn = (work: () => unknown): unknown =>
    lease.render ? lease.render.run(lease.render.position, work) : work();
  let env: Environment | undefined;
  return new Proxy(target, {
    apply: (_target, self, args) => inTurn(() => (target as AnyFunction).apply(self, args as unknown[])),
    get(_target, name): unknown {
      const member: unknown = Reflect.get(target, name);
      if (name === 'env') return (env ??= lentEnvironment(member as Environment, lease));
      if (typeof member !== 'function' || name === 'constructor') return member;
      return (...args: unknown[]): unknown => {
        const result = inTurn(() => member.apply(target, args));
        return result && (name === 'getTemplate' || name === 'getFilter') ? lent(result, lease) : result;
      };
    },
  });
}

function lentEnvironment(own: Environment, lease: Lease): Environment {
  const [env, installation] = [lent(own, lease), installations.get(own)];
  leases.set(env, lease);
  if (installation) installations.set(env, installation);
  return env;
}
