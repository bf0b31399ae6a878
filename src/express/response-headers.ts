import { createHash } from 'node:crypto';
import type { Response } from 'express';
import onHeaders from 'on-headers';
import { BoundedCache } from '../common/bounded-cache';
import { LIMITS } from '../common/limits';
import type { Locale } from '../locale/locale';
import type { LanguageCookie } from './cookies';

/** What the headers say of a localized response. */
export interface Negotiation {
  readonly language: Locale;
  /** The request's headers that the language depends on. */
  readonly vary: readonly string[];
}

/** Writes a response's `Content-Language`, `Vary` and language cookie. */
export class ResponseHeaders {
  private isLocalized = false;
  /** The languages of the views that set their own, by digest: a request may render thousands of emails. */
  private languagesByBody: BoundedCache<string, Locale> | undefined;
  /** The language of a view that set its own, once that view is what the response sends. */
  private bodyLanguage: Locale | undefined;

  /** `setCookies` are the names of the cookies that the response has already. Another `createFmt` shares them. */
  constructor(
    private readonly res: Response,
    private readonly negotiation: () => Negotiation,
    readonly setCookies: string[] = [],
  ) {}

  /** Notes that the response is localized. The headers are written last, since the language may still change. */
  noteUse(): void {
    if (!this.isLocalized && !this.res.headersSent) onHeaders(this.res, () => this.write());
    this.isLocalized = true;
  }

  /** Notes the language of a text that may become the response's body. */
  noteBody(body: string, language: Locale): void {
    if (!this.languagesByBody) this.watchBody();
    (this.languagesByBody ??= new BoundedCache(LIMITS.notedBodies)).set(digestOf(body), language);
  }

  /** Sets the language cookie, once for each response. */
  remember(cookie: LanguageCookie, { name }: Locale): void {
    if (this.setCookies.includes(cookie.name)) return;
    this.setCookies.push(cookie.name);
    this.res.append('Set-Cookie', `${cookie.name}=${name}; ${cookie.attributes}`);
  }

  private watchBody(): void {
    for (const method of ['send', 'end'] as const) {
      const send = this.res[method].bind(this.res) as (...args: unknown[]) => Response;
      this.res[method] = (...args: unknown[]): Response => {
        if (typeof args[0] === 'string') this.bodyLanguage ??= this.languagesByBody?.get(digestOf(args[0]));
        return send(...args);
      };
    }
  }

  private write(): void {
    const { res } = this;
    const { language, vary } = this.negotiation();
    for (const header of vary) res.vary(header);
    if (!res.hasHeader('Content-Language')) res.setHeader('Content-Language', (this.bodyLanguage ?? language).name);
  }
}

function digestOf(body: string): string {
  return createHash('sha256').update(body).digest('base64');
}
