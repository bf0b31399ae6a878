import type { Request } from 'express';
import type { Engine } from '../catalog/engine';
import type { Locale } from '../locale/locale';
import { isRealLocale } from '../locale/locale-facts';
import { alwaysHasPrefix, takePrefix } from '../url/prefix';
import { splitUrl } from '../url/same-site-link';
import type { Page, Site } from '../url/site';
import type { MiddlewareSettings } from './middleware-options';
import { type Negotiator, type Redirect, RoutedRequest } from './routed-request';

/** A request's URL: the page that it asks for, and the language in its path or host. */
export class RequestUrl {
  /** The page, once the option `urls` has read it. */
  private routed: Page | undefined;
  /** The prefix that the middleware's option `path` has taken off. */
  fromPath: Locale | undefined;
  /** Where the language prefix stands, or would. */
  private baseUrl: string;
  /** What follows that. */
  private url: string;

  constructor(
    private readonly req: Request,
    private readonly engine: Engine,
  ) {
    // Express gives each request a hidden class of its own, so every read of one is slow.
    this.baseUrl = req.baseUrl;
    this.url = req.url;
  }

  /** The language that the URL names under the option `urls`. Such a URL shows one page to everybody. */
  get named(): Locale | undefined {
    return this.routed?.named;
  }

  /** Whether the option `urls` has read the URL. */
  get isRouted(): boolean {
    return this.routed !== undefined;
  }

  /** The query as it was sent. */
  get query(): string {
    return splitUrl(this.url).query;
  }

  /** Takes over what another `createFmt`'s middleware has read. `hadPath` is whether that one looked for a prefix. */
  inherit(earlier: RequestUrl, hadPath: boolean): void {
    if (hadPath) {
      this.baseUrl = earlier.baseUrl;
      this.url = earlier.url;
    }
    this.fromPath =
      earlier.fromPath && this.engine.snapshot.selector.supports(earlier.fromPath) ? earlier.fromPath : undefined;
    this.routed = earlier.routed;
  }

  /** Makes the present mount point the place of the prefix. */
  remount(): void {
    this.baseUrl = this.req.baseUrl;
    this.url = this.req.url;
  }

  /** Follows the middleware's option `path`, unless the URL's language is known already. */
  takePrefix(options: MiddlewareSettings): void {
    if (this.fromPath ?? this.routed) return;
    const { req } = this;
    const prefix = takePrefix(this.siteFor(options), req.url);
    if (!prefix) return;
    req.url = this.url = prefix.rest;
    this.baseUrl = req.baseUrl;
    this.fromPath = prefix.locale;
  }

  /**
   * Follows the option `urls`, unless an earlier middleware has read the URL. `negotiated` gives the visitor's language,
   * and `visited` is told the language of a page whose prefix the visitor has chosen.
   */
  route(negotiated: Negotiator, visited: (locale: Locale) => void): Redirect | undefined {
    if (this.routed ?? this.fromPath) return undefined;
    const { site } = this.engine.snapshot;
    const request = new RoutedRequest(this.req, site, this.baseUrl, this.url);
    this.routed = request.page;
    const redirect = request.redirect(negotiated);
    if (redirect) return redirect;
    this.routed = request.enter(negotiated);
    if (this.named && alwaysHasPrefix(site, this.named) && request.isForPage) visited(this.named);
    return undefined;
  }

  page(options: MiddlewareSettings): Page {
    if (this.routed) return this.routed;
    const { baseUrl } = this;
    const { path, query } = splitUrl(this.url);
    const site = this.siteFor(options);
    if (options.path) return { site, mount: baseUrl, path, query, named: this.fromPath };
    // Below a mount point, the URL `/` may have been asked for with or without its slash.
    return { site, mount: '', path: baseUrl === '' ? path : splitUrl(this.req.originalUrl).path, query };
  }

  /** What the options `path` and `query` make of the site. A prefix may then name a region, for its formats. */
  private siteFor({ path, query: field }: MiddlewareSettings): Site {
    const { snapshot } = this.engine;
    const { supported, fallback } = snapshot.site;
    if (!path) return { prefix: 'never', field, supported, fallback };
    const takesAsPrefix = (locale: Locale): boolean =>
      snapshot.selector.supports(locale) && locale.variants.length === 0 && isRealLocale(locale);
    return { prefix: 'always', field, supported, fallback, takesAsPrefix };
  }
}
