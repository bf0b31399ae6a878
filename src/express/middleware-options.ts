import type { Request } from 'express';
import { checkOptions, FLAG, FUNCTION, TEXT } from '../common/options';
import { type CookieOptions, isCookieOption, type LanguageCookie, languageCookie } from './cookies';

/** Returns a request's language or time zone, or undefined if it does not know. */
export type VisitorFunction = (req: Request) => string | null | undefined | Promise<string | null | undefined>;

/** Where the middleware looks for the visitor's language. By default, it only asks the browser. */
export interface MiddlewareOptions {
  /** The query parameter that picks a language, such as `'lang'`. */
  query?: string;
  /** The cookie that remembers what the query picked: its name, or that with its attributes. */
  cookie?: string | CookieOptions;
  /** False ignores the browser's languages. */
  acceptLanguage?: boolean;
  /** Takes a prefix such as `/de` off `req.url`. */
  path?: boolean;
  /**
   * The language from a user's profile, say. An ordinary function is called when the context is first used. The
   * middleware waits for an `async` one.
   */
  locale?: VisitorFunction;
  /** The visitor's time zone. It is called as `locale` is. */
  timeZone?: VisitorFunction;
}

export type MiddlewareSettings = Omit<MiddlewareOptions, 'cookie'> & { cookie?: LanguageCookie };

/** Options that were left out stay out, so that a sub-app's settings can be laid over its parent's. */
export function readMiddlewareOptions(options: MiddlewareOptions): MiddlewareSettings {
  checkOptions(options, {
    query: TEXT,
    cookie: ["a cookie's name, or an object with one", isCookieOption],
    acceptLanguage: FLAG,
    path: FLAG,
    locale: FUNCTION,
    timeZone: FUNCTION,
  });
  const settings = { ...options, cookie: options.cookie && languageCookie(options.cookie) };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
