import { compiledRuntimeOf } from './compiled-runtime';
import type { Environment, Filter, Runtime, SafeString, Template, TemplateContext } from './internals';
import { markOwnKeywords } from './keywords';
import { type SafeStrings, safeStringsOf } from './safe-strings';
import { hookTemplates } from './template-hook';

/** What is known of the copy of Nunjucks that an environment comes from. An application may have loaded several. */
export interface NunjucksCopy {
  readonly builtInFilters: Readonly<Record<string, Filter>>;
  readonly safeStrings: SafeStrings;
  readonly runtime: Runtime;
}

const copies = new WeakMap<object, NunjucksCopy>();

/** The first call for a copy also hooks its templates. */
export function nunjucksCopyOf(env: Environment): NunjucksCopy {
  // A subclass may override anything, so the class that counts is the last to have `getTemplate`.
  let base: object = env;
  while ('getTemplate' in Object.getPrototypeOf(base)) base = Object.getPrototypeOf(base) as object;
  if (!copies.has(base)) {
    const pristine = new (base.constructor as new (loaders: []) => Environment)([]);
    const safe = pristine.getFilter('safe').call({} as TemplateContext, '') as SafeString;
    const safeStrings = safeStringsOf(Object.getPrototypeOf(safe) as object);
    const empty = pristine.getTemplate('', true, null, true)!;
    hookTemplates(Object.getPrototypeOf(empty) as Template);
    // Only a template that renders is told which runtime belongs to this copy.
    empty.rootRenderFunc = (_env, _context, _frame, own) => {
      markOwnKeywords(own);
      copies.set(base, { builtInFilters: pristine.filters, safeStrings, runtime: compiledRuntimeOf(own, safeStrings) });
    };
    empty.render();
  }
  return copies.get(base)!;
}
