// Compiles one of our tags to ordinary Nunjucks nodes. A tag that prints becomes a call of the extension, one with
// `var` becomes a `set`, and `sortedForEach` becomes a `for`. Its literal attributes and its line travel as one JSON
// string, the call site, which also works in precompiled templates.

import { type CallSite, EXTENSION_NAME, STATUS_ITEMS, STATUS_NEXT, VALUE_FILTER } from './call-site';
import type { Node, NodeClass, Nodes } from './internals';
import type { TagSyntax } from './tag-syntax';

/**
 * Tags escape their own output. Nunjucks rebuilds a call from its extension's name when it
 * lifts async filters, so the name itself carries the setting.
 */
const EXTENSION = { autoescape: false, toString: (): string => EXTENSION_NAME };

/** Turns a tag into Nunjucks' own nodes. Bodies stay inline, so that blocks and async filters work in them. */
export class TagCompiler {
  constructor(
    private readonly tag: TagSyntax,
    private readonly nodes: Nodes,
    private readonly template: string | undefined,
    private readonly asyncFilters: readonly string[],
  ) {}

  compile(): Node {
    const { name, body, variable } = this.tag;
    if (name === 'sortedForEach') return this.loop();
    if (name === 'bundle' || name === 'timeZone') return this.block(body!);
    const statement =
      variable === undefined ? this.call('print', this.callArguments()) : this.set(variable, this.value());
    return body ? this.list(this.capture(body), statement) : statement;
  }

  private block(body: Node): Node {
    const enclose = (inner: Node): Node =>
      this.list(this.call('print', this.callArguments()), inner, this.call('leave', []));
    // In a template that extends another, blocks are rendered later, from the layout.
    for (const block of body.findAll(this.nodes.Block)) block.body = enclose(block.body!);
    return enclose(body);
  }

  private loop(): Node {
    const { variable = 'fmt_item', statusVariable, body, elseBody } = this.tag;
    const loopOver = (items: Node, inner: Node, otherwise?: Node): Node =>
      this.node('For', items, this.symbol(variable), inner, otherwise);
    if (statusVariable === undefined) return loopOver(this.value(), body!, elseBody);
    const status = this.symbol(statusVariable);
    const property = (name: string): Node => this.node('LookupVal', status, this.node('Literal', name));
    const loop = loopOver(property(STATUS_ITEMS), this.list(this.set(statusVariable, property(STATUS_NEXT)), body!));
    // A loop of one round declares the status, which a bare `set` would write over an outer variable. For no items it has none.
    return this.node('For', this.value(), status, this.list(loop), elseBody);
  }

  /** Only a body that needs it is asynchronous, because Nunjucks drops such a tag's output within macros. */
  private capture(body: Node): Node {
    const { CallExtension, CallExtensionAsync } = this.nodes;
    return new (this.usesAsyncFilter(body) ? CallExtensionAsync : CallExtension)(EXTENSION, 'capture', this.list(), [
      body,
    ]);
  }

  private usesAsyncFilter(value: unknown): boolean {
    if (Array.isArray(value)) return value.some((each) => this.usesAsyncFilter(each));
    const node = value as (Node & Record<string, unknown>) | null | undefined;
    if (typeof node?.typename !== 'string') return false;
    if (node.typename === 'Filter' && this.asyncFilters.includes(String(node.name?.value))) return true;
    return node.typename === 'CallExtensionAsync' || node.fields.some((field) => this.usesAsyncFilter(node[field]));
  }

  private callArguments(): Node[] {
    const { name, lineno, colno, subject, positional, attributes, variable, statusVariable, body } = this.tag;
    const isLiteral = ([, node]: [string, Node]): boolean =>
      node.typename === 'Literal' && !(node.value instanceof RegExp);
    const computed = [...attributes].filter((attribute) => !isLiteral(attribute));
    const site: CallSite = {
      tag: name,
      template: this.template,
      line: lineno + 1,
      column: colno + 1,
      literals: Object.fromEntries(
        [...attributes].filter(isLiteral).map(([attribute, { value }]) => [attribute, value]),
      ),
      computed: computed.map(([attribute]) => attribute),
      variable,
      hasSubject: subject !== undefined,
      hasCapturedBody: body !== undefined && !['bundle', 'timeZone', 'sortedForEach'].includes(name),
      isBodyLiteral: name === 'param' && printsOnlyLiterals(body),
      hasStatus: statusVariable !== undefined,
    };
    const values = [subject ?? this.node('Literal', null), ...computed.map(([, node]) => node), ...positional];
    return [this.node('Literal', JSON.stringify(site)), ...values];
  }

  private value(): Node {
    return this.node('Filter', this.symbol(VALUE_FILTER), this.list(...this.callArguments()));
  }

  private call(method: 'print' | 'leave', args: Node[]): Node {
    return new this.nodes.CallExtension(EXTENSION, method, this.list(...args));
  }

  private set(variable: string, value: Node): Node {
    return this.node('Set', [this.symbol(variable)], value);
  }

  private symbol(name: string): Node {
    return this.node('Symbol', name);
  }

  private list(...children: Node[]): Node {
    return this.node('NodeList', children);
  }

  private node(type: Exclude<keyof Nodes, `Call${string}`>, ...fields: unknown[]): Node {
    const NodeOfType: NodeClass = this.nodes[type];
    return new NodeOfType(this.tag.lineno, this.tag.colno, ...fields);
  }
}

function printsOnlyLiterals(node: Node | null | undefined): boolean {
  if (!node || node.typename === 'TemplateData') return true;
  if (node.typename === 'If') return printsOnlyLiterals(node.body) && printsOnlyLiterals(node.else_);
  return (node.typename === 'NodeList' || node.typename === 'Output') && node.children!.every(printsOnlyLiterals);
}
