import { percentOf } from '../check/coverage';
import type { Locale } from '../locale/locale';
import { directionOf, ownName } from '../locale/locale-facts';
import type { Filter } from './filter';
import { readable } from './readable';
import type { Translation, Workspace } from './workspace';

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
      const translation = { basename, locale };
      const completeness = workspace.completeness(translation);
      return {
        ...describeLanguage(locale),
        ...completeness,
        share: percentOf(completeness) / 100,
        outdated: workspace.keys(translation).filter((key) => workspace.driftAt(translation, key)).length,
        href: link('messages', translation),
        untranslatedHref: link('messages', translation, { untranslated: 'on' }),
        outdatedHref: link('messages', translation, { outdated: 'on' }),
      };
    }),
  }));
  return { bundles };
}

export function listPage(workspace: Workspace, translation: Translation, filter: Filter, wantedPage: number): object {
  const { settings } = workspace;
  const rows = workspace.rows(translation).filter((row) => filter.matches(row, workspace, translation));
  const pages = Math.max(1, Math.ceil(rows.length / ROWS_PER_PAGE));
  const page = Math.min(Math.max(wantedPage, 1), pages);
  const linkTo = (other: number): string | undefined =>
    other < 1 || other > pages ? undefined : link('messages', translation, { ...filter.fields, page: String(other) });
  return {
    basename: translation.basename,
    language: describeLanguage(translation.locale),
    filter,
    total: rows.length,
    startHref: link('next', translation, filter.fields),
    paging: { page, pages, previous: linkTo(page - 1), next: linkTo(page + 1) },
    rows: rows.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE).map((row) => ({
      ...row,
      source: readable(row.source, settings.syntax),
      translation: row.translation && readable(row.translation, settings.syntax),
      href: link('message', translation, { key: row.key, ...filter.fields }),
    })),
  };
}
