import type { Request, Response } from 'express';
import onHeaders from 'on-headers';
import type { Config } from '../catalog/config';
import type { Engine } from '../catalog/engine';
import { ContextState } from '../context/context-state';
import type { Preferences, RequestAdapter } from '../context/request-adapter';
import { parseTimeZone, type TimeZone } from '../date/time-zone';
import { type Locale, parseLocale, parseLocaleName } from '../locale/locale';
import { isRealLocale } from '../locale/locale-facts';
import { takePrefix } from '../url/prefix';
import { queryValue } from '../url/query';
import { splitUrl } from '../url/same-site-link';
import type { Page, Site } from '../url/site';
import { type LanguageCookie, readCookie } from './cookies';
import { charsetLabelOf, decodeFields, findCharset, requireCharset, sentForms } from './form-encoding';
import type { MiddlewareSettings } from './middleware-options';
import { type Redirect, RoutedRequest } from './routed-request';
import { keep, keepVariable, keptVariables, sessionConfig, sessionOf, whenSessionArrives } from './session';

/** One request. What changes the URL or the cookie is read at once, and the rest when the context is first used. */
export class ExpressAdapter implements RequestAdapter {
  /** The request's own, which each render's is made from. */
  readonly state: ContextState;
  /** Where the language prefix stands, or would. */
  private baseUrl: string;
  /** What follows that. */
  private url: string;
  /** The page, where the option `urls` has read it. */
  private routed: Page | undefined;
  private fromPath: Locale | undefined;
  private fromQuery: Locale | undefined;
  private setCookies: readonly string[] = [];
  private known: Preferences | undefined;
  private readsCookies = false;
  private isUsed = false;
  private bodyLanguage: Locale | undefined;
  private requestNames: Set<string> | undefined;
  private charset: string | undefined;

  /** `earlier` is that of another `createFmt`, whose middleware has already seen the request. */
  constructor(
    private readonly req: Request,
    private readonly res: Response,
    private options: MiddlewareSettings,
    private readonly engine: Engine,
    earlier?: ExpressAdapter,
  ) {
    // A sub-app with bundles of its own needs its own context, but the visitor's choice still holds.
    const { locale, timeZone } = earlier?.state.requestConfig ?? {};
    this.state = ContextState.create(engine, this, { locale, timeZone });
    // Express gives each request a hidden class of its own, so every read of one is slow.
    const { url, baseUrl } = req;
    this.baseUrl = baseUrl;
    this.url = url;
    if (earlier) {
      if (earlier.options.path) [this.baseUrl, this.url] = [earlier.baseUrl, earlier.url];
      this.options = { ...earlier.options, ...options };
      this.fromPath = this.offered(earlier.fromPath?.name);
      this.routed = earlier.routed;
      this.setCookies = earlier.setCookies;
    }
    this.readUrl(url, baseUrl, options.path === true && !earlier?.fromPath && !this.routed);
  }

  /** For a middleware that runs after the first, as a sub-app's does. Its options are laid over the earlier ones. */
  enter(options: MiddlewareSettings): void {
    if (options.path && !this.options.path) [this.baseUrl, this.url] = [this.req.baseUrl, this.req.url];
    this.options = { ...this.options, ...options, path: this.options.path || options.path };
    this.known = undefined;
    this.readUrl(this.req.url, this.req.baseUrl, options.path === true && !this.fromPath && !this.routed);
  }

  preferences(): Preferences {
    if (this.known) return this.known;
    const { req, options } = this;
    // A URL that names its language shows one page to everybody.
    const named = this.routed?.named;
    const acceptLanguage = !named && options.acceptLanguage !== false && (req.headers['accept-language'] ?? '');
    // This stands if a hook throws, so that the error page can still be localized.
    this.known = { acceptLanguage, picked: named ?? this.fromPath ?? this.fromQuery };

    const kept = sessionOf(req) && sessionConfig(req);
    this.readsCookies = named
      ? Boolean(kept?.timeZone ?? kept?.basename ?? kept?.variables)
      : sessionOf(req) !== undefined;
    return (this.known = {
      acceptLanguage,
      picked:
        this.known.picked ?? this.offered(options.locale?.(req)) ?? this.offered(kept?.locale) ?? this.fromCookie(),
      timeZone: zoneOf(options.timeZone?.(req)) ?? zoneOf(kept?.timeZone),
      basename: typeof kept?.basename === 'string' ? kept.basename : undefined,
    });
  }

  noteUse(): void {
    if (!this.isUsed && !this.res.headersSent) onHeaders(this.res, () => this.addHeaders());
    this.isUsed = true;
  }

  offerBody(body: string, language: Locale): void {
    for (const method of ['send', 'end'] as const) {
      const send = this.res[method].bind(this.res) as (...args: unknown[]) => Response;
      this.res[method] = (...args: unknown[]): Response => {
        if (args[0] === body) this.bodyLanguage = language;
        return send(...args);
      };
    }
  }

  page(): Page {
    if (this.routed) return this.routed;
    const { baseUrl, options } = this;
    const { path, query } = splitUrl(this.url);
    if (options.path) return { site: this.optionsSite(), mount: baseUrl, path, query, named: this.fromPath };
    // Below a mount point, the URL `/` may have been asked for with or without its slash.
    return {
      site: this.optionsSite(),
      mount: '',
      path: baseUrl === '' ? path : splitUrl(this.req.originalUrl).path,
      query,
    };
  }

