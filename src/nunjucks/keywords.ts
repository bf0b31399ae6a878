/** Nunjucks marks a call's keyword arguments with `__keywords`, which a visitor's JSON may have too. It has no symbol. */
const WRITTEN = Symbol('keyword arguments');

type Marked = Partial<Record<typeof WRITTEN, true>>;

export function markKeywords(keywords: object): object {
  (keywords as Marked)[WRITTEN] = true;
  return keywords;
}

export function isKeywords(value: unknown): boolean {
  return typeof value === 'object' && (value as Marked | null)?.[WRITTEN] === true;
}
