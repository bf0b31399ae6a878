// Express and `express.static` each assume that nobody changes `req.url` at the root of a mount point.

import nodeUrl from 'node:url';
import type { Request } from 'express';
import { AUTHORITY, splitUrl } from '../url/same-site-link';

/**
 * Express turns a request for the mount point `/shop` into `/`. When Express 4 leaves the mount point, it cuts that slash
 * off again, whatever `req.url` has become, and then puts `/shop` in front. Without this, `/home` ends as `/shophome`.
 */
export function setUrlKeepingSlash(req: Request, own: string): void {
  const cut = own.slice(1);
  let url = own;
  Object.defineProperty(req, 'url', {
    configurable: true,
    enumerable: true,
    get: () => url,
    set(value: string) {
      const mount = url === cut && value.endsWith(cut) ? value.slice(0, -cut.length) : '/';
      url = mount.endsWith('/') ? value : mount + own;
    },
  });
}

/**
 * `express.static` redirects a request for its root to the URL with a final slash. A middleware that removes such slashes
 * would send it back for ever. `express.static` reads the parsed URL that the package `parseurl` keeps on the request, so
 * that gets the slash, and `req.originalUrl` stays as it was sent.
 */
export function pretendFinalSlash(req: Request): void {
  const { path, query } = splitUrl(req.originalUrl.replace(AUTHORITY, ''));
  const search = query === '' ? null : `?${query}`;
  const { Url } = nodeUrl as unknown as { Url: new () => object };
  const parsed = { pathname: `${path}/`, search, path: `${path}/${search ?? ''}`, _raw: req.originalUrl };
  Object.assign(req, { _parsedOriginalUrl: Object.assign(new Url(), parsed) });
}