  /** Follows the option `urls`, unless an earlier middleware has read the URL. */
  route(): Redirect | undefined {
    if (this.routed ?? this.fromPath) return undefined;
    const { req, options, state } = this;
    const { site } = this.engine.snapshot;
    const request = new RoutedRequest(req, site, this.baseUrl, this.url);
    this.routed = request.page;
    const negotiated = (): Locale => state.offeredLanguage ?? site.fallback;
    const redirect = request.redirect(negotiated);
    if (redirect) return redirect;
    const { named } = (this.routed = request.enter(negotiated));
    const { cookie } = options;
    const remembers = cookie && named && site.prefix === 'always' && request.isForPage;
    if (remembers && readCookie(req.headers.cookie, cookie.name) !== named.name) this.remember(cookie, named);
    return undefined;
  }

  parameter(name: string): string | undefined {
    const { req } = this;
    const charset = this.charset ?? findCharset(charsetLabelOf(req.headers['content-type']) ?? 'utf-8') ?? 'utf-8';
    const fields = decodeFields(`${splitUrl(this.url).query}&${sentForms.get(req) ?? ''}`, charset);
    const sent = fields.find(([candidate]) => candidate === name)?.[1];
    if (sent !== undefined || sentForms.has(req) || !req.is('urlencoded')) return sent;
    // Another parser has read the form, and only its result is left.
    const parsed = [(req.body as Record<string, unknown> | undefined)?.[name]].flat()[0];
    return typeof parsed === 'string' ? parsed : undefined;
  }

  setEncoding(label: string | undefined): void {
    this.charset = label === undefined ? undefined : requireCharset(label);
  }

  keepInSession({ locale, timeZone, basename }: Config): void {
    keep(this.req, {
      ...(locale && { locale: locale.tag }),
      ...(timeZone && { timeZone: timeZone.id }),
      ...(basename !== undefined && { basename }),
    });
  }

  setVariable(scope: 'request' | 'session' | 'application', name: string, value: unknown): void {
    if (scope === 'request') (this.requestNames ??= new Set()).add(name);
    if (scope === 'session') keepVariable(this.req, name, value);
    else (scope === 'request' ? this.res : this.req.app).locals[name] = value;
  }

  sessionVariables(): [string, unknown][] {
    return keptVariables(this.req);
  }

  requestVariables(): [string, unknown][] {
    return this.requestNames ? Array.from(this.requestNames, (name) => [name, this.res.locals[name]]) : [];
  }

  locals(scope: 'request' | 'application'): Readonly<Record<string, unknown>> {
    return (scope === 'request' ? this.res : this.req.app).locals;
  }

  private readUrl(url: string, baseUrl: string, takesPrefix: boolean): void {
    const { req, res, options } = this;
    const prefix = takesPrefix ? takePrefix(this.optionsSite(), url) : undefined;
    if (prefix) {
      req.url = this.url = prefix.rest;
      this.baseUrl = baseUrl;
      this.fromPath = prefix.locale;
    }
    if (this.fromPath || this.routed?.named || options.query === undefined) return;
    const picked = this.offered(queryValue(url, options.query), parseLocaleName);
    if (picked && picked !== this.fromQuery) {
      whenSessionArrives(req, res, () => {
        if (sessionConfig(req)?.locale !== undefined) keep(req, { locale: picked.name });
      });
    }
    this.fromQuery = picked ?? this.fromQuery;
    if (this.fromQuery && options.cookie) this.remember(options.cookie, this.fromQuery);
  }

  private remember(cookie: LanguageCookie, { name }: Locale): void {
    if (this.setCookies.includes(cookie.name)) return;
    this.setCookies = [...this.setCookies, cookie.name];
    this.res.append('Set-Cookie', `${cookie.name}=${name}; ${cookie.attributes}`);
  }

  /** What the options `path` and `query` make of the site. A prefix may then name a region, for its formats. */
  private optionsSite(): Site {
    const { snapshot } = this.engine;
    const { offered, fallback } = snapshot.site;
    const field = this.options.query;
    if (!this.options.path) return { prefix: 'never', field, offered, fallback };
    const takesAsPrefix = (locale: Locale): boolean =>
      snapshot.offers(locale) && locale.variants.length === 0 && isRealLocale(locale);
    return { prefix: 'always', field, offered, fallback, takesAsPrefix };
  }

  private offered(value: unknown, parse = parseLocale): Locale | undefined {
    const locale = typeof value === 'string' ? parse(value) : undefined;
    return locale && this.engine.snapshot.offers(locale) ? locale : undefined;
  }

  private fromCookie(): Locale | undefined {
    if (this.options.cookie === undefined) return undefined;
    this.readsCookies = true;
    return this.offered(readCookie(this.req.headers.cookie, this.options.cookie.name), parseLocaleName);
  }

  private addHeaders(): void {
    const language = (this.bodyLanguage ?? this.state.languageOf()).name;
    if (this.options.acceptLanguage !== false && !this.routed?.named) this.res.vary('Accept-Language');
    if (this.readsCookies) this.res.vary('Cookie');
    if (!this.res.hasHeader('Content-Language')) this.res.setHeader('Content-Language', language);
  }
}

function zoneOf(value: unknown): TimeZone | undefined {
  return typeof value === 'string' ? parseTimeZone(value) : undefined;
}
