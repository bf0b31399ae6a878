import type { Parser } from './internals';

interface OpenTag {
  readonly name: string;
  /** Where its name ends in the source. */
  readonly offset: number;
  /** It has no key, or a `param` belongs to it. */
  needsBody: boolean;
}

const END_TAGS: Partial<Record<string, string>> = { asyncAll: 'endall', asyncEach: 'endeach', ifAsync: 'endif' };
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/g;

const bySource = new WeakMap<Parser['tokens'], Set<number>>();

/**
 * Whether the `message` whose name ends at `offset` is one that an `endmessage` closes. Its `param` tags may stand within
 * loops and conditions, and the parser can take back only one token, so the source is searched beforehand.
 */
export function hasEndTag({ tokens }: Parser, offset: number): boolean {
  if (!bySource.has(tokens)) bySource.set(tokens, closedMessages(tokens));
  return bySource.get(tokens)!.has(offset);
}

function closedMessages({ str: source, tags }: Parser['tokens']): Set<number> {
  const closed = new Set<number>();
  if (!source.includes('endmessage')) return closed;
  const [start, end, comment, commentEnd] = [
    tags.BLOCK_START,
    tags.BLOCK_END,
    tags.COMMENT_START,
    tags.COMMENT_END,
  ].map((delimiter) => delimiter.replace(/\W/g, '\\$&'));
  const skipped = `${comment}[^]*?${commentEnd}|${start}-?\\s*(raw|verbatim)\\b[^]*?${start}-?\\s*end\\1\\b`;
  const tag = `(${start}-?\\s*(\\w+))((?:${STRING.source}|[^"'])*?)-?${end}`;
  const open: OpenTag[] = [];
  const claimParam = (): void => {
    const owner = open.findLast(({ name }) => name === 'message');
    if (owner) owner.needsBody = true;
  };
  for (const { 2: head, 3: name, 4: signature = '', index } of source.matchAll(new RegExp(`${skipped}|${tag}`, 'g'))) {
    if (name === undefined) continue;
    if (name === 'param') claimParam();
    if (!name.startsWith('end')) {
      open.push({ name, offset: index + head!.length, needsBody: name === 'message' && lacksKey(signature) });
      continue;
    }
    const closes = (each: OpenTag): boolean => (END_TAGS[each.name] ?? `end${each.name}`) === name;
    const likeliest = open.findLastIndex((each) => closes(each) && each.needsBody);
    const at = likeliest >= 0 ? likeliest : open.findLastIndex(closes);
    if (at < 0) continue;
    const [opener, ...unclosed] = open.splice(at);
    if (name === 'endmessage') closed.add(opener!.offset);
    // A message that ends with the block around it had no body, so its params are an outer one's.
    else if (unclosed.some(({ needsBody }) => needsBody)) claimParam();
  }
  return closed;
}

function lacksKey(signature: string): boolean {
  const code = signature.replace(STRING, '""').trim();
  return (code === '' || /^\w+\s*=(?!=)/.test(code)) && !/\bkey\s*=(?!=)/.test(code);
}
