import type { Request, RequestHandler, Response } from 'express';
import type { Engine } from '../catalog/engine';
import { FmtError } from '../common/fmt-error';
import { Context } from '../context/context';
import { ExpressAdapter } from './express-adapter';
import { type MiddlewareOptions, readMiddlewareOptions } from './middleware-options';
import { comesAfterRoutes } from './mount-order';
import type { Redirect } from './routed-request';

const MOUNTED_LATE =
  'with a language in the path, mount the middleware first: a route or a guard that was mounted earlier on /admin does not see /de/admin';

export function middleware(engine: Engine, options: MiddlewareOptions = {}): RequestHandler {
  const settings = readMiddlewareOptions(options);
  const { urls } = engine.settings;
  if (urls && (settings.path || settings.query !== undefined)) {
    const name = settings.path ? 'path' : 'query';
    throw new FmtError(
      'invalid-option',
      `the option urls of createFmt replaces the middleware's ${name}; name only one`,
    );
  }
  let knowsItsPlace = !(settings.path || urls?.paths || (urls && urls.prefix !== 'never'));

  function attach(req: Request, res: Response): Redirect | undefined {
    const { locals } = res;
    const earlier = Context.translatorOf(locals.fmt)?.state;
    const adapter = earlier?.adapter instanceof ExpressAdapter ? earlier.adapter : undefined;
    if (adapter && earlier?.engine === engine) {
      adapter.enter(settings);
      return undefined;
    }
    const own = new ExpressAdapter(req, res, settings, engine, adapter);
    req.fmt = locals.fmt = Context.of(own.state);
    return urls && own.route();
  }

  const handler: RequestHandler = (req, res, next) => {
    if (!knowsItsPlace) {
      knowsItsPlace = true;
      if (comesAfterRoutes(req, handler)) engine.reporter.tell({ code: 'mounted-late', message: MOUNTED_LATE });
    }
    const goOn = (redirect: Redirect | undefined): void =>
      redirect ? res.redirect(redirect.status, redirect.location) : next();
    if (engine.loader.isReady) goOn(attach(req, res));
    else
      engine.loader.ready
        .then(() => attach(req, res))
        .then(goOn)
        .catch(next);
  };
  return handler;
}
