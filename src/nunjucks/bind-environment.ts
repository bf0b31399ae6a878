import type { Callback, Environment, Template, Variables } from './internals';
import { renderWithLoopFrames } from './loop-frames';
import { type Installation, Render } from './render';

const ORIGINAL = Symbol('original');

type ViewOfTemplate = Template & { [ORIGINAL]?: Template };

let compiling: string | undefined;

/** Nunjucks does not tell its parser which template it reads. Compiling is synchronous, so one variable can. */
export function templateBeingCompiled(): string | undefined {
  return compiling;
}

function whileCompiling<Result>(path: string | undefined, work: () => Result): Result {
  const outer = compiling;
  compiling = path;
  try {
    return work();
  } finally {
    compiling = outer;
  }
}

/** Makes each render start a `Render`, and hands the templates that it asks for out as views bound to it. */
export function bindEnvironment(installation: Installation): void {
  const { env } = installation;
  const { getTemplate, renderString } = env;

  env.getTemplate = function (name, ...rest) {
    const callback = rest.find((each) => typeof each === 'function') as Callback<Template> | undefined;
    const [eager, parentName, ignoreMissing] = rest.map((each) => (each === callback ? undefined : each));
    const adopt = (template: Template): Template => viewOf(template, installation, Render.behind(this), Boolean(eager));
    // The loaders' cache outlives this render, so what goes into it belongs to the environment itself.
    if (!callback) {
      const template = getTemplate.call(env, name, false, parentName, ignoreMissing);
      return template && adopt(template);
    }
    return getTemplate.call(env, name, false, parentName, ignoreMissing, (error: unknown, template: Template) => {
      let view: Template | undefined;
      try {
        view = error ? undefined : adopt(template);
      } catch (thrown) {
        return callback(thrown);
      }
      callback(error, view);
    });
  };

  env.renderString = function (source, data, ...rest) {
    const render = new Render(installation, variablesOf(data), Render.behind(this));
    const path = (rest[0] as { path?: string } | undefined)?.path;
    return whileCompiling(path, () =>
      renderString.call(render.env, source, render.variablesFor(variablesOf(data)), ...rest),
    );
  };
}

function variablesOf(data: unknown): Variables {
  return typeof data === 'object' && data !== null ? (data as Variables) : {};
}

function viewOf(
  given: ViewOfTemplate,
  installation: Installation,
  outer: Render | undefined,
  eager: boolean,
): Template {
  const template = given[ORIGINAL] ?? given;
  if (template.env !== installation.env) {
    if (eager) template.compile();
    return template;
  }
  if (!Object.hasOwn(template, '_compile')) {
    const compile = template._compile.bind(template);
    template._compile = () => whileCompiling(template.path, compile);
  }
  if (eager) compileLayout(template);

  const boundTo = (env: Environment): ViewOfTemplate => Object.assign(Object.create(template) as Template, { env });
  const view = boundTo(outer?.env ?? installation.env);
  view[ORIGINAL] = template;
  view.render = (...args) => {
    const [data, ...rest] = typeof args[0] === 'function' ? [{}, ...args] : args;
    const variables = variablesOf(data);
    // Only an include passes its frame.
    if (outer && typeof rest[0] === 'object' && rest[0] !== null) {
      outer.noteInclude(variables);
      return template.render.apply(view, args);
    }
    const render = new Render(installation, variables, outer);
    const page = boundTo(render.env);
    page.rootRenderFunc = renderWithLoopFrames;
    return template.render.call(page, render.variablesFor(variables), ...rest);
  };
  view.getExported = (data, ...rest) =>
    template.getExported.call(
      view,
      outer && typeof data === 'object' ? outer.variablesFor(variablesOf(data)) : data,
      ...rest,
    );
  return view;
}

/** Without its path, an error in a layout would be laid at the door of the page that extends it. */
function compileLayout(template: Template): void {
  try {
    template.compile();
  } catch (error) {
    (error as { Update?: (path: string | undefined) => void }).Update?.(template.path);
    throw error;
  }
}
