import type { Request, Response } from 'express';
import onHeaders from 'on-headers';
import type { Config } from '../catalog/config';
import type { Engine } from '../catalog/engine';
import { sameSiteLink, splitUrl } from '../common/same-site-link';
import { ContextState } from '../context/context-state';
import type { Preferences, RequestAdapter } from '../context/request-adapter';
import { parseTimeZone, type TimeZone } from '../date/time-zone';
import { type Locale, parseLocale, parseLocaleName } from '../locale/locale';
import { readCookie } from './cookies';
import { charsetLabelOf, decodeFields, findCharset, requireCharset, sentForms } from './form-encoding';
import type { MiddlewareSettings } from './middleware-options';
import { queryValue, replaceField, takeLanguagePrefix } from './request-url';
import { keep, keepVariable, keptVariables, sessionConfig, sessionOf, whenSessionArrives } from './session';

/** One request. What changes the URL or the cookie is read at once, and the rest when the context is first used. */
export class ExpressAdapter implements RequestAdapter {
  /** The request's own, which each render's is made from. */
  readonly state: ContextState;
  /** Where the language prefix stands, or would. */
  private baseUrl: string;
  /** What follows that. */
  private url: string;
  private fromPath: Locale | undefined;
  private fromQuery: Locale | undefined;
  private setCookies: readonly string[] = [];
  private known: Preferences | undefined;
  private readsCookies = false;
  private isUsed = false;
  private bodyLanguage: Locale | undefined;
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
      this.setCookies = earlier.setCookies;
    }
    this.readUrl(url, baseUrl, options.path === true && !earlier?.fromPath);
  }

  /** For a middleware that runs after the first, as a sub-app's does. Its options are laid over the earlier ones. */
  enter(options: MiddlewareSettings): void {
    if (options.path && !this.options.path) [this.baseUrl, this.url] = [this.req.baseUrl, this.req.url];
    this.options = { ...this.options, ...options, path: this.options.path || options.path };
    this.known = undefined;
    this.readUrl(this.req.url, this.req.baseUrl, options.path === true && !this.fromPath);
  }

  preferences(): Preferences {
    if (this.known) return this.known;
    const { req, options } = this;
    const acceptLanguage = options.acceptLanguage !== false && (req.headers['accept-language'] ?? '');
    // This stands if a hook throws, so that the error page can still be localized.
    this.known = { acceptLanguage, picked: this.fromPath ?? this.fromQuery };

    this.readsCookies = sessionOf(req) !== undefined;
    const kept = this.readsCookies ? sessionConfig(req) : undefined;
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

  linkTo({ name }: Locale): string {
    const { path, query } = splitUrl(this.url);
    if (this.options.path) return this.withPrefix(name, path, query);
    // Below a mount point, the URL `/` may have been asked for with or without its slash.
    const fullPath = this.baseUrl === '' ? path : splitUrl(this.req.originalUrl).path;
    return sameSiteLink(fullPath, replaceField(query, this.options.query, name));
  }

  link(url: string, locale: Locale, switches: boolean): string {
    const { baseUrl, fromPath, options } = this;
    if (!options.path) {
      const { path, query } = splitUrl(url);
      return switches ? sameSiteLink(path, replaceField(query, options.query, locale.name)) : url;
    }
    const isBelowMount = url.startsWith(baseUrl) && /^(?:[/?]|$)/.test(url.slice(baseUrl.length));
    const below = isBelowMount ? url.slice(baseUrl.length) : url;
    const { path, query } = splitUrl(takeLanguagePrefix(below, this.engine.snapshot)?.rest ?? below);
    // Whoever came by /de-AT keeps Austria's formats.
    const keepsPrefix = !switches && fromPath !== undefined && fromPath.tag === this.state.selection.locale.tag;
    return this.withPrefix((keepsPrefix ? fromPath : locale).name, path, query);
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
    if (scope === 'session') keepVariable(this.req, name, value);
    else (scope === 'request' ? this.res : this.req.app).locals[name] = value;
  }

  sessionVariables(): [string, unknown][] {
    return keptVariables(this.req);
  }

  locals(scope: 'request' | 'application'): Readonly<Record<string, unknown>> {
    return (scope === 'request' ? this.res : this.req.app).locals;
  }

  private readUrl(url: string, baseUrl: string, takesPrefix: boolean): void {
    const { req, res, options } = this;
    const prefix = takesPrefix ? takeLanguagePrefix(url, this.engine.snapshot) : undefined;
    if (prefix) {
      req.url = this.url = prefix.rest;
      this.baseUrl = baseUrl;
      this.fromPath = prefix.locale;
    }
    if (this.fromPath || options.query === undefined) return;
    const picked = this.offered(queryValue(url, options.query), parseLocaleName);
    if (picked && picked !== this.fromQuery) {
      whenSessionArrives(req, res, () => {
        if (sessionConfig(req)?.locale !== undefined) keep(req, { locale: picked.name });
      });
    }
    this.fromQuery = picked ?? this.fromQuery;
    const { cookie } = options;
    if (!this.fromQuery || !cookie || this.setCookies.includes(cookie.name)) return;
    this.setCookies = [...this.setCookies, cookie.name];
    res.append('Set-Cookie', `${cookie.name}=${this.fromQuery.name}; ${cookie.attributes}`);
  }

  private withPrefix(language: string, path: string, query: string): string {
    return sameSiteLink(
      `${this.baseUrl}/${language}${sameSiteLink(path, '')}`,
      replaceField(query, this.options.query, undefined),
    );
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
    if (this.options.acceptLanguage !== false) this.res.vary('Accept-Language');
    if (this.readsCookies) this.res.vary('Cookie');
    if (!this.res.hasHeader('Content-Language')) this.res.setHeader('Content-Language', language);
  }
}

function zoneOf(value: unknown): TimeZone | undefined {
  return typeof value === 'string' ? parseTimeZone(value) : undefined;
}
