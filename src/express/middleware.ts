import type { Request, RequestHandler, Response } from 'express';
import { Context } from '../context/context';
import { ContextState } from '../context/context-state';
import type { Engine } from '../catalog/engine';
import type { LocalizationContext } from '../context/localization-context';
import { checkOptions, FLAG, FUNCTION, TEXT } from '../common/options';
import { isCookieName } from './cookies';
import { ExpressVisit } from './express-adapter';

/** Each is off unless it is named. */
export interface MiddlewareOptions {
  /** The query parameter that picks a language, such as `'lang'`. */
  query?: string;
  /** The cookie that remembers what the query picked. */
  cookie?: string;
  /** Takes a prefix such as `/de` off `req.url`. */
  path?: boolean;
  /** The language from a user's profile, say. It is asked when the context is first used. */
  locale?: (req: Request) => string | null | undefined;
  timeZone?: (req: Request) => string | null | undefined;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express's types are extended through this namespace
  namespace Express {
    interface Request {
      fmt: LocalizationContext;
    }
    interface Locals {
      fmt: LocalizationContext;
    }
  }
}

export function middleware(engine: Engine, options: MiddlewareOptions = {}): RequestHandler {
  checkOptions(options, {
    query: TEXT,
    cookie: ["a cookie's name", isCookieName],
    path: FLAG,
    locale: FUNCTION,
    timeZone: FUNCTION,
  });
  const attach = (req: Request, res: Response): void => {
    req.fmt = res.locals.fmt = Context.of(ContextState.create(engine, new ExpressVisit(req, res, options, engine)));
  };
  return (req, res, next) => {
    if (engine.loader.isReady) {
      attach(req, res);
      next();
    } else {
      engine.loader.ready.then(() => attach(req, res)).then(() => next(), next);
    }
  };
}
