import { factsOf, placeholdersOf } from '../check/message-facts';
import type { Locale } from '../locale/locale';
import { Draft } from '../review/draft';
import { splitPlural } from '../review/plural-fields';
import type { Row, Translation, Workspace } from '../review/workspace';
import type { Handoff, Unit } from './exchange';

/** The texts that lack a translation, or with `all`, every one. */
export async function handoffFor(workspace: Workspace, locale: Locale, all: boolean): Promise<Handoff> {
  const units: Unit[] = [];
  for (const basename of workspace.basenames) {
    const translation = { basename, locale };
    for (const key of await workspace.keys(translation)) {
      const row = workspace.row(translation, key)!;
      if (all || (!row.translation && row.source.text !== '')) units.push(...unitsOf(workspace, translation, row));
    }
  }
  return { sourceLanguage: workspace.settings.fallbackLocale, targetLanguage: locale, units };
}

/** A text that is one plural goes as a whole sentence for each form that the language needs. */
export function draftOf({ settings }: Workspace, { locale }: Translation, row: Row): Draft {
  return Draft.of(row.translation?.text ?? '', locale, row.source, settings.syntax, false);
}

/** The source text of one form of a plural. */
export function sourceOfForm({ settings }: Workspace, { source }: Row, form: string): string {
  const texts = splitPlural(source, settings.syntax)?.texts;
  return texts?.get(form) ?? texts?.get('other') ?? source.text;
}

function unitsOf(workspace: Workspace, translation: Translation, row: Row): Unit[] {
  const { basename } = translation;
  const { text, fields } = draftOf(workspace, translation, row);
  const comment = workspace.commentOn(translation, row);
  const placeholders = [
    ...placeholdersOf(factsOf(row.source.text, row.source.language, workspace.settings.syntax).args),
  ];
  const noteFor = (counts: readonly number[], ...more: string[]): string =>
    [
      comment,
      placeholders.length > 0 && `Placeholders: ${placeholders.join(' ')}`,
      counts.length > 0 && `For the counts ${counts.join(', ')}`,
      ...more,
    ]
      .filter(Boolean)
      .join('\n');
  if (fields.length === 0)
    return [
      {
        basename,
        id: row.key,
        source: row.source.text,
        target: text,
        note: noteFor(workspace.countsFor(translation, row.key)),
      },
    ];
  return fields.map(({ selector, examples, text: target }) => ({
    basename,
    id: `${row.key}[${selector}]`,
    source: sourceOfForm(workspace, row, selector),
    target,
    note: noteFor(
      examples,
      ...(selector === 'other' ? ['For any count that no other row has'] : []),
      '# stands for the count',
    ),
  }));
}
