import { decodeEntities } from './decode-entities';
import { escapeHtml, Markup } from './escape';
import { ENTITY, htmlTokens, withoutSlots } from './html-tokens';
import { fill, layOut, type Slot, type SlotValue } from './layout';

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
  for (const match of source.matchAll(patternFor(search))) {
    if (pieces.length === 2 * limit) break;
    const end = match.index + match[0].length;
    if (!canReplace(match.index, end)) continue;
    const value = typeof search === 'string' ? replacement : withGroups(replacement, match);
    pieces.push(source.slice(at, match.index), { valueFrom: () => value });
    at = end;
  }
  return pieces.length === 0 ? html : fill(layOut([...pieces, source.slice(at)], 'html'), undefined, 'html');
}

/** A text is found as the bundle has it, and as it was escaped. */
function patternFor(search: string | RegExp): RegExp {
  if (typeof search !== 'string') return new RegExp(search, `${search.flags.replace('g', '')}g`);
  const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const spellings = Array.from(search, (character) => {
    const escaped = escapeHtml(character);
    return escaped === character ? literally(character) : `(?:${escaped}|${literally(character)})`;
  });
  return new RegExp(`${spellings.join('')}|${literally(search)}`, 'gu');
}

/** A match may not cut a character reference. Unless the author vouches for the replacement, it may not cut a tag's syntax either. */
function replaceableRanges(html: string, isVouchedFor: boolean): (start: number, end: number) => boolean {
  // For each offset: 0 in running text or code, -1 where no match may start or end, else the number of an attribute's value.
  const zones = new Int32Array(html.length + 1);
  let [at, attributes] = [0, 0];
  for (const token of isVouchedFor ? [] : htmlTokens(html)) {
    if (token.kind === 'tag') {
      zones.fill(-1, at + 1, at + token.source.length);
      for (const { name, value, start } of token.attributes) {
        // A placeholder among the attributes is found, so that it is refused and not passed over in silence.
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
