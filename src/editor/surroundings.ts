import type { Row, Translation, Wording, Workspace } from '../review/workspace';
import type { RowFilter } from './filter';
import { describeLanguage, link } from './pages';
import { type Readable, readable } from './readable';

const NEIGHBOURS_EACH_SIDE = 2;
const SUGGESTIONS = 3;

/** What helps with a message from beyond it: its neighbours, its other languages, and how its words were translated before. */
export async function surroundingsOf(
  workspace: Workspace,
  translation: Translation,
  rows: readonly Row[],
  filter: RowFilter,
): Promise<object> {
  const show = (wording: Wording): Readable => readable(wording, workspace.settings.syntax);
  const neighbours = (await neighboursOf(workspace, translation, rows)).map(({ key, source, translation: own }) => ({
    key,
    href: link('message', translation, { key, ...filter.fields }),
    source: show(source),
    translation: own && show(own),
  }));
  const others = await inOtherLanguages(workspace, translation, rows.at(-1)!);
  const suggestions = rows.length === 1 ? await suggestionsFor(workspace, translation, rows[0]!) : [];
  return {
    neighbours,
    others: others.map((wording) => ({ language: describeLanguage(wording.language), shown: show(wording) })),
    suggestions: suggestions.map(({ key, translation: wording }) => ({
      key,
      text: wording!.text,
      shown: show(wording!),
    })),
  };
}

/** Those before and after it in the order of the keys, which mostly stand on the same page of the site. */
async function neighboursOf(workspace: Workspace, translation: Translation, rows: readonly Row[]): Promise<Row[]> {
  const own = rows.map(({ key }) => key);
  let before: string[] = [];
  let after: string[] = [];
  // Sorting all keys would hold the event loop.
  await workspace.pace.forEach(await workspace.keys(translation), (key) => {
    if (own.includes(key)) return;
    if (key < own[0]!) before = [...before, key].sort().slice(-NEIGHBOURS_EACH_SIDE);
    else after = [...after, key].sort().slice(0, NEIGHBOURS_EACH_SIDE);
  });
  return [...before, ...after].map((key) => workspace.row(translation, key)!);
}

async function inOtherLanguages(workspace: Workspace, { basename, locale }: Translation, row: Row): Promise<Wording[]> {
  const wordings: Wording[] = [];
  await workspace.pace.forEach(workspace.localesOf(basename), (other) => {
    const [wording] = [row.key, row.sourceKey].flatMap(
      (key) => workspace.row({ basename, locale: other }, key)?.translation ?? [],
    );
    const isOwn = wording?.language.name === other.name;
    if (isOwn && other.name !== locale.name && other.name !== row.source.language.name) wordings.push(wording);
  });
  return wordings;
}

/** Rows of any bundle with the same source text, and each with another translation. An outdated one is of other words. */
async function suggestionsFor(workspace: Workspace, { locale }: Translation, row: Row): Promise<Row[]> {
  const found = new Map<string, Row>();
  for (const basename of workspace.basenames) {
    const source = workspace.catalog(workspace.sourceOf({ basename }));
    await workspace.pace.rest();
    await workspace.pace.forEach(source.eachKey(), (key) => {
      const twin =
        source.stored(key)!.message.text === row.source.text ? workspace.row({ basename, locale }, key) : undefined;
      const text = twin?.drift ? undefined : twin?.translation?.text;
      if (text && text !== row.translation?.text && !found.has(text)) found.set(text, twin!);
    });
  }
  return [...found.values()].slice(0, SUGGESTIONS);
}
