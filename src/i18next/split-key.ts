const PUNCTUATION = /[ ,?!;]/;

/**
 * The namespace that a key names, and the key within it. `separator` is the application's own, if it gave one.
 * Without that, i18next takes a sentence's colon for a colon, and any other for the end of a namespace, known or not.
 */
export function splitKey(
  given: string,
  separator: string | false | undefined,
  isNamespace: (name: string) => boolean,
): { namespace?: string; key: string } {
  const mark = separator ?? ':';
  if (!mark || !given.includes(mark) || given.includes('$t(')) return { key: given };
  const dotAt = given.indexOf('.');
  const isSentence = separator === undefined && PUNCTUATION.test(dotAt > 0 ? given.slice(0, dotAt) : given);
  const [namespace = '', ...rest] = given.split(mark);
  return isSentence || (mark === '.' && !isNamespace(namespace)) ? { key: given } : { namespace, key: rest.join('.') };
}
