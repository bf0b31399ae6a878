import type { Runtime } from './internals';

/** Nunjucks marks a call's keyword arguments with `__keywords`, which a visitor's JSON may have too. It has no symbol. */
const WRITTEN = Symbol('keyword arguments');

type Marked = Partial<Record<typeof WRITTEN | '__keywords', true>>;

/** For compiled templates. A copy of such an object keeps the mark. */
export function makeKeywords(keywords: object): object {
  (keywords as Marked).__keywords = (keywords as Marked)[WRITTEN] = true;
  return keywords;
}

/** Marks what an application makes with `nunjucks.runtime`. The mark is hidden, since other environments get it too. */
export function markOwnKeywords(runtime: Runtime): void {
  const { makeKeywordArgs } = runtime;
  runtime.makeKeywordArgs = (keywords) => Object.defineProperty(makeKeywordArgs(keywords), WRITTEN, { value: true });
}

export function isKeywords(value: unknown): boolean {
  return typeof value === 'object' && (value as Marked | null)?.[WRITTEN] === true;
}
