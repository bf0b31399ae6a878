import type { RequestHandler } from 'express';
import { Engine } from './catalog/engine';
import { invalidOption } from './common/attributes';
import { checkOptions, type Kind, TEXT } from './common/options';
import { Context } from './context/context';
import { ContextState } from './context/context-state';
import type { LocalizationContext } from './context/localization-context';
import { requireTimeZone } from './date/time-zone';
import { middleware } from './express/middleware';
import type { MiddlewareOptions } from './express/middleware-options';
import { refuseUncalled } from './express/uncalled';
import { urlencoded, type UrlencodedOptions } from './express/urlencoded';
import { type FmtOptions, readSettings } from './fmt-options';
import { requireLocale } from './locale/locale';
import type { MessagesOf } from './message/values/message-types';
import { install, type InstallOptions } from './nunjucks/install';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express's types are extended through this namespace
  namespace Express {
    interface Request {
      fmt: LocalizationContext;
    }
    interface Locals {
      /**
       * The same context as `req.fmt`, which is typed. A required member would refuse a test's `{ locals: {} }`, and
       * an optional one of any other type would need a `!` at each use.
       */
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- see above
      fmt?: any;
    }
  }
}

export interface ContextOptions {
  locale?: string;
  /** An `Accept-Language` header to negotiate, where `locale` is not given. */
  acceptLanguage?: string | null;
  timeZone?: string;
  basename?: string;
}

/** Just enough of a Nunjucks environment to tell it from other things, so that its types need not be installed. */
export interface NunjucksEnvironment {
  addExtension: unknown;
  addFilter: unknown;
}

export interface Fmt {
  /** The supported languages, as tags. */
  readonly locales: string[];
  /** Resolves when every source has loaded or failed once. The middleware waits for it. */
  readonly ready: Promise<void>;
  /** Adds the tags, the filters and the global `fmt`, and gives the environment back. */
  install<Environment extends NunjucksEnvironment>(env: Environment, options?: InstallOptions): Environment;
  middleware(options?: MiddlewareOptions): RequestHandler;
  /** Stands in for `express.urlencoded` where forms come in legacy charsets. */
  urlencoded(options?: UrlencodedOptions): RequestHandler;
  /** A context for use outside a request. */
  context<Basename extends string>(
    options: ContextOptions & { basename: Basename },
  ): LocalizationContext<MessagesOf<Basename>>;
  context(locale?: string | ContextOptions): LocalizationContext;
  /** Loads all sources again, and swaps them at once. One that fails keeps its text, and goes to `onProblem`. */
  reload(): Promise<void>;
  /** Stops watching, and closes the sources. */
  close(): Promise<void>;
}

const CONTEXT_KINDS: Record<keyof ContextOptions, Kind> = {
  locale: ['a language tag', (value) => typeof value === 'string'],
  acceptLanguage: ['a header', (value) => typeof value === 'string' || value === null],
  timeZone: TEXT,
  basename: TEXT,
};

const engines = new WeakMap<Fmt, Engine>();

export function createFmt(options: FmtOptions = {}): Fmt {
  const engine = new Engine(readSettings(options));
  const fmt: Fmt = {
    get locales() {
      return engine.snapshot.supported.map(({ name }) => name);
    },
    ready: engine.loader.ready,
    install(env, installOptions) {
      install(engine, env, installOptions);
      return env;
    },
    middleware(...args) {
      refuseUncalled('fmt.middleware', args);
      return middleware(engine, args[0]);
    },
    urlencoded(...args) {
      refuseUncalled('fmt.urlencoded', args);
      return urlencoded(args[0]);
    },
    context: (wanted: string | ContextOptions = {}) =>
      createContext(engine, typeof wanted === 'string' ? { locale: wanted } : wanted),
    reload: () => engine.reload(),
    close: () => engine.close(),
  };
  engines.set(fmt, engine);
  return fmt;
}

/** For the other entry points, which need more than the public interface. */
export function engineOf(fmt: Fmt): Engine {
  const engine = engines.get(fmt);
  if (engine) return engine;
  throw invalidOption('fmt', fmt, 'what createFmt gave');
}

function createContext(engine: Engine, options: ContextOptions): LocalizationContext {
  checkOptions(options, CONTEXT_KINDS);
  const { locale, timeZone, basename, acceptLanguage } = options;
  return Context.of(
    ContextState.create(
      engine,
      undefined,
      {
        locale: locale === undefined ? undefined : requireLocale(locale),
        timeZone: timeZone === undefined ? undefined : requireTimeZone(timeZone),
        basename,
      },
      acceptLanguage?.replaceAll('\n', ' '),
    ),
  );
}
