import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { main } from '../../src/cli/main';
import { fmtFrom, folderWith, SEEDED, write } from '../support/fixtures';
import { open } from '../support/sql';

const place = fc.record({ locale: fc.constantFrom('en', 'de'), key: fc.constantFrom('a', 'b') });
const step = fc.oneof(
  fc.tuple(fc.constantFrom('edit', 'edit', 'oldEdit', 'change', 'change', 'remove'), place),
  fc.tuple(fc.constantFrom('import', 'deploy', 'merge'), place),
);

test('no merge writes over a text that is newer than its row, and each row is written, equal or named', async () => {
  const said = [];
  jest.spyOn(console, 'log').mockImplementation(() => {});
  jest.spyOn(console, 'error').mockImplementation((line) => said.push(line));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 12 }), async (steps) => {
      const folder = folderWith();
      const [locales, url] = [join(folder, 'locales'), `sqlite:${join(folder, 'texts.sqlite')}`];
      const read = (locale) => JSON.parse(readFileSync(join(locales, `${locale}.json`), 'utf8'));
      const save = (locale, texts) => write(locales, { [`${locale}.json`]: JSON.stringify(texts) });
      for (const locale of ['en', 'de']) save(locale, { a: 'text0', b: 'text0' });
      // The first release's edits remember nothing, and neither do those of a source that no createFmt has.
      const [source, firstRelease] = [open({ url }), open({ url })];
      const { fmt } = fmtFrom([locales, source]);
      await fmt.ready;
      // Each text is new, so these tell when a row was written, and when a person last changed or removed its file's text.
      const [rows, changedAt] = [new Map(), new Map()];

      for (const [index, [action, { locale, key }]] of [...steps, ['merge', {}]].entries()) {
        const [time, id] = [index + 1, `${locale} ${key}`];
        const value = `text${time}`;
        if (action === 'deploy') await fmt.reload();
        if (action === 'edit' || action === 'oldEdit') {
          await (action === 'edit' ? source : firstRelease).put({ basename: 'messages', locale, key, value });
          rows.set(id, { value, time });
        }
        if (action === 'change' || (action === 'remove' && key in read(locale))) {
          save(locale, { ...read(locale), [key]: action === 'change' ? value : undefined });
          changedAt.set(id, time);
        }
        if (action === 'import') {
          await main(['import', '--url', url, '--locales', locales]);
          for (const each of ['en', 'de'])
            for (const [name, text] of Object.entries(read(each))) rows.set(`${each} ${name}`, { value: text, time });
        }
        if (action !== 'merge') continue;
        const before = { en: read('en'), de: read('de') };
        said.length = 0;
        await main(['export', '--merge', '--url', url, '--locales', locales]);
        for (const [each, row] of rows) {
          const [language, name] = each.split(' ');
          const [was, is] = [before[language][name], read(language)[name]];
          const isNamed = said.some((line) => line.includes(`"${name}" of messages (${language})`));
          expect([is, isNamed]).toEqual(isNamed ? [was, true] : [row.value, false]);
          const isNewer = changedAt.get(each) > row.time && was !== undefined;
          const isRemovedSince = changedAt.get(each) > row.time && was === undefined && read('en')[name] === undefined;
          if (isNewer || isRemovedSince) expect(is).toBe(was);
          outcomes.add(isNamed ? 'named' : was === is ? 'equal' : 'written');
        }
      }
      await Promise.all([fmt.close(), firstRelease.close()]);
    }),
    { ...SEEDED, numRuns: 80 },
  );
  jest.restoreAllMocks();
  expect(outcomes.size).toBe(3);
});
