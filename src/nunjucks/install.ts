import type { Engine } from '../catalog/engine';
import { invalidOption, isPlainObject } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { checkOptions, TEXT } from '../common/options';
import { Context } from '../context/context';
import { ContextState } from '../context/context-state';
import { resumeAfterLoading } from './async-calls';
import { EXTENSION_NAME, VALUE_FILTER } from './call-site';
import { compiledEnvironmentOf } from './compiled-environment';
import { FmtExtension } from './extension';
import { createFilter, FILTER_NAMES, type FilterName, isOverridable } from './filters';
import { type Installation, installations } from './installation';
import type { Environment } from './internals';
import { nunjucksCopyOf } from './nunjucks-copy';
import { wrapTextFilters } from './text-filters';
import { currentRender } from './waits';

/** The options of `fmt.install`. */
export interface InstallOptions {
  /** Other names for filters whose own are taken: `{ formatDate: 'fmtDate' }`. */
  rename?: Partial<Record<FilterName, string>>;
}

export function install(engine: Engine, environment: unknown, options: InstallOptions = {}): void {
  const names = filterNames(checkedEnvironment(environment), options);
  const installation = followRenders(engine, environment);
  const { env } = installation;
  const extension = new FmtExtension(installation);
  env.addExtension(EXTENSION_NAME, extension);
  env.addFilter(VALUE_FILTER, function (site, subject, ...values) {
    return extension.evaluate(this, site as string, subject, values);
  });
  for (const [name, filter] of names) env.addFilter(name, createFilter(filter, installation));
  wrapTextFilters(installation, nunjucksCopyOf(env).builtInFilters);
  Object.defineProperty(env.globals, 'fmt', {
    configurable: true,
    // Outside a render it is a new one each time, since a shared context would carry one caller's setLocale to the next.
    get: () => currentRender()?.for(installation).context ?? Context.of(ContextState.create(engine)),
    set: (value: unknown) =>
      void Object.defineProperty(env.globals, 'fmt', { value, enumerable: true, writable: true }),
  });
}

/** Has each template of an environment run as a `Render`. It adds no name that a template can use. */
export function followRenders(engine: Engine, environment: unknown): Installation {
  const env = checkedEnvironment(environment);
  const { safeStrings, runtime } = nunjucksCopyOf(env);
  const installation: Installation = { env, engine, safeStrings, runtime, compiledEnv: compiledEnvironmentOf(env) };
  if (!installations.has(env)) {
    installations.set(env, installation);
    resumeAfterLoading(env);
  }
  return installation;
}

function checkedEnvironment(value: unknown): Environment {
  if (typeof (value as Partial<Environment> | undefined)?.addExtension === 'function') return value as Environment;
  throw invalidOption("install's argument", value, 'a Nunjucks environment');
}

function filterNames(env: Environment, options: InstallOptions): Map<string, FilterName> {
  checkOptions(options, { rename: ['an object of filter names', isPlainObject] });
  const { rename = {} } = options;
  checkOptions(rename, Object.fromEntries(FILTER_NAMES.map((name) => [name, TEXT])));
  const names = new Map<string, FilterName>();
  const isOptional = (filter: FilterName): boolean => isOverridable(filter) && rename[filter] === undefined;
  for (const filter of FILTER_NAMES.toSorted((one, other) => Number(isOptional(one)) - Number(isOptional(other)))) {
    const name = rename[filter] ?? filter;
    if (!Object.hasOwn(env.filters, name) && !names.has(name)) {
      names.set(name, filter);
    } else if (!isOptional(filter)) {
      const reason = `the filter name "${name}" is taken; choose another with install(env, { rename: { ${filter}: '…' } })`;
      throw new FmtError('filter-conflict', reason, { input: name });
    }
  }
  if (Object.hasOwn(env.filters, VALUE_FILTER))
    throw new FmtError('filter-conflict', 'fmt-tags is already installed in this environment');
  return names;
}
