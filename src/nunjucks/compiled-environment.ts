import type { Installation } from './installation';
import type { Callback, Environment, Template } from './internals';
import { Render } from './render';
import { beginWait, continuation } from './waits';

/** The `env` that compiled templates call, through which they wait for filters and templates. Applications never see it. */
export function compiledEnvironmentOf({ env }: Installation): Environment {
  const overrides: Partial<Environment> = {
    getTest: (name) => env.getTest(name),
    getExtension: (name) => env.getExtension(name),
    waterfall: (...args) => env.waterfall(...args),

    getFilter(name) {
      const filter = env.getFilter(name);
      if (env.asyncFilters.length === 0 || !env.asyncFilters.includes(name)) return filter;
      return function (...args) {
        return filter.apply(beginWait(this, args), args);
      };
    },

    getTemplate(name, isLayout, parent, ignoreMissing, callback) {
      const render = Render.running;
      if (!render || !callback) return env.getTemplate(name, isLayout, parent, ignoreMissing, callback);
      const use: Callback<unknown> = (error, template) => {
        if (!isLayout) render.nextPart = template;
        callback(error, template as Template);
      };
      return env.getTemplate(name, isLayout, parent, ignoreMissing, continuation({ render }, use));
    },
  };
  return Object.assign(Object.create(env) as Environment, overrides);
}
