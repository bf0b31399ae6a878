import type { Request } from 'express';
import type { Locale } from '../locale/locale';
import { pathOf } from '../url/links';
import { correctionOf, readIn, readUrl, type Target } from '../url/read-url';
import { AUTHORITY, splitUrl } from '../url/same-site-link';
import type { Page, Site } from '../url/site';

export interface Redirect {
  readonly status: 301 | 302;
  readonly location: string;
}

const NAMES_HTML = /(?:^|,)\s*text\/html\s*(?:$|,|;(?!\s*q\s*=\s*0(?:\.0*)?\s*(?:$|,)))/i;

/** A request under the option `urls`. `negotiated` is only asked where the URL names no language. */
export class RoutedRequest {
  readonly page: Page;
  /** No other request is ever redirected. */
  readonly isForPage: boolean;
  private readonly target: Target;

  constructor(
    private readonly req: Request,
    site: Site,
    mount: string,
    private readonly url: string,
  ) {
    const { method, headers } = req;
    const { path, query } = splitUrl(url);
    const host = site.origin instanceof Map ? hostOf(req) : '';
    this.target = { host, mount, path: path.replace(AUTHORITY, '') || '/', query };
    this.page = readUrl(site, this.target);
    this.isForPage = (method === 'GET' || method === 'HEAD') && NAMES_HTML.test(headers.accept ?? '');
  }

  redirect(negotiated: () => Locale): Redirect | undefined {
    const { page } = this;
    if (!this.isForPage) return undefined;
    if (page.named) {
      const location = correctionOf(page, this.target);
      return location === undefined ? undefined : { status: 301, location };
    }
    if (page.site.prefix !== 'always') return undefined;
    const locale = negotiated();
    return { status: 302, location: pathOf(readIn(page, locale), locale) };
  }

  /** Gives routes their own path. */
  enter(negotiated: () => Locale): Page {
    const { req, url, target } = this;
    const { site, named, path } = this.page;
    // An unknown host, such as a developer's, gets links with translated paths too.
    const isTranslated =
      !named && site.prefix === 'never' && site.offered.some((each) => readIn(this.page, each).path !== path);
    const page = isTranslated ? readIn(this.page, negotiated()) : this.page;
    if (page.path === target.path) return page;
    const own = (AUTHORITY.exec(url)?.[0] ?? '') + page.path + url.slice(splitUrl(url).path.length);
    if (target.path === '/' && target.mount !== '') setUrlKeepingSlash(req, own);
    else req.url = own;
    return page;
  }
}

/**
 * Express turns a request for the mount point `/shop` into `/`. When it leaves the mount point, it takes that slash off
 * again, whatever `req.url` has become. Without this, `/home` would end as `/shophome`.
 */
function setUrlKeepingSlash(req: Request, own: string): void {
  let url = own;
  Object.defineProperty(req, 'url', {
    configurable: true,
    enumerable: true,
    get: () => url,
    set(value: string) {
      if (url !== own || value !== own.slice(1)) url = value;
    },
  });
}

/** With its port, which Express 4 does not tell. */
function hostOf({ app, headers, socket }: Request): string {
  const trusts = app.get('trust proxy fn') as (address: string | undefined, hop: number) => boolean;
  const forwarded = headers['x-forwarded-host'];
  return forwarded && trusts(socket.remoteAddress, 0) ? String(forwarded).split(',')[0]!.trim() : (headers.host ?? '');
}
