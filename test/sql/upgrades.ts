import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownConnection } from '../support/databases';
import { eventually } from '../support/fixtures';
import { K, serve } from '../support/sql';
import { firstRelease } from './first-release';

async function databaseFrom(url, ...fixtures) {
  const { query } = ownConnection(url);
  for (const name of fixtures) {
    const script = readFileSync(join(__dirname, '..', 'fixtures', name), 'utf8').replace(/^--.*/gm, '');
    for (const statement of script.split(';').filter((each) => each.trim() !== '')) await query(statement);
  }
  return query;
}

const filesWith = (source, file) => ({ '': { k: source }, de: { k: file } });
const outdatedIn = ({ problems }) =>
  problems.filter(({ code }) => code === 'outdated-edit').map(({ message }) => message);

/** What must hold when releases and deployments change around a database. */
export function upgrades(urlOf) {
  test('servers of the first release go on reading and writing beside new ones', async () => {
    const url = urlOf();
    const old = firstRelease(await databaseFrom(url, 'schema-v1.sql'));
    const { source, shows } = await serve({ url }, filesWith('30 days', '30 Tage'), 'en');
    await source.put({ ...K, value: 'new release' });
    await old.start();
    expect(await old.texts()).toEqual({ k: 'new release', gone: null });
    await old.put({ ...K, value: 'first release' });
    await shows('first release');
    // That edit does not inherit what the one before it was made against.
    expect(outdatedIn(await serve({ url }, filesWith('14 days', '14 Tage'), 'en'))).toEqual([]);
    await source.put({ ...K, value: 'new again', version: 4 });
    expect((await source.history(K)).map(({ version }) => version)).toEqual([5, 4, 3, 2, 1]);
  });

  test('a database with the table fmt_basis opens whole', async () => {
    await databaseFrom(urlOf(), 'schema-v1.sql', 'schema-v1-basis.sql');
    const server = await serve({ url: urlOf() }, filesWith('14 days', 'file'), 'en');
    await server.shows('second');
    expect(outdatedIn(server)).toEqual([expect.stringContaining('its source text is now "14 days"')]);
  });

  test.each([
    ['its source text', filesWith('14 days', '30 Tage'), ['"14 days"']],
    ["its file's text", filesWith('30 days', '14 Tage'), ['"14 Tage"']],
    ['nothing', filesWith('30 days', '30 Tage'), []],
    ['the file, to the same text', filesWith('30 days', 'dreißig Tage'), []],
  ])('after a deployment has changed %s, an edit is reported as it should be', async (_what, files, named) => {
    const url = urlOf();
    await (await serve({ url }, filesWith('30 days', '30 Tage'), 'en')).source.put({ ...K, value: 'dreißig Tage' });
    const later = await serve({ url }, files, 'en');
    await later.fmt.reload();
    await later.source.put({ ...K, key: 'another', value: 'x' });
    expect(outdatedIn(later)).toEqual(named.map((text) => expect.stringContaining(text)));

    await later.source.put({ ...K, value: 'dreißig Tage' });
    const confirmed = await serve({ url }, files, 'en');
    await eventually(() => expect(confirmed.fmt.context('de').message('k')).toBe('dreißig Tage'));
    expect(outdatedIn(confirmed)).toEqual([]);
  });
}
