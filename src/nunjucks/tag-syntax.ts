import { unknownName } from '../common/attributes';
import { type OperationName, OPERATIONS } from '../context/operations';
import { SORT_ATTRIBUTES } from '../context/sort-by-message';
import type { Node, Parser, Token } from './internals';
import { hasEndTag } from './message-bodies';

interface Grammar {
  /** The attribute that may be positional. */
  readonly subject: string;
  readonly others: readonly string[];
  /** `subject`: a body may stand for the subject. `block`: it always has one. */
  readonly body?: 'subject' | 'block';
  readonly isOptional?: true;
  /** JSTL has no such tag, so an application's own of this name wins. */
  readonly isOverridable?: boolean;
}

const RESULT = ['var', 'scope'];
export const MESSAGE_ATTRIBUTES = ['bundle', 'locale', 'default', 'params'];

const OWN_GRAMMARS = {
  message: { subject: 'key', others: [...MESSAGE_ATTRIBUTES, ...RESULT], body: 'subject' },
  param: { subject: 'value', others: [], body: 'subject' },
  bundle: { subject: 'basename', others: ['prefix'], body: 'block', isOptional: true },
  setBundle: { subject: 'basename', others: RESULT },
  setLocale: { subject: 'value', others: ['variant', 'scope'] },
  timeZone: { subject: 'value', others: [], body: 'block' },
  setTimeZone: { subject: 'value', others: RESULT },
  requestEncoding: { subject: 'value', others: [], isOptional: true },
  sortedForEach: { subject: 'items', others: [...SORT_ATTRIBUTES, 'var', 'varStatus'], body: 'block' },
  alternateLinks: { subject: 'keep', others: [], isOptional: true, isOverridable: true },
} satisfies Record<string, Grammar>;

export type TagName = keyof typeof OWN_GRAMMARS | OperationName;

const GRAMMARS = Object.fromEntries<Grammar>([
  ...Object.entries(OWN_GRAMMARS),
  ...OPERATIONS.map(({ name, attributes, isOverridable }): [string, Grammar] => [
    name,
    { subject: 'value', others: [...attributes, ...RESULT], body: 'subject', isOverridable },
  ]),
]) as Record<TagName, Grammar>;

export const TAG_NAMES = Object.keys(GRAMMARS) as TagName[];
export const OVERRIDABLE_TAGS = TAG_NAMES.filter((name) => GRAMMARS[name].isOverridable);

/** A tag as it is written. The compiler and the checker both start from this. */
export interface TagSyntax {
  readonly name: TagName;
  readonly lineno: number;
  readonly colno: number;
  /** The key, value, basename or items. */
  readonly subject: Node | undefined;
  /** A message's arguments. */
  readonly positional: readonly Node[];
  /** All but the subject, `var` and `varStatus`. */
  readonly attributes: ReadonlyMap<string, Node>;
  readonly variable: string | undefined;
  readonly statusVariable: string | undefined;
  readonly body: Node | undefined;
  readonly elseBody: Node | undefined;
}

type Fail = (reason: string, place?: Token | Node) => never;

