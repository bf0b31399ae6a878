import type { Bundle } from '../bundle/bundle-set';
import type { CatalogEntry } from '../catalog/catalog';
import { quote } from '../common/fmt-error';
import type { MessagePart } from '../message/syntax/tree';
import { type Remark, remark } from './finding';
import type { MessageFacts } from './message-facts';
import type { Project } from './project';
import { joinPatterns, type KeyPattern } from './views/key-pattern';

/** The bundle and the key that a key stands for when it is asked of `bundle`. A key may name its own bundle. */
export function resolveKey(
  { settings, bundles }: Project,
  bundle: Bundle | undefined,
  key: KeyPattern,
): [Bundle | undefined, KeyPattern] {
  const split = settings.syntax.splitKey(key[0]!, (name) => bundles.get(name) !== undefined);
  return split ? [bundles.get(split[0]), [split[1], ...key.slice(1)]] : [bundle, key];
}

/** A key's entries in each language that has it, the source language's first. Of a plural's keys, that is `_other`. */
export function entriesOf(project: Project, { basename, locales }: Bundle, key: string): CatalogEntry[] {
  return [project.settings.fallbackLocale, ...locales].flatMap((locale) => {
    const catalog = project.catalog(basename, locale);
    const suffixes = [
      '',
      ...['_other', '_ordinal_other'].filter((suffix) => project.settings.syntax.pluralOf(key + suffix)),
    ];
    return suffixes.flatMap((suffix) => catalog.find(key + suffix) ?? []);
  });
}

/** Whether there are keys such as `key_male` or `key.title`. */
export function hasKeysBelow(project: Project, { basename }: Bundle, start: string): boolean {
  return project.catalog(basename).keys(start).length > 0;
}

/** The keys of a message's `$t(…)`. */
export function nestedKeysOf(parts: readonly MessagePart[]): KeyPattern[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string' || part.type !== 'nested') return [];
    return [
      part.key.reduce<KeyPattern>(
        (start, piece) => joinPatterns(start, typeof piece === 'string' ? [piece] : ['', '']),
        [''],
      ),
    ];
  });
}

/** A nested key is looked up in the caller's bundle, which is most often the default one or the message's own. */
export function checkNestedKeys(project: Project, own: Bundle, { parts }: MessageFacts): Remark[] {
  const callers = [own, project.bundles.get(project.settings.basename)];
  const exists = (pattern: KeyPattern): boolean =>
    callers.some((caller) => {
      const [bundle, [key = '']] = resolveKey(project, caller, pattern);
      return bundle && (entriesOf(project, bundle, key).length > 0 || hasKeysBelow(project, bundle, `${key}_`));
    });
  return nestedKeysOf(parts)
    .filter((pattern) => pattern.length === 1 && !exists(pattern))
    .map(([key]) =>
      remark('missing-key', `It takes in the key ${quote(key)}, which does not exist. Add it, or mend its spelling.`),
    );
}
