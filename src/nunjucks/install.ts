import { invalidOption, isPlainObject } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { Context } from '../context/context';
import { ContextState } from '../context/context-state';
import type { Engine } from '../catalog/engine';
import { checkOptions, TEXT } from '../common/options';
import { bindEnvironment } from './bind-environment';
import { FmtExtension } from './extension';
import { createFilter, FILTER_NAMES, type FilterName } from './filters';
import type { Environment } from './internals';
import type { Installation } from './render';
import { SafeStrings } from './safe-strings';
import { EXTENSION_NAME, VALUE_FILTER } from './call-site';

export interface InstallOptions {
  /** Other names for filters whose own are taken: `{ formatDate: 'fmtDate' }`. */
  rename?: Partial<Record<FilterName, string>>;
}

export function install(engine: Engine, environment: unknown, options: InstallOptions = {}): void {
  const env = environment as Environment;
  if (typeof (environment as Partial<Environment> | undefined)?.addExtension !== 'function') {
    throw invalidOption("install's argument", environment, 'a Nunjucks environment');
  }
  const names = filterNames(env, options);
  const installation: Installation = { env, engine, safeStrings: new SafeStrings(env) };
  const extension = new FmtExtension(installation);
  env.addExtension(EXTENSION_NAME, extension);
  env.addFilter(VALUE_FILTER, function (site, subject, ...values) {
    return extension.evaluate(this, site as string, subject, values);
  });
  for (const [name, filter] of names) env.addFilter(name, createFilter(filter, installation));
  // A new one each time, since a shared context would carry one render's setLocale into the next.
  Object.defineProperty(env.globals, 'fmt', { configurable: true, get: () => Context.of(ContextState.create(engine)) });
  bindEnvironment(installation);
}

function filterNames(env: Environment, options: InstallOptions): Map<string, FilterName> {
  checkOptions(options, { rename: ['an object of filter names', isPlainObject] });
  const { rename = {} } = options;
  checkOptions(rename, Object.fromEntries(FILTER_NAMES.map((name) => [name, TEXT])));
  const names = new Map<string, FilterName>();
  for (const filter of FILTER_NAMES) {
    const name = rename[filter] ?? filter;
    if (Object.hasOwn(env.filters, name) || names.has(name)) {
      const reason = `the filter name "${name}" is taken; choose another with install(env, { rename: { ${filter}: '…' } })`;
      throw new FmtError('filter-conflict', reason, { input: name });
    }
    names.set(name, filter);
  }
  if (Object.hasOwn(env.filters, VALUE_FILTER))
    throw new FmtError('filter-conflict', 'fmt-tags is already installed in this environment');
  return names;
}