/** Reads a tag, its body and its end tag. `template` names the file in errors, since Nunjucks may name the importing one. */
export function readTag(parser: Parser, template?: string): TagSyntax {
  const token = parser.nextToken();
  const name = token.value as TagName;
  const grammar = GRAMMARS[name];
  const nameEnd = parser.tokens.index;
  const fail: Fail = (reason, { lineno, colno } = token) =>
    parser.fail(`${name}${template === undefined ? '' : ` in ${template}`}: ${reason}`, lineno, colno);

  const loopVariable = name === 'sortedForEach' ? readLoopVariable(parser) : undefined;
  const { positional, attributes } = readSignature(parser, name, grammar, fail);
  if (positional.length > 0 && attributes.has(grammar.subject) && name !== 'message')
    fail(`${grammar.subject} is given twice`);
  const subject = take(attributes, grammar.subject) ?? positional.shift();
  if (positional.length > 0 && name !== 'message')
    fail(`only ${grammar.subject} may go without its name`, positional[0]);
  if (!subject && grammar.body !== 'subject' && !grammar.isOptional) fail(`${grammar.subject} is missing`);

  const variable = readVariable(attributes, 'var', fail) ?? loopVariable;
  const statusVariable = name === 'sortedForEach' ? readVariable(attributes, 'varStatus', fail) : undefined;
  if (name === 'sortedForEach' && (variable ?? statusVariable) === undefined)
    fail('write "x in items", or items=…, var="x"');
  if (grammar.body === 'subject' && attributes.has('scope') && variable === undefined) fail('scope needs var');

  const hasBody =
    grammar.body === 'block' || (grammar.body && (!subject || (name === 'message' && hasEndTag(parser, nameEnd))));
  const { body, elseBody } = hasBody ? readBodies(parser, name, fail) : { body: undefined, elseBody: undefined };
  const { lineno, colno } = token;
  return { name, lineno, colno, subject, positional, attributes, variable, statusVariable, body, elseBody };
}

function take(attributes: Map<string, Node>, name: string): Node | undefined {
  const node = attributes.get(name);
  attributes.delete(name);
  return node;
}

function readLoopVariable(parser: Parser): string | undefined {
  const loopHead = /\s+[\p{L}_$][\p{L}\p{N}_$]*\s+in\b/uy;
  loopHead.lastIndex = parser.tokens.index;
  if (!loopHead.test(parser.tokens.str)) return undefined;
  const { value } = parser.nextToken();
  parser.skipSymbol('in');
  return value;
}

/** Nunjucks' own `parseSignature` swallows the parenthesis of `(a + b) / 2`. */
function readSignature(
  parser: Parser,
  tag: TagName,
  grammar: Grammar,
  fail: Fail,
): { positional: Node[]; attributes: Map<string, Node> } {
  const known = [grammar.subject, ...grammar.others];
  const positional: Node[] = [];
  const attributes = new Map<string, Node>();
  for (let next = parser.peekToken(); next?.type !== 'block-end'; next = parser.peekToken()) {
    if (!next) return fail('the tag is never closed');
    if (positional.length + attributes.size > 0 && !parser.skip('comma')) fail('put a comma between attributes', next);
    const node = parser.parseExpression();
    if (!parser.skipValue('operator', '=')) {
      positional.push(node);
      continue;
    }
    const name = node.typename === 'Symbol' ? String(node.value) : fail('a name must stand before =', node);
    if (tag !== 'message' && !known.includes(name)) fail(unknownName(name, known, 'attribute'), node);
    if (attributes.has(name)) fail(`${name} is given twice`, node);
    attributes.set(name, parser.parseExpression());
  }
  parser.advanceAfterBlockEnd(tag);
  return { positional, attributes };
}

function readVariable(attributes: Map<string, Node>, attribute: string, fail: Fail): string | undefined {
  const node = take(attributes, attribute);
  if (!node) return undefined;
  const name = node.typename === 'Literal' ? node.value : undefined;
  const isName = typeof name === 'string' && /^(?!__proto__$)[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name);
  return isName ? name : fail(`${attribute} must be a variable's name in quotes, such as ${attribute}="total"`, node);
}

function readBodies(parser: Parser, name: TagName, fail: Fail): Pick<TagSyntax, 'body' | 'elseBody'> {
  const end = `end${name}`;
  const body = name === 'sortedForEach' ? parser.parseUntilBlocks(end, 'else') : parser.parseUntilBlocks(end);
  let elseBody: Node | undefined;
  if (parser.skipSymbol('else')) {
    parser.advanceAfterBlockEnd('else');
    elseBody = parser.parseUntilBlocks(end);
  }
  if (!parser.skipSymbol(end)) fail(`${end} is missing`);
  parser.advanceAfterBlockEnd(end);
  return { body, elseBody };
}
