import { FmtError } from '../common/fmt-error';
import { EXTENSION_NAME } from './call-site';
import { type Installation, installations } from './installation';
import type { AnyFunction, Environment, Filter, Template, TemplateContext } from './internals';
import { Render } from './render';

/**
 * The `env` that compiled templates call. Each wait goes through it, so it can have the render resume as itself.
 * Filters and extensions never see it: their `this.env` is the application's own.
 */
export function compiledEnvironmentOf(installation: Installation): Environment {
  const { env } = installation;
  const own = env.getExtension(EXTENSION_NAME);
  const overrides: Partial<Environment> = {
    getTest: (name) => env.getTest(name),
    waterfall: (...args) => env.waterfall(...args),

    getFilter(name) {
      const filter = env.getFilter(name);
      return env.asyncFilters.length > 0 && env.asyncFilters.includes(name)
        ? waitingFilter(filter, installation)
        : filter;
    },

    getExtension(name) {
      if (name === EXTENSION_NAME) return own;
      const extension = env.getExtension(name);
      return extension && new Proxy(extension, WAITING_EXTENSION);
    },

    getTemplate(name, isLayout, parent, ignoreMissing, callback) {
      const render = Render.running;
      if (!render || !callback) return env.getTemplate(name, isLayout, parent, ignoreMissing, callback);
      const use = (error: unknown, template: unknown): void => {
        if (!isLayout) render.nextPart = template;
        callback(error, template as Template);
      };
      return env.getTemplate(name, isLayout, parent, ignoreMissing, continuation(render, use));
    },
  };
  return Object.assign(Object.create(env) as Environment, overrides);
}

/** After a wait, Nunjucks runs the rest of a template outside its `try`, where a tag's error would end the process. */
function continuation(render: Render, callback: AnyFunction): AnyFunction {
  const resume = render.resuming(callback);
  return (...args) => {
    if (Render.running === render) return resume(...args);
    try {
      return resume(...args);
    } catch (thrown) {
      if (!(thrown instanceof FmtError)) throw thrown;
      return resume(thrown);
    }
  };
}

/** A body, a macro or a callback that the compiler wrote may be called after a wait. Other arguments pass as they are. */
function resumable(render: Render, args: readonly unknown[]): unknown[] {
  return args.map((arg, index) => {
    if (typeof arg !== 'function' || (arg.name !== '' && arg.name !== 'macro')) return arg;
    return index === args.length - 1 && arg.length === 2
      ? continuation(render, arg as AnyFunction)
      : render.resuming(arg as AnyFunction);
  });
}

const WAITING_EXTENSION: ProxyHandler<object> = {
  get(extension, name) {
    const method: unknown = Reflect.get(extension, name);
    const render = Render.running;
    if (typeof method !== 'function') return method;
    return (...args: unknown[]): unknown => method.apply(extension, render ? resumable(render, args) : args);
  },
};

function waitingFilter(filter: Filter, installation: Installation): Filter {
  return function (...given) {
    const loan = { render: Render.running };
    if (!loan.render || typeof given.at(-1) !== 'function') return filter.apply(this, given);
    const args = resumable(loan.render, given);
    const done = args.pop() as AnyFunction;
    return filter.call(withLentRender(this, loan, installation), ...args, (...result: unknown[]) => {
      loan.render = undefined;
      return done(...result);
    });
  };
}

/** Until an async filter calls back, its `this.env.render` and `renderString` inherit the page's locale, as they do before it waits. */
function withLentRender(
  context: TemplateContext,
  loan: { render: Render | undefined },
  installation: Installation,
): TemplateContext {
  const env = lendingEnvironment(loan, installation);
  return new Proxy(context, { get: (target, name): unknown => (name === 'env' ? env : Reflect.get(target, name)) });
}

function lendingEnvironment(loan: { render: Render | undefined }, installation: Installation): Environment {
  const env = new Proxy(installation.env, {
    get(target, name): unknown {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      return (...args: unknown[]): unknown => {
        const render = (name === 'render' || name === 'renderString') && !Render.running ? loan.render : undefined;
        const call = (): unknown => member.apply(target, args);
        return render ? render.run(render.position, call) : call();
      };
    },
    set: (target, name, value) => Reflect.set(target, name, value),
  });
  installations.set(env, installation);
  return env;
}
