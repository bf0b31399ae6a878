import { splitUrl } from './same-site-link';

export function queryValue(url: string, name: string): string | undefined {
  const { query } = splitUrl(url);
  // Most queries cannot hold the name, and need no parsing.
  if (!query.includes(name) && !/[%+]/.test(query)) return undefined;
  return new URLSearchParams(query).get(name) ?? undefined;
}

/** Keeps the other fields byte for byte, since they may be in a legacy charset. */
export function replaceField(query: string, name: string | undefined, value: string | undefined): string {
  const others = query
    .split('&')
    .filter((field) => field !== '' && (name === undefined || !new URLSearchParams(field).has(name)));
  const own = name === undefined || value === undefined ? [] : [`${encodeURIComponent(name)}=${value}`];
  return [...others, ...own].join('&');
}

export function keepFields(query: string, names: readonly string[]): string {
  return query
    .split('&')
    .filter((field) => names.some((name) => new URLSearchParams(field).has(name)))
    .join('&');
}
