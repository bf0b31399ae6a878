import { EXTENSION_NAME } from './call-site';
import type { Installation } from './installation';
import type {
  AnyFunction,
  Environment,
  Extension,
  ExtensionCall,
  Node,
  Nodes,
  Parser,
  TemplateContext,
} from './internals';
import { Render } from './render';
import { beginWait } from './waits';

const RELAY_NAME = `${EXTENSION_NAME}:relay`;

export function relayOtherTags({ env }: Installation): void {
  env.addExtension(RELAY_NAME, new TagRelay(env));
  // Of the extensions that have a tag, the parser asks the first.
  env.extensionsList.unshift(env.extensionsList.pop()!);
}

/**
 * Another extension's tag may call its bodies and its callback after a wait. Only while it is parsed can these be told
 * from the functions that a template passes as values, so the relay has the tag parsed, and routes its calls through itself.
 */
class TagRelay implements Extension {
  constructor(private readonly env: Environment) {}

  get tags(): string[] {
    const own = this.env.getExtension(EXTENSION_NAME);
    return this.env.extensionsList.flatMap((each) => (each === this || each === own ? [] : (each.tags ?? [])));
  }

  parse(parser: Parser, nodes: Nodes, lexer: unknown): Node | undefined {
    const name = parser.peekToken()!.value;
    const owner = this.env.extensionsList.find((each) => each !== this && each.tags?.includes(name))!;
    const node = owner.parse(parser, nodes, lexer);
    for (const each of node instanceof nodes.Node ? [node, ...node.findAll(nodes.CallExtension)] : []) {
      if (each instanceof nodes.CallExtension) reroute(each, nodes);
    }
    return node;
  }

  /** `args` are the tag's values, then its bodies, and then its callback if it is async. */
  call(
    context: TemplateContext,
    name: string,
    method: string,
    valueCount: number,
    isAsync: boolean,
    ...args: unknown[]
  ): unknown {
    const isBody = (arg: unknown, index: number): boolean =>
      arg !== null && index >= valueCount && index < args.length - Number(isAsync);
    const passed = args.map((arg, index) =>
      isBody(arg, index) ? (Render.running?.resuming(arg as AnyFunction) ?? arg) : arg,
    );
    const given = isAsync ? beginWait(context, passed) : context;
    return (this.env.getExtension(name) as Record<string, AnyFunction>)[method]!(given, ...passed);
  }
}

function reroute(call: ExtensionCall, nodes: Nodes): void {
  const { extName, prop, args, contentArgs } = call;
  const isAsync = call instanceof nodes.CallExtensionAsync;
  const canWait = isAsync || contentArgs.length > 0;
  if (!canWait || !args.children || [EXTENSION_NAME, RELAY_NAME].includes(String(extName))) return;
  const head = [String(extName), prop, args.children.length, isAsync].map((value) => new nodes.Literal(0, 0, value));
  Object.assign(call, {
    extName: RELAY_NAME,
    prop: 'call' satisfies keyof TagRelay,
    args: new nodes.NodeList(0, 0, [...head, ...args.children]),
  });
}
