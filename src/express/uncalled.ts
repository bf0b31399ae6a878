import { FmtError } from '../common/fmt-error';

/** Throws if a function that makes a middleware was itself mounted, and so gets a request, a response and `next`. */
export function refuseUncalled(name: string, args: readonly unknown[]): void {
  if (args.length !== 3 || typeof args[2] !== 'function') return;
  throw new FmtError('invalid-option', `${name} makes the middleware, so call it: app.use(${name}())`);
}
