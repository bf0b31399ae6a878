import type { RequestHandler } from 'express';
import { ContextState } from '../context/context-state';
import { Translator } from '../context/translator';
import { engineOf, type Fmt, type NunjucksEnvironment } from '../create-fmt';
import { refuseUncalled } from '../express/uncalled';
import { followRenders } from '../nunjucks/install';
import type { Filter } from '../nunjucks/internals';
import { currentRender } from '../nunjucks/waits';
import { checkI18nextOptions, type I18nextOptions } from '../i18next-syntax/options';
import { KEY_FUNCTIONS } from '../i18next-syntax/syntax';
import { plainSyntax } from './plain-syntax';
import { i18nMiddleware } from './request-i18n';
import { translating } from './translating';
import type { DropInState } from './translation-call';
import type { RequestI18n, TFunction, Translating } from './types';

/* eslint-disable @typescript-eslint/no-explicit-any -- an application may declare these itself, with any type */
interface OverridableMembers {
  /** The same string as `req.language`. */
  lng?: any;
  /** The same array of strings as `req.i18n.languages`. */
  languages?: any;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express's types are extended through this namespace
  namespace Express {
    interface Request extends OverridableMembers {
      t: TFunction;
      language: string;
      i18n: RequestI18n;
    }
  }
}

/** What `asI18next` returns. Its own `t` is in the fallback language, so use `req.t` in a route. */
export interface I18next extends Translating {
  /**
   * Adds the global `t`, and the filters `t` and `translate`, unless your application has its own. Returns the
   * environment.
   *
   * @example
   * i18next.install(nunjucks.configure('views', { express: app }));
   */
  install<Environment extends NunjucksEnvironment>(env: Environment): Environment;
  /**
   * Returns the middleware that sets `req.t`, `req.i18n` and `req.language`. Mount it after `fmt.middleware()`.
   *
   * @example
   * app.use(fmt.middleware({ query: 'lng' }), i18next.middleware());
   */
  middleware(): RequestHandler;
}

/**
 * Gives you i18next's `t` on the bundles of `fmt`, so that your routes and views can stay as they are.
 *
 * @example
 * const fmt = createFmt({ sources: ['locales'], syntax: 'i18next', basename: 'translation' });
 * const i18next = asI18next(fmt, { escapeValue: false });
 * @throws FmtError if an option is wrong, or `fmt` is not what `createFmt` returned.
 */
export function asI18next(fmt: Fmt, options: I18nextOptions = {}): I18next {
  checkI18nextOptions(options);
  const engine = engineOf(fmt);
  const shared: DropInState = {
    options: { ...options },
    syntax: plainSyntax(engine.settings.syntax.formats),
    resources: new WeakMap(),
    entries: new WeakMap(),
  };
  // Its locale cannot be changed, so all callers can share it.
  const fallback = new Translator(ContextState.create(engine, undefined, { locale: engine.settings.fallbackLocale }));
  return {
    ...translating(shared, () => fallback),
    middleware(...args) {
      refuseUncalled('i18next.middleware', args);
      return i18nMiddleware(engine, shared);
    },
    install(environment) {
      const installation = followRenders(engine, environment);
      const { env } = installation;
      const t = translating(shared, () => currentRender()?.for(installation).translator ?? fallback).t as Filter;
      env.globals.t ??= t;
      for (const name of KEY_FUNCTIONS) if (!Object.hasOwn(env.filters, name)) env.addFilter(name, t);
      return environment;
    },
  };
}
