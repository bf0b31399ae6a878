import { percentOf } from '../check/coverage';
import type { Locale } from '../locale/locale';
import { directionOf, ownName } from '../locale/locale-facts';
import type { Row, Translation, Workspace } from './workspace';

export interface Search {
  readonly query: string;
  readonly untranslatedOnly: boolean;
  readonly page: number;
}

const ROWS_PER_PAGE = 50;

/** Links are relative to where the router is mounted. */
export function link(path: string, { basename, locale }: Translation, fields: Record<string, string> = {}): string {
  return `${path}?${new URLSearchParams({ bundle: basename, locale: locale.name, ...fields }).toString()}`;
}

export function describeLanguage(locale: Locale): object {
  return { lang: locale.name, name: ownName(locale), dir: directionOf(locale) };
}

export function overviewPage(workspace: Workspace): object {
  const bundles = workspace.basenames.map((basename) => ({
    basename,
    languages: workspace.localesOf(basename).map((locale) => {
      const completeness = workspace.completeness({ basename, locale });
      return {
        ...describeLanguage(locale),
        ...completeness,
        share: percentOf(completeness) / 100,
        href: link('messages', { basename, locale }),
        untranslatedHref: link('messages', { basename, locale }, { untranslated: 'on' }),
      };
    }),
  }));
  return { bundles };
}

export function listPage(workspace: Workspace, translation: Translation, search: Search): object {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const query = fold(search.query.trim());
  const matches = ({ key, source, translation: own }: Row): boolean =>
    !(search.untranslatedOnly && own) && [key, source.text, own?.text ?? ''].some((text) => fold(text).includes(query));
  const rows = workspace.rows(translation).filter(matches);
  const pages = Math.max(1, Math.ceil(rows.length / ROWS_PER_PAGE));
  const page = Math.min(Math.max(search.page, 1), pages);
  const linkTo = (other: number): string | undefined =>
    other < 1 || other > pages
      ? undefined
      : link('messages', translation, {
          q: search.query,
          ...(search.untranslatedOnly && { untranslated: 'on' }),
          page: String(other),
        });
  return {
    basename: translation.basename,
    language: describeLanguage(translation.locale),
    search,
    total: rows.length,
    paging: { page, pages, previous: linkTo(page - 1), next: linkTo(page + 1) },
    rows: rows
      .slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE)
      .map((row) => ({ ...row, href: link('message', translation, { key: row.key }) })),
  };
}
