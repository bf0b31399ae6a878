import type { Environment, Filter, SafeString, Template, TemplateContext } from './internals';
import { type SafeStrings, safeStringsOf } from './safe-strings';
import { hookTemplates } from './template-hook';

/** What is known of the copy of Nunjucks that an environment comes from. An application may have loaded several. */
export interface NunjucksCopy {
  readonly builtInFilters: Readonly<Record<string, Filter>>;
  readonly safeStrings: SafeStrings;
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
    hookTemplates(Object.getPrototypeOf(pristine.getTemplate('', false, null, true)) as Template);
    copies.set(base, {
      builtInFilters: pristine.filters,
      safeStrings: safeStringsOf(Object.getPrototypeOf(safe) as object),
    });
  }
  return copies.get(base)!;
}
