// Nunjucks' filter `replace`, for a message's HTML. A plain replacement could cut an entity or a tag in two, or put a
// visitor's text into an attribute. So matches that would cut one are skipped, and the replacement is escaped like an
// argument in that place.

import { checkInserted } from '../../common/limits';
import { decodeEntities } from './decode-entities';
import { Markup } from './escape';
import { ENTITY, htmlTokens, withoutSlots } from './html-tokens';
import { fill, layOut, type Slot, type SlotValue } from './layout';

interface TextMatch {
  readonly start: number;
  readonly end: number;
  readonly groups?: RegExpExecArray;
}

/** What `escapeHtml` writes. */
const ESCAPED = /&(?:amp|lt|gt|quot|#39|#92);/g;
const ESCAPED_OR_ANY = new RegExp(`${ESCAPED.source}|[^]`, 'g');
const GROUP_REFERENCE = /\$(?:(\$)|(&)|([1-9]\d?)|<(\w+)>)/g;

/**
 * Puts `replacement` where `search` is found, escaped for its place as an argument would be.
 * Throws a `FmtError` if no escaping makes it safe there. A negative `most` replaces all.
 */
export function replaceInHtml(html: string, search: string | RegExp, replacement: SlotValue, most: number): string {
  const source = withoutSlots(html);
  const canReplace = replaceableRanges(source, replacement instanceof Markup && replacement.trust === 'code');
  const limit = typeof search === 'string' ? most : search.global ? -1 : 1;
  const pieces: (string | Slot<undefined>)[] = [];
  let at = 0;
  let inserted = 0;
  for (const { start, end, groups } of typeof search === 'string'
    ? findText(source, search)
    : findPattern(source, search)) {
    if (pieces.length === 2 * limit) break;
    if (start < at || !canReplace(start, end)) continue;
    const value = groups ? withGroups(replacement, groups) : replacement;
    checkInserted((inserted += String(value).length));
    pieces.push(source.slice(at, start), { valueFrom: () => value });
    at = end;
  }
  return pieces.length === 0 ? html : fill(layOut([...pieces, source.slice(at)], 'html'), undefined, 'html');
}

function findPattern(html: string, pattern: RegExp): TextMatch[] {
  return Array.from(html.matchAll(new RegExp(pattern, `${pattern.flags.replace('g', '')}g`)), (groups) => ({
    start: groups.index,
    end: groups.index + groups[0].length,
    groups,
  }));
}

/** A text is found as it stands in the HTML, and as the bundle had it before it was escaped. */
function findText(html: string, search: string): TextMatch[] {
  if (search === '') return findPattern(html, /(?:)/u).map(({ start, end }) => ({ start, end }));
  const unescaped = html.replace(ESCAPED, decodeEntities);
  // Where each character of `unescaped` starts in the HTML.
  const offsets = [...Array.from(html.matchAll(ESCAPED_OR_ANY), ({ index }) => index), html.length];
  const spellings = new Set([search, search.replaceAll('&amp;', '&')]);
  const inUnescaped = [...spellings]
    .flatMap((spelling) => occurrences(unescaped, spelling))
    .map(({ start, end }) => ({ start: offsets[start]!, end: offsets[end]! }));
  return [...inUnescaped, ...occurrences(html, search)].sort((one, other) => one.start - other.start);
}

function occurrences(text: string, search: string): TextMatch[] {
  const found: TextMatch[] = [];
  for (let start = text.indexOf(search); start >= 0; start = text.indexOf(search, start + search.length))
    found.push({ start, end: start + search.length });
  return found;
}

/** A match may not cut a character reference. Unless the replacement is marked as trusted, it may not cut a tag's syntax either. */
function replaceableRanges(html: string, isTrusted: boolean): (start: number, end: number) => boolean {
  // For each offset: 0 in running text or code, -1 where no match may start or end, else the number of an attribute's value.
  const zones = new Int32Array(html.length + 1);
  let at = 0;
  let attributes = 0;
  for (const token of isTrusted ? [] : htmlTokens(html)) {
    if (token.kind === 'tag') {
      zones.fill(-1, at + 1, at + token.source.length);
      for (const { name, value, start } of token.attributes) {
        // A placeholder among the attributes is found, so that it is refused and not skipped in silence.
        const from = at + start - (value === '' && /\W/.test(name) ? name.length : 0);
        zones.fill(++attributes, from, at + start + value.length + 1);
      }
    }
    at += token.source.length;
  }
  for (const { 0: entity, index } of html.matchAll(ENTITY)) zones.fill(-1, index + 1, index + entity.length);
  return (start, end) => zones[start]! >= 0 && zones[start] === zones[end];
}

/** What a group matched goes into a text as text, so that a visitor's `$&` cannot copy markup. */
function withGroups(replacement: SlotValue, match: RegExpExecArray): SlotValue {
  const isMarkup = replacement instanceof Markup;
  let hasGroups = false;
  const text = String(replacement).replace(
    GROUP_REFERENCE,
    (written, dollar?: string, whole?: string, number?: string, name?: string) => {
      if (dollar) return dollar;
      const exists = whole ?? (name === undefined ? Number(number) < match.length : match.groups);
      if (!exists) return written;
      hasGroups = true;
      const group = (name === undefined ? match[Number(number ?? 0)] : match.groups![name]) ?? '';
      return isMarkup ? group : decodeEntities(group);
    },
  );
  return isMarkup ? new Markup(text, hasGroups ? 'html' : replacement.trust) : text;
}
