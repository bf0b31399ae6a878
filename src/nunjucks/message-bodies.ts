import type { Parser, Token, Tokenizer } from './internals';

interface OpenTag {
  readonly name: string;
  /** Where its name ends in the source. */
  readonly offset: number;
  /** It has no key, or a `param` belongs to it. */
  needsBody: boolean;
}

const END_TAGS: Partial<Record<string, string>> = { asyncAll: 'endall', asyncEach: 'endeach', ifAsync: 'endif' };

const bySource = new WeakMap<Tokenizer, Set<number>>();

/**
 * Whether the `message` whose name ends at `offset` is one that an `endmessage` closes. Its `param` tags may stand within
 * loops and conditions, and the parser can take back only one token, so the source is searched beforehand.
 */
export function hasEndTag({ tokens }: Parser, offset: number): boolean {
  if (!bySource.has(tokens)) bySource.set(tokens, closedMessages(tokens));
  return bySource.get(tokens)!.has(offset);
}

function closedMessages(tokens: Tokenizer): Set<number> {
  const closed = new Set<number>();
  if (!tokens.str.includes('endmessage')) return closed;
  const open: OpenTag[] = [];
  const claimParam = (): void => {
    const owner = open.findLast(({ name }) => name === 'message');
    if (owner) owner.needsBody = true;
  };
  for (const { name, offset, signature } of tagsIn(tokens)) {
    if (name === 'param') claimParam();
    if (!name.startsWith('end')) {
      open.push({ name, offset, needsBody: name === 'message' && lacksKey(signature) });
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

function lacksKey(signature: readonly Token[]): boolean {
  const isName = (index: number): boolean =>
    signature[index + 1]?.type === 'operator' && signature[index + 1]!.value === '=';
  return (
    signature.length === 0 || (isName(0) && !signature.some(({ value }, index) => value === 'key' && isName(index)))
  );
}

/** Reads the source from its start, with a copy of the parser's own lexer. */
function* tagsIn(parsers: Tokenizer): Generator<{ name: string; offset: number; signature: Token[] }> {
  const lexer = Object.assign(Object.create(parsers) as Tokenizer, { index: 0, in_code: false });
  while (lexer.index < lexer.str.length) {
    if (nextToken(lexer)?.type !== 'block-start') continue;
    const name = nextToken(lexer)?.value;
    const offset = lexer.index;
    const signature: Token[] = [];
    for (let token = nextToken(lexer); token && token.type !== 'block-end'; token = nextToken(lexer))
      signature.push(token);
    if (name === 'raw' || name === 'verbatim') lexer.index = endOfRaw(lexer, name);
    else if (typeof name === 'string') yield { name, offset, signature };
  }
}

function nextToken(lexer: Tokenizer): Token | null {
  try {
    const token = lexer.nextToken();
    return token?.type === 'whitespace' ? nextToken(lexer) : token;
  } catch {
    // The parser will report the error, unless it lies in a text that another extension reads by itself.
    lexer.index++;
    return null;
  }
}

/** Nunjucks does not lex a raw text either, and counts these tags. */
function endOfRaw({ str, index }: Tokenizer, name: string): number {
  let depth = 1;
  for (const match of str.slice(index).matchAll(new RegExp(`{%\\s*(end)?${name}\\s*%}`, 'g'))) {
    depth += match[1] ? -1 : 1;
    if (depth === 0) return index + match.index + match[0].length;
  }
  return str.length;
}
