import type { Locale } from '../locale/locale';
import { baseOf, rootOf, urlOf } from './links';
import { alwaysHasPrefix, takePrefix } from './prefix';
import { readIn } from './read-url';
import { sameSiteLink } from './same-site-link';
import { languagesOn, originOf, type Page, type Site } from './site';

export interface Alternate {
  /** A language's tag, or `x-default`. */
  readonly lang: string;
  readonly href: string;
}

/** Gives the present page in a language, or undefined if it does not exist in that language. */
export type PageIn = (locale: Locale) => Page | undefined;

/** A page's URL in each language that has it, and for readers of none of them. */
export function alternatesOf(site: Site, pageIn: PageIn): Alternate[] {
  const languages = site.supported.filter((locale) => pageIn(locale));
  const main = pageIn(site.fallback) ? site.fallback : languages[0];
  if (!main) return [];
  return [
    ...languages.map((locale) => ({ lang: locale.name, href: urlOf(pageIn(locale)!, locale) })),
    { lang: 'x-default', href: urlWithoutPrefix(pageIn, main) ?? urlOf(pageIn(main)!, main) },
  ];
}

/** The URL that redirects each visitor to their own language. Returns undefined if some would get another page. */
function urlWithoutPrefix(pageIn: PageIn, main: Locale): string | undefined {
  const page = pageIn(main)!;
  const { site, query } = page;
  const origin = originOf(site, main);
  const path = sameSiteLink(page.path, '');
  if (!alwaysHasPrefix(site, main) || takePrefix(site, path, origin)) return undefined;
  const leadsToPage = (locale: Locale): boolean => {
    const own = pageIn(locale);
    return own?.query === query && sameSiteLink(own.path, '') === readIn({ ...page, path }, locale).path;
  };
  if (!languagesOn(site, origin).every(leadsToPage)) return undefined;
  return rootOf(site, main) + sameSiteLink(baseOf(page, origin) + path, query);
}
