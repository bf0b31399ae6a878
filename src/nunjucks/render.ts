import { FmtError } from '../common/fmt-error';
import { Context } from '../context/context';
import type { Scope } from '../catalog/config';
import { ContextState } from '../context/context-state';
import type { Engine } from '../catalog/engine';
import { Translator } from '../context/translator';
import type { TimeZone } from '../date/time-zone';
import type { Callback, Environment, Filter, TemplateContext, Variables } from './internals';
import type { SafeStrings } from './safe-strings';

/** What `install` joins. */
export interface Installation {
  readonly env: Environment;
  readonly engine: Engine;
  readonly safeStrings: SafeStrings;
}

export interface CapturedBody {
  readonly text: string;
  readonly params: unknown[];
}

const RENDER = Symbol('render');
/** The variable with the translator of the enclosing `bundle` tag. Includes inherit it, and imported macros do not. */
const BUNDLE_SCOPE = 'fmt:bundle';

type ViewOfEnvironment = Environment & { [RENDER]?: Render };

/**
 * The state of one render. It rides on a view of the environment, because that alone reaches macros that
 * were imported without context, and stays right when an async filter resumes many renders in one callback.
 */
export class Render {
  readonly env: Environment;
  readonly state: ContextState;
  /** The values of the `param` tags in the body that is being rendered. */
  params: unknown[] | undefined;
  lastBody: CapturedBody = { text: '', params: [] };
  private readonly translator: Translator;
  private readonly context: Context;
  /** How to leave each of the `bundle` and `timeZone` tags that are open. */
  private readonly exits: (() => void)[] = [];
  /** The variables of the templates that have included another. */
  private readonly includers = new Set<Variables>();

  constructor(
    readonly installation: Installation,
    data: Variables,
    outer?: Render,
  ) {
    // Express passes `res.locals` on as `_locals`, so a view's own variable named `fmt` does not lose the request.
    const given = Context.translatorOf(data.fmt) ?? Context.translatorOf((data._locals as Variables | undefined)?.fmt);
    this.state = (given?.state ?? outer?.state ?? ContextState.create(installation.engine)).forRender(
      given?.overrides.basename,
    );
    this.translator = new Translator(this.state);
    this.context = new Context(this.translator);
    const env = Object.create(installation.env) as ViewOfEnvironment;
    env[RENDER] = this;
    env.globals = Object.create(installation.env.globals, { fmt: { value: this.context } }) as Variables;
    if (env.asyncFilters.length > 0) env.getFilter = getGuardedFilter;
    this.env = env;
  }

  static behind(env: Environment): Render | undefined {
    return (env as ViewOfEnvironment)[RENDER];
  }

  static of(context: TemplateContext, installation: Installation): Render {
    const known = (context.env as ViewOfEnvironment)[RENDER];
    if (known) return known;
    // A template made with `new Template` starts outside the environment, and joins at its first tag.
    const render = new Render(installation, context.ctx);
    Object.assign(context.ctx, render.variablesFor(context.ctx));
    context.env = render.env;
    return render;
  }

  get autoescape(): boolean {
    return this.installation.env.opts.autoescape;
  }

  /** The variables that a template starts with, outside any `bundle` tag. */
  variablesFor(data: Variables): Variables {
    const variables: Variables = { ...data, [BUNDLE_SCOPE]: undefined };
    if (data.fmt === undefined || Context.translatorOf(data.fmt)) variables.fmt = this.context;
    for (const [name, value] of this.state.adapter?.sessionVariables() ?? []) {
      this.env.globals[name] = this.installation.safeStrings.fromCore(value);
    }
    return variables;
  }

  translatorIn({ ctx }: TemplateContext): Translator {
    const scope = ctx[BUNDLE_SCOPE];
    return scope instanceof Translator ? scope : this.translator;
  }

  enterBundle({ ctx }: TemplateContext, translator: Translator): void {
    const { [BUNDLE_SCOPE]: scope, fmt } = ctx;
    const hadFmt = 'fmt' in ctx;
    ctx[BUNDLE_SCOPE] = translator;
    if (!hadFmt || Context.translatorOf(fmt)) ctx.fmt = new Context(translator);
    this.exits.push(() => Object.assign(ctx, { [BUNDLE_SCOPE]: scope, fmt: hadFmt ? fmt : this.context }));
  }

  enterZone(zone: TimeZone): void {
    const outer = this.state.enclosingZone;
    this.state.enclosingZone = zone;
    this.exits.push(() => (this.state.enclosingZone = outer));
  }

  leave(): void {
    this.exits.pop()?.();
  }

  noteInclude(includer: Variables): void {
    this.includers.add(includer);
  }

  /** Whatever its scope, a variable is seen by the rest of this render. */
  setVariable(context: TemplateContext, scope: Scope, name: string, value: unknown): void {
    const { env, safeStrings } = this.installation;
    if (scope === 'session') this.state.requireAdapter().setVariable(scope, name, safeStrings.toCore(value));
    else if (scope !== 'page') this.state.adapter?.setVariable(scope, name, value);
    if (scope === 'application') env.globals[name] = value;
    for (const variables of [this.env.globals, context.ctx, ...this.includers]) variables[name] = value;
  }
}

/** After an async filter, Nunjucks runs the rest of a template outside its `try`, where a tag's error would end the process. */
function getGuardedFilter(this: Environment, name: string): Filter {
  const filter = Render.behind(this)!.installation.env.getFilter(name);
  if (!this.asyncFilters.includes(name)) return filter;
  return function (...args) {
    const resume = args.at(-1) as Callback<unknown>;
    if (typeof resume !== 'function') return filter.apply(this, args);
    return filter.call(this, ...args.slice(0, -1), (error: unknown, result: unknown) => {
      try {
        resume(error, result);
      } catch (thrown) {
        if (!(thrown instanceof FmtError)) throw thrown;
        resume(thrown);
      }
    });
  };
}
