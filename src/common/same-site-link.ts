/** A link that stays on this site and within its attribute. `path` and `query` have one character for each byte. */
export function sameSiteLink(path: string, query: string): string {
  const local = `/${path.replace(/^[a-z][a-z\d+.-]*:\/\/[^/]*/i, '').replace(/^[/\\]+/, '')}`;
  return percentEncode(query === '' ? local : `${local}?${query}`);
}

export function splitUrl(url: string): { path: string; query: string } {
  const queryAt = url.indexOf('?');
  return queryAt < 0 ? { path: url, query: '' } : { path: url.slice(0, queryAt), query: url.slice(queryAt + 1) };
}

/** Makes a same-site link of a text that an application or a visitor wrote, and lets `change` at all but its fragment. */
export function linkFrom(text: string, change: (url: string) => string): string {
  const [url = '', ...fragment] = Buffer.from(text).toString('latin1').split('#');
  const { path, query } = splitUrl(url);
  return change(sameSiteLink(path, query)) + (fragment.length > 0 ? `#${percentEncode(fragment.join('#'))}` : '');
}

function percentEncode(url: string): string {
  return url.replace(/[^!-~]|["'<>\\`#]/g, (character) =>
    [...Buffer.from(character, 'latin1')]
      .map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`)
      .join(''),
  );
}
