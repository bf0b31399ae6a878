/** What a request's target starts with if it is a whole URL, as those sent to a proxy are. */
export const AUTHORITY = /^[a-z][a-z\d+.-]*:\/\/[^/]*/i;

/** A link that stays on this site and within its attribute. `path` and `query` have one character for each byte. */
export function sameSiteLink(path: string, query: string): string {
  const local = `/${path.replace(AUTHORITY, '').replace(/^[/\\]+/, '')}`;
  return percentEncode(query === '' ? local : `${local}?${query}`);
}

export function splitUrl(url: string): { path: string; query: string } {
  const queryAt = url.indexOf('?');
  return queryAt < 0 ? { path: url, query: '' } : { path: url.slice(0, queryAt), query: url.slice(queryAt + 1) };
}

/** Gives a text one character for each of its bytes, as a request's URL has. */
export function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

export function percentEncode(bytes: string): string {
  return bytes.replace(/[^!-~]|["'<>\\`#]/g, (character) =>
    [...Buffer.from(character, 'latin1')]
      .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`)
      .join(''),
  );
}

/** Gives one character for each byte, and never fails. */
export function percentDecode(text: string): string {
  return text.replace(/%[\da-f]{2}/gi, (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)));
}
