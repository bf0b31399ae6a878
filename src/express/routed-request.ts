import type { Request } from 'express';
import type { Locale } from '../locale/locale';
import { pathOf } from '../url/links';
import { correctionOf, readIn, readUrl, type RequestTarget } from '../url/read-url';
import { AUTHORITY, splitUrl } from '../url/same-site-link';
import { languagesOn, type Page, type Site } from '../url/site';
import { isSkipped } from '../url/skip';
import { pretendFinalSlash, setUrlKeepingSlash } from './final-slash';

export interface Redirect {
  readonly status: 301 | 302;
  readonly location: string;
}

/** Gives the one among some languages that suits the visitor best. */
export type Negotiator = (among: readonly Locale[]) => Locale;

const NAMES_HTML = /(?:^|,)\s*text\/html\s*(?:$|,|;(?!\s*q\s*=\s*0(?:\.0*)?\s*(?:$|,)))/i;

/** A request under the option `urls`. `negotiated` is only asked where the URL names no language. */
export class RoutedRequest {
  readonly page: Page;
  /** No other request is ever redirected. */
  readonly isForPage: boolean;
  private readonly target: RequestTarget;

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

  /** Returns where to send the visitor, or undefined if the request may go on. */
  redirect(negotiated: Negotiator): Redirect | undefined {
    const { page } = this;
    if (!this.isForPage || this.isOnUnknownHost) return undefined;
    if (page.named) {
      const location = correctionOf(page, this.target);
      return location === undefined ? undefined : { status: 301, location };
    }
    if (isSkipped(page)) return undefined;
    const locale = negotiated(languagesOn(page.site, page.host));
    return { status: 302, location: pathOf(this.readIn(locale), locale) };
  }

  /** Gives routes their own path. */
  enter(negotiated: Negotiator): Page {
    const { req, url, target } = this;
    const { site, named, path } = this.page;
    // An unknown host, such as a developer's, gets links with translated paths too.
    const isTranslated =
      !named && this.isOnUnknownHost && site.supported.some((each) => this.readIn(each).path !== path);
    const page = isTranslated ? this.readIn(negotiated(site.supported)) : this.page;
    if (page.path === target.path) return page;
    const own = (AUTHORITY.exec(url)?.[0] ?? '') + page.path + url.slice(splitUrl(url).path.length);
    if (target.path === '/' && target.mount !== '') setUrlKeepingSlash(req, own);
    else req.url = own;
    // Express reads an odd URL in its own way: in one with a `#`, it takes a backslash for a slash.
    if (site.skip?.has(req.path)) {
      req.url = url;
      return { ...page, path: target.path };
    }
    if (page.path === '/' && !target.path.endsWith('/')) pretendFinalSlash(req);
    return page;
  }

  private get isOnUnknownHost(): boolean {
    return this.page.site.prefix === 'by-host' && !this.page.host;
  }

  /** Takes the path for a language's spelling, unless that would lead into or out of a skipped path. */
  private readIn(locale: Locale): Page {
    const page = readIn(this.page, locale);
    return isSkipped(this.page) || isSkipped(page) ? this.page : page;
  }
}

/** With its port, which Express 4 does not tell. */
function hostOf({ app, headers, socket }: Request): string {
  const trusts = app.get('trust proxy fn') as (address: string | undefined, hop: number) => boolean;
  const forwarded = headers['x-forwarded-host'];
  return forwarded && trusts(socket.remoteAddress, 0) ? String(forwarded).split(',')[0]!.trim() : (headers.host ?? '');
}
