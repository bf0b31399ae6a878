import { isPlainObject } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { checkOptions, FLAG } from '../common/options';

/** The language cookie's attributes. An empty text counts as one that is left out. */
export interface CookieOptions {
  /** The cookie's name, such as `'lang'`. */
  name: string;
  /** Has the browser send it only over HTTPS. */
  secure?: boolean;
  /** Shares it with the subdomains of this domain. */
  domain?: string;
  /** Default: `'/'`. */
  path?: string;
  /** In milliseconds, as in Express. Default: a year. */
  maxAge?: number;
  /** Default: `'lax'`. As in Express, true is `'strict'` and false leaves it out. */
  sameSite?: boolean | 'lax' | 'strict' | 'none' | '';
  /** Hides it from the page's scripts. */
  httpOnly?: boolean;
}

export interface LanguageCookie {
  readonly name: string;
  /** What follows the value in `Set-Cookie`. */
  readonly attributes: string;
}

const YEAR = 365 * 24 * 60 * 60 * 1000;

const matching =
  (pattern: RegExp) =>
  (value: unknown): boolean =>
    typeof value === 'string' && pattern.test(value);
const isCookieName = matching(/^[\w!#$%&'*+.^`|~-]+$/);

export function isCookieOption(value: unknown): boolean {
  return isCookieName(isPlainObject(value) ? value.name : value);
}

/** The value as sent. It is not decoded, since the values that are read here need no encoding. */
export function readCookie(header: string | undefined, name: string): string | undefined {
  if (!header?.includes(name)) return undefined;
  for (const pair of header.split(';')) {
    const equalsAt = pair.indexOf('=');
    if (equalsAt < 0 || pair.slice(0, equalsAt).trim() !== name) continue;
    return pair
      .slice(equalsAt + 1)
      .trim()
      .replace(/^"(.*)"$/, '$1');
  }
  return undefined;
}

export function languageCookie(option: string | CookieOptions): LanguageCookie {
  // An environment variable that is not set often comes as an empty text.
  const entries = Object.entries(typeof option === 'string' ? { name: option } : option);
  const options = Object.fromEntries(entries.filter(([, value]) => value !== '')) as unknown as CookieOptions;
  checkOptions(options, {
    name: ["a cookie's name", isCookieName],
    secure: FLAG,
    domain: ['a domain name', matching(/^[a-z\d._-]+$/i)],
    path: ['a path', matching(/^\/[!-:=-~]*$/)],
    maxAge: ['a number of milliseconds, 1000 or more', (value) => Number.isFinite(value) && Number(value) >= 1000],
    sameSite: [
      '"lax", "strict", "none", true or false',
      (value) => /^(?:lax|strict|none|true|false)$/i.test(String(value)),
    ],
    httpOnly: FLAG,
  });
  const { name, domain, path = '/', maxAge = YEAR, sameSite: given = 'lax', httpOnly } = options;
  const sameSite = given === true ? 'strict' : given && given.toLowerCase();
  const mustBeSecure = /^__(?:Host|Secure)-/.test(name) || sameSite === 'none';
  const { secure = mustBeSecure } = options;
  if ((mustBeSecure && !secure) || (name.startsWith('__Host-') && (domain !== undefined || path !== '/'))) {
    const reason =
      'browsers would drop this cookie: sameSite "none" and the prefixes need secure, and __Host- takes no domain or path';
    throw new FmtError('invalid-option', reason, { input: name });
  }
  const attributes = [
    `Max-Age=${Math.floor(maxAge / 1000)}`,
    domain && `Domain=${domain}`,
    `Path=${path}`,
    sameSite && `SameSite=${sameSite.charAt(0).toUpperCase()}${sameSite.slice(1)}`,
    secure && 'Secure',
    httpOnly && 'HttpOnly',
  ];
  return { name, attributes: attributes.filter(Boolean).join('; ') };
}
