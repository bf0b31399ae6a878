import type { Request, RequestHandler, Response } from 'express';
import type { Engine } from '../catalog/engine';
import { Context } from '../context/context';
import { ExpressAdapter } from './express-adapter';
import { type MiddlewareOptions, readMiddlewareOptions } from './middleware-options';
import { comesAfterRoutes } from './mount-order';

const MOUNTED_LATE =
  'with path: true, mount the middleware first: a route or a guard that was mounted earlier on /admin does not see /de/admin';

export function middleware(engine: Engine, options: MiddlewareOptions = {}): RequestHandler {
  const settings = readMiddlewareOptions(options);
  let knowsItsPlace = !settings.path;

  function attach(req: Request, res: Response): void {
    const { locals } = res;
    const earlier = Context.translatorOf(locals.fmt)?.state;
    const adapter = earlier?.adapter instanceof ExpressAdapter ? earlier.adapter : undefined;
    if (adapter && earlier?.engine === engine) {
      adapter.enter(settings);
      return earlier.negotiateAgain();
    }
    req.fmt = locals.fmt = Context.of(new ExpressAdapter(req, res, settings, engine, adapter).state);
  }

  const handler: RequestHandler = (req, res, next) => {
    if (!knowsItsPlace) {
      knowsItsPlace = true;
      if (comesAfterRoutes(req, handler)) engine.reporter.tell({ code: 'mounted-late', message: MOUNTED_LATE });
    }
    if (engine.loader.isReady) {
      attach(req, res);
      next();
    } else {
      engine.loader.ready.then(() => attach(req, res)).then(() => next(), next);
    }
  };
  return handler;
}
