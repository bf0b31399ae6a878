// Wraps the calls that a template makes to async filters and to other extensions' tags. While such code runs, no render
// is running, so it cannot reach a request. When it calls back, the page's render is resumed where it stood. "Why
// renders never mix" in docs/architecture.md explains the guarantee.

import { FmtError } from '../common/fmt-error';
import type { AnyFunction, Callback, Environment, Template, TemplateContext } from './internals';
import { lendContext, lendFunction } from './lending';
import { Render } from './render';
import { inCallersRender, Wait } from './waits';

type Start = (context: unknown, args: unknown[]) => unknown;

// A tag gets its values, its bodies and its callback in one list. Nunjucks writes the last two kinds as anonymous
// functions that begin by testing their first parameter. The patterns also know what minifiers and formatters make of that.
const BODY =
  /^function\s*\(([\w$]+)\)\s*\{\s*(?:if\s*\(!\1\)\s*\{?\s*\1\s*=|(?:var [^;]*;\s*)?\1\s*(?:=\s*\1\s*)?\|\|)/;
const CALLBACK = /^function\s*\(([\w$]+)(?:,\s*[\w$]+)?\)\s*\{\s*(?:if\s*\(\1\)|\1\s*\?)(?:\s*[^;\s]){0,20}\(\1\)/;

function isCompiled(value: unknown, pattern: RegExp): value is AnyFunction {
  return typeof value === 'function' && value.name === '' && pattern.test(Function.prototype.toString.call(value));
}

/** Wraps another extension's method for compiled templates. */
export function asTag(method: AnyFunction, extension: object): AnyFunction {
  return (context, ...args) => {
    const call: Start = (given, values) => method.call(extension, given, ...values);
    if (Render.running && isCompiled(args.at(-1), CALLBACK)) return callAsync(call, context, args);
    return call(
      context,
      args.map((arg) => (isCompiled(arg, BODY) ? inCallersRender(arg) : arg)),
    );
  };
}

/** Wraps an async filter for compiled templates. Nunjucks passes it no callback in a place where it cannot wait. */
export function asAsyncFilter(filter: AnyFunction): AnyFunction {
  const call: Start = (given, values) => filter.apply(given, values);
  return function (...args) {
    return Render.running && typeof args.at(-1) === 'function' ? callAsync(call, this, args) : call(this, args);
  };
}

/** The last of the arguments is the rest of the template. */
function callAsync(start: Start, context: unknown, args: unknown[]): void {
  const page = Render.running!;
  const wait = new Wait(page.withoutRequest());
  page.trace.fallback = { fmt: wait.settings.context };
  const rest = args.pop() as Callback<unknown>;
  const resume = continuation(page, rest);
  // An async loop nests its rounds if the filter calls back at once. Going on after it returns keeps the stack short.
  let early: [unknown, unknown][] | undefined = [];
  const done: Callback<unknown> = (error, result) => {
    wait.isOpen = false;
    if (early) early.push([error, result]);
    else resume(error, result);
  };
  try {
    const values = args.map((arg) => lendArgument(arg, page, wait));
    wait.run(() => start(lendContext(context as TemplateContext, page, wait), [...values, done]));
  } catch (error) {
    wait.isOpen = false;
    throw error;
  } finally {
    const answers = early;
    early = undefined;
    for (let index = 0; index < answers.length; index++) rest(...answers[index]!);
  }
}

/** A body is part of its page until the tag calls back. If the application keeps it for longer, it is like a macro. */
function lendArgument(arg: unknown, page: Render, wait: Wait): unknown {
  if (typeof arg === 'function' && arg.name === 'macro') return lendFunction(arg as AnyFunction, wait);
  if (!isCompiled(arg, BODY)) return arg;
  const inPage = page.resuming(arg);
  const kept = lendFunction(inCallersRender(arg), wait);
  return (done: unknown) => {
    // The body's callback is the tag's own code again, and must not run as part of the page.
    const own = wait.isOpen ? wait : (wait.orCaller() ?? wait);
    const inWait =
      typeof done === 'function' ? (...args: unknown[]) => own.run(() => (done as AnyFunction)(...args)) : done;
    return wait.isOpen ? inPage(inWait) : kept(inWait);
  };
}

/** Goes on with a template where it stood, whichever render is running at the time. */
export function continuation(page: Render, rest: Callback<unknown>): Callback<unknown> {
  const resume = page.resuming(rest);
  return (error, result) => {
    try {
      resume(error, result);
    } catch (thrown) {
      // After a wait, Nunjucks runs the rest outside its `try`, where a tag's error would end the process.
      if (Render.running === page || !(thrown instanceof FmtError)) throw thrown;
      resume(thrown);
    }
  };
}

/** `env.render` waits for an async loader before its template starts, and must still know whose it is then. */
export function resumeAfterLoading(env: Environment): void {
  if (!env.loaders.some((loader) => loader.async)) return;
  const getTemplate = env.getTemplate.bind(env) as (...args: unknown[]) => Template | undefined;
  const resuming = (arg: unknown): unknown => {
    const wait = Wait.current;
    if (typeof arg !== 'function') return arg;
    if (Render.running || !wait) return Render.running?.resuming(arg as AnyFunction) ?? arg;
    return (...args: unknown[]) => wait.run(() => (arg as AnyFunction)(...args));
  };
  env.getTemplate = (...args) => getTemplate(...args.map(resuming));
}
