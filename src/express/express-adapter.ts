import type { Request, Response } from 'express';
import onHeaders from 'on-headers';
import type { Config } from '../catalog/config';
import type { ContextState } from '../context/context-state';
import type { Engine } from '../catalog/engine';
import type { RequestAdapter, Preferences } from '../context/request-adapter';
import { parseTimeZone, type TimeZone } from '../date/time-zone';
import { type Locale, parseLocale, parseLocaleName } from '../locale/locale';
import { languageCookie, readCookie } from './cookies';
import { charsetLabelOf, decodeFields, findCharset, requireCharset } from './form-encoding';
import type { MiddlewareOptions } from './middleware-options';
import { queryValue, replaceField, sameSiteLink, splitUrl, takeLanguagePrefix } from './request-url';
import { keep, keepVariable, sessionConfig, keptVariables, sessionOf } from './session';
import { sentForms } from './urlencoded';

/** One request. What changes the URL or the cookie is read at once, and the rest when the context is first used. */
export class ExpressAdapter implements RequestAdapter {
  private readonly baseUrl: string;
  /** Without the language prefix. */
  private readonly url: string;
  private readonly fromPath: Locale | undefined;
  private readonly fromQuery: Locale | undefined;
  private known: Preferences | undefined;
  private readsCookies = false;
  private lastState: ContextState | undefined;
  private charset: string | undefined;

  constructor(
    private readonly req: Request,
    private readonly res: Response,
    private readonly options: MiddlewareOptions,
    private readonly engine: Engine,
  ) {
    // Express gives each request a hidden class of its own, so every read of one is slow.
    const { url, baseUrl } = req;
    const prefix = options.path ? takeLanguagePrefix(url, engine.snapshot) : undefined;
    if (prefix) req.url = prefix.rest;
    this.baseUrl = baseUrl;
    this.url = prefix?.rest ?? url;
    this.fromPath = prefix?.locale;
    this.fromQuery =
      prefix || options.query === undefined ? undefined : this.offered(queryValue(url, options.query), parseLocaleName);
    if (this.fromQuery && options.cookie !== undefined)
      res.append('Set-Cookie', languageCookie(options.cookie, this.fromQuery.name));
    this.replaceSessionLocale();
  }

  preferences(): Preferences {
    if (this.known) return this.known;
    const { req, options } = this;
    const acceptLanguage = req.headers['accept-language'] ?? '';
    // This stands if a hook throws, so that the error page can still be localized.
    this.known = { acceptLanguage, picked: this.fromPath ?? this.fromQuery };
    // The session's middleware may have come after this one.
    this.replaceSessionLocale();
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

  localizedBy(state: ContextState): void {
    if (!this.lastState && !this.res.headersSent) onHeaders(this.res, () => this.addHeaders());
    this.lastState = state;
  }

  linkTo({ name }: Locale): string {
    const { path, query } = splitUrl(this.url);
    if (this.options.path) {
      return sameSiteLink(
        `${this.baseUrl}/${name}${sameSiteLink(path, '')}`,
        replaceField(query, this.options.query, undefined),
      );
    }
    // Below a mount point, the URL `/` may have been asked for with or without its slash.
    const fullPath = this.baseUrl === '' ? path : splitUrl(this.req.originalUrl).path;
    return sameSiteLink(fullPath, replaceField(query, this.options.query, name));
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
    // The query's choice is settled first, or it would later replace this one.
    this.preferences();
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

  private offered(value: unknown, parse = parseLocale): Locale | undefined {
    const locale = typeof value === 'string' ? parse(value) : undefined;
    return locale && this.engine.snapshot.offers(locale) ? locale : undefined;
  }

  private fromCookie(): Locale | undefined {
    if (this.options.cookie === undefined) return undefined;
    this.readsCookies = true;
    return this.offered(readCookie(this.req.headers.cookie, this.options.cookie), parseLocaleName);
  }

  private replaceSessionLocale(): void {
    if (this.fromQuery && sessionConfig(this.req)?.locale !== undefined)
      keep(this.req, { locale: this.fromQuery.name });
  }

  private addHeaders(): void {
    const language = this.lastState!.languageOf().name;
    this.res.vary(this.readsCookies ? 'Accept-Language, Cookie' : 'Accept-Language');
    if (!this.res.hasHeader('Content-Language')) this.res.setHeader('Content-Language', language);
  }
}

function zoneOf(value: unknown): TimeZone | undefined {
  return typeof value === 'string' ? parseTimeZone(value) : undefined;
}
