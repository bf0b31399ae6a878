import { takePrefix } from './prefix';
import { type Page } from './site';

/**
 * Whether a page belongs to no language, since the option `skip` names its path. So does `/de/api` if `/api` is skipped:
 * the middleware leaves such a path as it was sent.
 */
export function isSkipped({ site, path, host }: Page): boolean {
  const { skip, paths } = site;
  if (!skip) return false;
  if (skip.has(path)) return true;
  const prefix = takePrefix(site, path, host);
  return prefix !== undefined && skip.has(paths?.ownPath(prefix.rest, prefix.locale) ?? prefix.rest);
}
