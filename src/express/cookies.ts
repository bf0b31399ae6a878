const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export function isCookieName(name: unknown): boolean {
  return typeof name === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(name);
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

export function languageCookie(name: string, tag: string): string {
  // Browsers drop a cookie with one of these prefixes unless it is Secure.
  const secure = /^__(?:Host|Secure)-/.test(name) ? '; Secure' : '';
  return `${name}=${tag}; Max-Age=${YEAR_IN_SECONDS}; Path=/; SameSite=Lax${secure}`;
}
