/** The characters that HTML escaping changes, the backslash included as in Nunjucks. */
const SPECIAL = /[&<>"'\\]/;

let declared = '';

/** Whether escaping would leave a text as it is. */
export function isPlain(text: string): boolean {
  return isDeclaredPlain(text) || !SPECIAL.test(text);
}

export function isDeclaredPlain(value: unknown): boolean {
  return value === declared;
}

/**
 * For a text that was joined from plain pieces, and is likely to be escaped next.
 * Searching it would copy it first, which adds much to the cost of a price.
 */
export function declarePlain(text: string): string {
  return (declared = text);
}
