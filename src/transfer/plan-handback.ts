import { Snapshot } from '../catalog/snapshot';
import { listed } from '../check/finding';
import type { Project } from '../check/project';
import { quote } from '../common/fmt-error';
import { review } from '../review/review';
import { type Row, type Translation, Workspace } from '../review/workspace';
import { addressOf } from '../sql/edit';
import type { Handback, ReturnedUnit } from './exchange';
import { type Address, FileChanges } from './file-changes';
import { draftOf, sourceOfForm } from './handoff';
import { type Reading, readTarget } from './returned-text';

export interface Refused {
  readonly unit: ReturnedUnit;
  readonly reason: string;
}

export interface Accepted extends Address {
  readonly text: string;
  readonly before: string | undefined;
}

/** The units of one key: one, or one for each form of its plural. */
interface Returned {
  readonly translation: Translation;
  readonly row: Row;
  readonly units: { unit: ReturnedUnit; form: string | undefined }[];
}

/** Works out which of a translator's texts go into the files. Each passes the editor's guard. */
export async function planHandback(
  project: Project,
  handback: Handback,
): Promise<{ changes: FileChanges; accepted: Accepted[]; refused: Refused[] }> {
  const changes = new FileChanges(project);
  const [accepted, refused]: [Accepted[], Refused[]] = [[], []];
  let workspace = Workspace.ofFiles(project);
  for (const returned of byKey(project, workspace, handback, refused)) {
    const { translation, row, units } = returned;
    const address = { basename: translation.basename, locale: translation.locale.name, key: row.key };
    const { text = '', fault } = textOf(workspace, returned, handback);
    const before = row.translation?.text;
    if (text === before && fault === undefined) continue;
    const reason = fault ?? (await objectionTo(workspace, returned, text)) ?? changes.set(address, text);
    if (reason === undefined) accepted.push({ ...address, text, before });
    else refused.push(...units.map(({ unit }) => ({ unit, reason })));
    // Two harmless texts can form markup where one takes the other in.
    if (project.settings.references) workspace = Workspace.ofFiles(project, withTexts(project, accepted));
  }
  const order = new Map(handback.units.map((unit, index) => [unit, index]));
  return { changes, accepted, refused: refused.sort((one, other) => order.get(one.unit)! - order.get(other.unit)!) };
}

/** An empty cell changes nothing, and so is passed over whatever else its row holds. */
function byKey(project: Project, workspace: Workspace, { language, units }: Handback, refused: Refused[]): Returned[] {
  const all = new Map<string, Returned>();
  for (const unit of units.filter(({ target, fault }) => target.trim() !== '' || fault !== undefined)) {
    const translation = { basename: project.bundles.get(unit.basename)?.basename ?? unit.basename, locale: language };
    const rowOf = (key: string | undefined): Row | undefined =>
      key === undefined ? undefined : workspace.row(translation, key.normalize());
    const whole = rowOf(unit.id) ?? rowOf(unit.id.trim());
    const [, key, form] = whole ? [] : (/^(.*)\[([^[\]]+)\]$/s.exec(unit.id.trim()) ?? []);
    const row = whole ?? rowOf(key);
    if (!row) {
      refused.push({ unit, reason: unit.fault ?? 'the source language has no such key' });
      continue;
    }
    const id = addressOf({ basename: translation.basename, locale: '', key: row.key });
    all.set(id, { translation, row, units: [...(all.get(id)?.units ?? []), { unit, form }] });
  }
  return [...all.values()];
}

function textOf(workspace: Workspace, { translation, row, units }: Returned, handback: Handback): Reading {
  const draft = draftOf(workspace, translation, row);
  const sent = new Map<string, string>();
  for (const { unit, form } of units) {
    const field = draft.fields.find(({ selector }) => selector === form);
    if (form !== undefined && !field) return { fault: `its plural has no form ${quote(form)} in this language` };
    const reading = field
      ? readTarget(unit, sourceOfForm(workspace, row, field.selector), field.text, handback)
      : readTarget(unit, row.source.text, row.translation?.text, handback);
    if (reading.fault !== undefined) return reading;
    const name = field?.name ?? 'text';
    if ((sent.get(name) ?? reading.text) !== reading.text || (sent.size > 0 && sent.has('text') !== (name === 'text')))
      return { fault: `${listed(units.map((each) => each.unit.place))} give it different texts` };
    sent.set(name, reading.text);
  }
  const filled = draft.withSent(
    Object.fromEntries([...draft.fields.map(({ name, text }) => [name, text] as const), ...sent]),
  );
  const fault = filled.faultIn(translation.locale, workspace.settings.syntax);
  if (!fault) return { text: filled.text };
  return {
    fault:
      fault === 'noOther'
        ? 'the form "other" of its plural needs a text'
        : 'a form of its plural has a faulty placeholder, or a brace without its partner',
  };
}

async function objectionTo(
  workspace: Workspace,
  { translation, row }: Returned,
  text: string,
): Promise<string | undefined> {
  const errors = (await review(workspace, translation, row, text)).filter(({ severity }) => severity === 'error');
  return errors.length > 0
    ? errors
        .map(({ message }) => message)
        .join(' ')
        .replace(/\.$/, '')
    : undefined;
}

function withTexts({ files, settings }: Project, texts: readonly Accepted[]): Snapshot {
  const added = [...new Set(texts.map(({ basename }) => basename))].map((basename) => ({
    basename,
    locale: texts[0]!.locale,
    messages: texts.filter((each) => each.basename === basename),
  }));
  return Snapshot.quiet([...files, ...added], settings);
}
