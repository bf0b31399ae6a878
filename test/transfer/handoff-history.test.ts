import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { SEEDED } from '../support/fixtures';
import { projectWith } from '../support/translators';
import { rowsIn, workbookOf } from '../support/workbooks';

/** A plural's forms are units of their own. */
const IDS = ['a', 'b', 'n[one]', 'n[other]'];
const SOURCE = 'a=A\nb=B\nn={n, plural, one {one} other {many}}';

const withRows = (rows, typed) => rows.map((row) => row.with(3, typed[row[1]] ?? row[3]));
/** How a translator types texts into each kind of file. */
const TYPE_INTO = {
  csv: (file, typed) => stringify(withRows(parse(file, { bom: true }), typed)),
  xlsx: (file, typed) => workbookOf({ texts: withRows(rowsIn(file), typed) }),
  xlf: (file, typed) =>
    file.replace(/(resname="([^"]*)"[^]*?)<target.*/g, (unit, start, id) =>
      id in typed ? `${start}<target state="translated">${typed[id]}</target>` : unit,
    ),
};

const step = fc.record({
  action: fc.constantFrom('handoff', 'type', 'type', 'type', 'clear', 'edit', 'edit', 'handback', 'handback', 'force'),
  format: fc.constantFrom(...Object.keys(TYPE_INTO)),
  id: fc.constantFrom(...IDS),
  which: fc.nat(),
});

test('in any order of handoffs and edits, only changed texts are written, and over newer ones only by force', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 25 }), async (steps) => {
      const project = projectWith({ 'messages.properties': SOURCE });
      const texts = { a: 'first', b: '', 'n[one]': 'first', 'n[other]': 'first' };
      const contentOf = () =>
        `a=${texts.a}\nb=${texts.b}\nn={n, plural, one {${texts['n[one]']}} other {${texts['n[other]']}}}\n`;
      project.write({ 'messages_de.properties': contentOf() });
      const handoffs = [];
      for (const [index, { action, format, id, which }] of steps.entries()) {
        const handoff = handoffs[which % handoffs.length];
        if (action === 'handoff' || !handoff) {
          const file = await project.handoff(`de.${format}`, '--locale', 'de', '--all');
          handoffs.push({ format, file, left: { ...texts }, typed: {} });
        } else if (action === 'type' || action === 'clear') {
          handoff.typed[id] = action === 'type' ? `typed ${index}` : '';
        } else if (action === 'edit') {
          texts[id] = `edited ${index}`;
          project.write({ 'messages_de.properties': contentOf() });
        } else {
          const { left, typed } = handoff;
          const changed = IDS.filter((each) => typed[each]);
          const newer = changed.filter((each) => ![left[each], typed[each]].includes(texts[each]));
          const conflicts = action === 'force' ? [] : newer;
          // A plural is written whole or not at all.
          for (const each of changed) if (!conflicts.some((other) => other[0] === each[0])) texts[each] = typed[each];
          const file = TYPE_INTO[handoff.format](handoff.file, typed);
          const { status, output } = await project.handback(file, ...(action === 'force' ? ['--force'] : []));
          expect([project.read('messages_de.properties'), status]).toEqual([contentOf(), Number(conflicts.length > 0)]);
          for (const each of conflicts) expect(output).toContain(`left out "${each}"`);
          if (newer.length > 0) outcomes.add(`${handoff.format} ${action}`);
        }
      }
    }),
    { ...SEEDED, numRuns: 200 },
  );
  expect(outcomes.size).toBe(6);
});
