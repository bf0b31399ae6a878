import { Context } from '../context/context';
import { ContextState } from '../context/context-state';
import { Translator } from '../context/translator';
import type { TimeZone } from '../date/time-zone';
import type { Installation } from './installation';
import type { AnyFunction, TemplateContext, Variables } from './internals';
import { ScopedVariables } from './scoped-variables';

export interface CapturedBody {
  readonly text: string;
  readonly params: unknown[];
}

/** A `bundle` or a `timeZone` tag whose body is being rendered. */
interface OpenTag {
  readonly outer: OpenTag | undefined;
  readonly zone: TimeZone | undefined;
  readonly bundle?: { readonly owner: unknown; readonly translator: Translator };
}

/** What is true at one point of a template. A render has one, and each round of an `asyncAll` a copy. */
export interface Position {
  open: OpenTag | undefined;
  /** The values of the `param` tags in the body that is being rendered. */
  params: unknown[] | undefined;
  lastBody: CapturedBody;
}

/** The variable that tells whose `bundle` tags count in a template. Includes inherit it, and imported macros do not. */
export const BUNDLE_OWNER = 'fmt:bundle';

/** A hold on a render that ends, so that whatever an application keeps does not keep a request too. */
export interface Lease {
  render: Render | undefined;
}

let running: Render | undefined;
/** For macros that an application calls by itself, outside any render. */
const standIns = new WeakMap<TemplateContext, Render>();

/** The state of one render. Templates run synchronously between waits, so one variable tells whose turn it is. */
export class Render {
  readonly state: ContextState;
  readonly translator: Translator;
  readonly context: Context;
  readonly variables: ScopedVariables;
  /** It ends with the render. */
  readonly lease: Lease = { render: this };
  position: Position = { open: undefined, params: undefined, lastBody: { text: '', params: [] } };
  /** The template that is about to be included or imported, and so starts no render of its own. */
  nextPart: unknown;
  /** For the macros of another `createFmt`'s environment. */
  private guests: Map<Installation, Render> | undefined;

  /** `outer` is the render whose filter, function or tag has started this one. */
  constructor(
    private readonly installation: Installation,
    data: Variables,
    private readonly outer?: Render,
  ) {
    // Express passes `res.locals` on as `_locals`, so a view's own variable named `fmt` does not lose the request.
    const given =
      Context.translatorOf(data.fmt) ??
      Context.translatorOf((data._locals as Variables | undefined)?.fmt) ??
      Context.translatorOf(Object.getOwnPropertyDescriptor(installation.env.globals, 'fmt')?.value) ??
      outer?.translatorFor(installation);
    this.state = (given?.state ?? ContextState.create(installation.engine)).forRender(given?.overrides.basename);
    this.translator = new Translator(this.state);
    this.context = new Context(this.translator);
    this.variables = new ScopedVariables(installation, this.state, data);
  }

  static get running(): Render | undefined {
    return running;
  }

  static of(context: TemplateContext, installation: Installation): Render {
    if (running) return running.for(installation);
    if (!standIns.has(context)) standIns.set(context, new Render(installation, context.ctx).ended());
    return standIns.get(context)!;
  }

  /** Nothing, unless the lease's render has yet to end, and neither it nor a render within it has the turn. */
  static waiting({ render }: Lease): Render | undefined {
    for (let each = running; each; each = each.outer) if (each === render) return undefined;
    return render;
  }

  /** The render that an environment's tags and filters work with during this one. */
  for(installation: Installation): Render {
    if (this.sharesBundlesWith(installation)) return this;
    this.guests ??= new Map();
    if (!this.guests.has(installation)) this.guests.set(installation, new Render(installation, {}, this).ended());
    return this.guests.get(installation)!;
  }

  ended(): this {
    this.lease.render = undefined;
    return this;
  }

  run<Result>(position: Position, work: () => Result): Result {
    const [outerRender, outerPosition] = [running, this.position];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is this render's turn
    running = this;
    this.moveTo(position);
    try {
      return work();
    } finally {
      this.moveTo(outerPosition);
      running = outerRender;
    }
  }

  /** Makes a function go on from here, whenever it is called. */
  resuming(callback: AnyFunction): AnyFunction {
    const { position } = this;
    const run = (work: () => unknown): unknown => this.run(position, work);
    return function (...args) {
      return run(() => callback.apply(this, args));
    };
  }

  translatorIn(context: TemplateContext): Translator {
    for (let tag = this.position.open; tag; tag = tag.outer) {
      if (tag.bundle && tag.bundle.owner === context.ctx[BUNDLE_OWNER]) return tag.bundle.translator;
    }
    return this.translator;
  }

  /** Formats keep the page's locale, even within a `bundle` tag that was given another's context. */
  readerIn(context: TemplateContext): Translator {
    if (!this.position.open) return this.translator;
    const translator = this.translatorIn(context);
    return translator.state === this.state && !translator.overrides.selection ? translator : this.translator;
  }

  enterBundle(context: TemplateContext, translator: Translator): void {
    const { open } = this.position;
    const owner = (context.ctx[BUNDLE_OWNER] ??= {});
    this.open({ outer: open, zone: open?.zone, bundle: { owner, translator } });
    followBundles(context, this.lease);
  }

  enterZone(zone: TimeZone): void {
    this.open({ outer: this.position.open, zone });
  }

  leave(): void {
    this.open(this.position.open?.outer);
  }

  private sharesBundlesWith({ engine }: Installation): boolean {
    return engine === this.installation.engine || engine === this.state.engine;
  }

  /** An environment with bundles of its own takes only the locale and the zone. */
  private translatorFor(installation: Installation): Translator {
    if (this.sharesBundlesWith(installation)) return this.translator;
    const { locale, zone } = this.translator;
    return new Translator(ContextState.create(installation.engine, undefined, { locale, timeZone: zone }));
  }

  private open(tag: OpenTag | undefined): void {
    this.position.open = tag;
    this.state.enclosingZone = tag?.zone;
  }

  private moveTo(position: Position): void {
    this.position = position;
    this.state.enclosingZone = position.open?.zone;
  }
}

/** Makes a template's `fmt` the context of whichever `bundle` tag is open, unless the name is the application's own. */
function followBundles(context: TemplateContext, lease: Lease): void {
  const variable = Object.getOwnPropertyDescriptor(context.ctx, 'fmt');
  if (variable && !Context.translatorOf(variable.value)) return;
  Object.defineProperty(context.ctx, 'fmt', {
    configurable: true,
    enumerable: true,
    get(): unknown {
      const translator = (Render.waiting(lease) ?? running ?? standIns.get(context))?.translatorIn(context);
      return translator ? new Context(translator) : variable?.value;
    },
    set: (value: unknown) => void Object.defineProperty(context.ctx, 'fmt', { value, writable: true }),
  });
}
