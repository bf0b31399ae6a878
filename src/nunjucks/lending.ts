/** What an async filter or tag is handed. Only its context leads to the page, as the `fmt` in `this.ctx` does anyway. */
import { installations } from './installation';
import type { AnyFunction, Environment, TemplateContext } from './internals';
import type { Render } from './render';
import { lenders, Wait } from './waits';

/** The filter's `this`. Its methods read the page's variables, and its `env` has only the page's settings. */
export function lendContext(context: TemplateContext, page: Render, wait: Wait): TemplateContext {
  const { position } = page;
  let env: Environment | undefined;
  return new Proxy(context, {
    get(_context, name): unknown {
      if (name === 'env') {
        wait.noteUse();
        return (env ??= lendEnvironment(context.env, wait));
      }
      const method = methodOf(context, name);
      return method
        ? (...args: unknown[]) => page.run(position, () => method.apply(context, args))
        : Reflect.get(context, name);
    },
  });
}

/** Gives a macro or a filter the wait's settings, or those of a later caller. */
export function lendFunction(work: AnyFunction, wait: Wait): AnyFunction {
  return function (...args) {
    const chosen = wait.orCaller();
    return chosen ? chosen.run(() => work.apply(this, args)) : work.apply(this, args);
  };
}

function lendEnvironment(own: Environment, wait: Wait): Environment {
  const env: Environment = new Proxy(own, {
    get(_own, name): unknown {
      const method = methodOf(own, name);
      if (!method) return Reflect.get(own, name);
      return (...args: unknown[]): unknown => {
        wait.noteUse();
        // A filter may still render after it has called back, to send an email for example.
        const result = (wait.orCaller() ?? new Wait(wait.settings)).run(() => method.apply(own, args));
        if (name === 'getFilter') return lendFunction(result as AnyFunction, wait);
        if (name !== 'getTemplate' || !result) return result;
        return new Proxy(result, {
          get: (template, key): unknown => (key === 'env' ? env : Reflect.get(template, key)),
        });
      };
    },
  });
  lenders.set(env, wait);
  installations.set(env, installations.get(own)!);
  return env;
}

/** Returns undefined for a function that the application has only stored there, such as its Express app. */
function methodOf(target: object, name: string | symbol): AnyFunction | undefined {
  const member: unknown = Reflect.get(target, name);
  const isMethod = typeof member === 'function' && name !== 'constructor' && name in Object.getPrototypeOf(target);
  return isMethod ? (member as AnyFunction) : undefined;
}
