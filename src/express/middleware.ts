import type { Request, RequestHandler, Response } from 'express';
import { Context } from '../context/context';
import { ContextState } from '../context/context-state';
import type { Engine } from '../catalog/engine';
import type { LocalizationContext } from '../context/localization-context';
import { checkOptions, FLAG, FUNCTION, TEXT } from '../common/options';
import { isCookieName } from './cookies';
import { ExpressAdapter } from './express-adapter';
import type { MiddlewareOptions } from './middleware-options';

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
    req.fmt = res.locals.fmt = Context.of(ContextState.create(engine, new ExpressAdapter(req, res, options, engine)));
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
