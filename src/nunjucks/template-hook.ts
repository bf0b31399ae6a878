import { Context } from '../context/context';
import { compiledEnvironmentOf } from './compiled-environment';
import { compiledRuntimeOf } from './compiled-runtime';
import { type Installation, installations } from './installation';
import type { Callback, Environment, RootFunction, Template, TemplateContext } from './internals';
import { BUNDLE_OWNER, Render } from './render';
import { lenderOf } from './waits';

const compiledEnvironments = new WeakMap<Installation, Environment>();
/** The environments above, and the root functions that already start a render. */
const ours = new WeakSet<object>();
let compiling: string | undefined;

/** Nunjucks does not tell its parser which template it reads. Compiling is synchronous, so one variable can. */
export function templateBeingCompiled(): string | undefined {
  return compiling;
}

/**
 * `nunjucks.compile` and `new Template` never pass through the environment, so only the class sees every template.
 * Those of an environment without the library stay exactly as they are.
 */
export function hookTemplates(prototype: Template): void {
  const { compile, _compile } = prototype;

  prototype._compile = function () {
    const outer = compiling;
    compiling = this.path;
    try {
      _compile.call(this);
    } finally {
      compiling = outer;
    }
  };

  prototype.compile = function () {
    compile.call(this);
    const installation = ours.has(this.rootRenderFunc) ? undefined : installations.get(this.env);
    if (installation) ours.add((this.rootRenderFunc = startingRender(this, installation)));
  };
}

function startingRender(template: Template, installation: Installation): RootFunction {
  const root = template.rootRenderFunc;
  if (!compiledEnvironments.has(installation))
    compiledEnvironments.set(installation, compiledEnvironmentOf(installation));
  const compiledEnv = compiledEnvironments.get(installation)!;
  ours.add(compiledEnv);

  return (env, context, frame, nunjucksRuntime, callback) => {
    // A layout goes on with its page's context.
    if (ours.has(env)) return root(env, context, frame, nunjucksRuntime, callback);
    const runtime = compiledRuntimeOf(nunjucksRuntime, installation.safeStrings);
    const top = frame.parent ? frame : Object.assign(new runtime.Frame(), frame);
    const outer = lenderOf(env) ?? Render.running;
    if (outer?.nextPart === template) {
      outer.nextPart = undefined;
      if (frame.isolateWrites) context.lookup = lookUpInPage;
      else prepareImport(context, outer.for(installation));
      return root(compiledEnv, context, top, runtime, callback);
    }
    const render = new Render(installation, context.ctx, outer);
    preparePage(context, render, outer === undefined);
    const end: Callback<string> = (error, html) => {
      render.ended();
      if (!outer && html !== undefined) render.state.rendered(html);
      callback(error, html);
    };
    render.run(render.position, () => root(compiledEnv, context, top, runtime, end));
  };
}

function preparePage(context: TemplateContext, render: Render, isOutermost: boolean): void {
  const { ctx, env } = context;
  context.lookup = lookUpInPage;
  leaveBundles(context);
  // What a filter renders may be kept, as exported macros are, so it gets no hold on the page's context unasked.
  const wantsContext =
    ctx.fmt === undefined ? isOutermost && Context.translatorOf(env.globals.fmt) : Context.translatorOf(ctx.fmt);
  if (wantsContext) ctx.fmt = render.context;
}

function prepareImport(context: TemplateContext, render: Render): void {
  context.lookup = lookUpInImport;
  leaveBundles(context);
  if (Context.translatorOf(context.ctx.fmt)) context.ctx.fmt = render.context;
}

function leaveBundles({ ctx }: TemplateContext): void {
  if (BUNDLE_OWNER in ctx) ctx[BUNDLE_OWNER] = undefined;
}

function lookUpInPage(this: TemplateContext, name: string): unknown {
  const variable = Render.running?.variables.get(name);
  return variable && !(variable.isHidden && name in this.ctx) ? variable.value : lookUpAsNunjucks(this, name);
}

/** A file of macros keeps its own variables. */
function lookUpInImport(this: TemplateContext, name: string): unknown {
  const variable = Render.running?.variables.get(name);
  return variable && !(name in this.ctx) ? variable.value : lookUpAsNunjucks(this, name);
}

function lookUpAsNunjucks(context: TemplateContext, name: string): unknown {
  return (Object.getPrototypeOf(context) as TemplateContext).lookup.call(context, name);
}
