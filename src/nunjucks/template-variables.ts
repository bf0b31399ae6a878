// Changes how a template looks its variables up, for two reasons. Tags can set a variable for the request or the
// session, and every template must see those. And a macro that was kept from another render must see the present
// request, and not the one that it was made in.

import { Context } from '../context/context';
import type { TemplateContext, Variables } from './internals';
import { BUNDLE_OWNER, Render, type Trace } from './render';

/** A template's context, with the trace of the render that made it. */
type Traced = TemplateContext & { trace?: Trace };

/** Lets a template see the variables that tags set with a `scope`. A file of macros keeps its own variables. */
export function prepareVariables(context: Traced, { trace }: Render, isImport: boolean): void {
  context.trace = trace;
  context.lookup = isImport ? lookUpInImport : lookUpInPage;
  context.getVariables = visibleVariables;
}

/** False if another render is calling one of this template's macros. */
export function isOwnContext(context: Traced, render = Render.running): boolean {
  return !render || context.trace === render.trace;
}

/** Ends the `bundle` tags of the template whose variables were copied. */
export function leaveBundles({ ctx }: TemplateContext): void {
  if (BUNDLE_OWNER in ctx) ctx[BUNDLE_OWNER] = undefined;
}

/** Makes a template's `fmt` the context of whichever `bundle` tag is open, unless the name is the application's own. */
export function followBundles(context: TemplateContext): void {
  const variable = Object.getOwnPropertyDescriptor(context.ctx, 'fmt');
  if (variable && !Context.translatorOf(variable.value)) return;
  // Variables that do not lead to the request yet must not begin to.
  const owner = variable && isOwnContext(context) ? Render.running : undefined;
  Object.defineProperty(context.ctx, 'fmt', {
    configurable: true,
    enumerable: true,
    get(): unknown {
      const translator = (owner ?? Render.running)?.translatorIn(context);
      return translator ? new Context(translator) : variable?.value;
    },
    set: (value: unknown) => void Object.defineProperty(context.ctx, 'fmt', { value, writable: true }),
  });
}

function lookUpInPage(this: Traced, name: string): unknown {
  const variable = Render.running?.variables.get(name);
  return variable && !(variable.isHidden && name in this.ctx) ? variable.value : lookUpInTemplate(this, name);
}

function lookUpInImport(this: Traced, name: string): unknown {
  const variable = Render.running?.variables.get(name);
  const isOwn = name in this.ctx && !this.trace!.requestNames.has(name);
  return variable && !isOwn ? variable.value : lookUpInTemplate(this, name);
}

/** A macro that another render calls sees that render's request in place of its own. */
function lookUpInTemplate(context: Traced, name: string): unknown {
  const value = (Object.getPrototypeOf(context) as TemplateContext).lookup.call(context, name);
  if (isOwnContext(context)) return value;
  const { installation, requestNames } = context.trace!;
  const caller = Render.running!.for(installation);
  const held = Context.translatorOf(value);
  if (held && (name === 'fmt' || held.state.adapter))
    return new Context(caller.translatorIn(context).with(held.overrides));
  if (requestNames.has(name)) return undefined;
  return value ?? caller.variables.get(name)?.value ?? value;
}

/** What an include, or an import with context, is given. */
function visibleVariables(this: Traced): Variables {
  if (isOwnContext(this)) return this.ctx;
  return Object.fromEntries(Object.keys(this.ctx).map((name) => [name, lookUpInTemplate(this, name)]));
}
