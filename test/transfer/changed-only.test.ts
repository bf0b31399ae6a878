import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { projectWith } from '../support/translators';

/** Hands off one text, lets `edit` change its row, and takes the sheet back. */
async function roundTrip(source, before, edit, ...flags) {
  const project = projectWith({
    'messages.properties': `k=${source}`,
    'messages_de.properties': before && `k=${before}\n`,
  });
  const [header, row] = parse(await project.handoff('de.csv', '--locale', 'de', '--all'), { bom: true });
  const result = await project.handback(stringify([header, edit(row, project)], { bom: true }), ...flags);
  return { ...result, text: project.read('messages_de.properties').trim().slice(2).replaceAll('\\', '') };
}

test.each([
  ['Haus', 'Heim', [], 'Heim', 0],
  ['', 'Heim', [], 'Heim', 0],
  ['Haus', 'Heim', ['--force'], 'Heim', 0],
  ['Bau', 'Haus', [], 'Bau', 0],
  ['Bau', 'Bau', [], 'Bau', 0],
  ['Bau', 'Heim', [], 'Heim', 1],
  ['Bau', 'Heim', ['--force'], 'Bau', 0],
])('"Haus" comes back as %j while its file has %j, with %j: %s', async (cell, filed, flags, text, status) => {
  const edit = (row, project) => (project.write({ 'messages_de.properties': `k=${filed}\n` }), row.with(3, cell));
  const result = await roundTrip('House', 'Haus', edit, ...flags);
  expect(result).toMatchObject({ text, status });
  expect(result.output.includes('has become "Heim" since the handoff')).toBe(status === 1);
});

test.each([
  ['1st', '1.', '1'],
  ['0800 000 111', '0800000111', '800000111'],
  ['0800 000 111', '', '800000222'],
  ['False', 'Falsch', 'FALSCH'],
  ['True', '', 'WAHR'],
  ['May 2024', 'Mai 2024', '01.05.24'],
  ['May 2024', '', 'May-24'],
  ['1.5', '1,50', '1,5'],
  ['1.5', '1.5', '01.05.26'],
  ['noon', '12:00', '12:00:00 PM'],
  ['50%', '50 %', '50,00 %'],
  ['id', '1234567890123456789', '1.23457E+18'],
  ['- Select -', '- Wählen -', '#NAME?'],
  ['1', '1.', '1'],
  ['1st', '', '1'],
  ['Noon', '', '12:00:00 PM'],
  ['Half', '', '01/02/26'],
  ['(1)', '', '-1'],
  ['Ten percent', '', '10,00 %'],
  ['1 million', '', '1000000'],
  ['May 2024', '', 'Mai 24'],
  ['9am', '09:00', '9:00'],
  ['Sum', '', 'Err:510'],
  ['Sum', '', '#¡VALOR!'],
])('for %j and %j, the cell %j is left out, even by force', async (source, before, cell) => {
  expect(await roundTrip(source, before, (row) => row.with(3, cell), '--force')).toEqual({
    status: 1,
    output: expect.stringMatching(/row 2: left out "k" of messages: a spreadsheet has turned its text into/),
    text: before,
  });
});

test.each([
  ['0', '0', '1'],
  ['10', '10', '100'],
  ['1,000', '', '1.000'],
  ['1st', '1.', '2.'],
  ['twelve', '', '12'],
  ['0800 000 111', '', '116 117'],
  ['12/31/2024', '', '31.12.2024'],
  ['TRUE', '', 'WAHR'],
  ['No. 1', '', '#1'],
  ['Error 503', '', 'Fehler: 503'],
  ['#NEW!', '', '#NEU!'],
  ['10 most read', '10 meistgelesen', 'Top 10'],
  ['5pm', '', '17:00'],
  ['May 1', '', '1. Mai'],
])('for %j and %j, the cell %j is a translation', async (source, before, cell) => {
  expect(await roundTrip(source, before, (row) => row.with(3, cell))).toMatchObject({ status: 0, text: cell });
});

test('a source cell that a spreadsheet has converted does not matter', async () => {
  expect(await roundTrip('1.', '', (row) => row.with(2, '1').with(3, 'Erste'))).toMatchObject({
    status: 0,
    text: 'Erste',
  });
});

test.each([
  [(row) => row.with(2, 'Haus'), 'its source text was typed over'],
  [(row) => row.with(2, 'Haus').with(5, ''), 'its source text was typed over'],
  [(row) => row.with(3, 'Haus').with(5, row[5].replace('IiI', 'Ikhp')), 'belongs to another row'],
])('a row that was changed in the wrong place is named (%#)', async (edit, reason) => {
  const { status, output } = await roundTrip('House', '', edit);
  expect([status, output]).toEqual([1, expect.stringMatching(new RegExp(`row 2: .*${reason}`))]);
});

test.each([
  'key,en,de\na,A,"Ah\nb,B,"Be"\nc,C,Ce\n',
  '"bundle","key","en","de"\r\n"messages","a","A","Ah""\r\n"messages","b","B","Be"\r\n"messages","c","C","Ce"\r\n',
])('a stray quote is named, with the row that it swallows: %j', async (content) => {
  const project = projectWith({ 'messages.properties': 'a=A\nb=B\nc=C' });
  const { status, output } = await project.handback(content);
  expect([status, output]).toEqual([1, expect.stringMatching(/row 2: left out "a" .*stray quote.* the row of "b"/)]);
  expect(project.read('messages_de.properties')).toBe('c=Ce\n');
});

test("the checker's warnings are shown, and the text is written", async () => {
  expect(await roundTrip('Hello, {0}', '', (row) => row.with(3, 'Hallo'))).toEqual({
    status: 0,
    output: expect.stringMatching(/row 2: warning: "k" of messages: .*leaves out \{0\}.*\[dropped-placeholder\]/),
    text: 'Hallo',
  });
});

test('XLIFF gives each unit an id of its own, and an unfinished target replaces no text', async () => {
  const files = { 'a.properties': 'k=A', 'b.properties': 'k=B', 'a_de.properties': 'k=Ah\n' };
  const project = projectWith(files);
  const xliff = await project.handoff('de.xlf', '--locale', 'de', '--all');
  expect(xliff.match(/ id="[^"]*"/g)).toEqual([' id="a/k"', ' id="b/k"']);
  const drafted = xliff.replace(/<target.*/g, '<target state="new">Entwurf</target>').replaceAll(' resname="k"', '');
  expect((await project.handback(drafted)).output).toContain('still marked as needing translation');
  expect([project.read('a_de.properties'), project.read('b_de.properties')]).toEqual(['k=Ah\n', 'k=Entwurf\n']);
});

test.each(['csv', 'xlf'])('a %s file of version 0.2.0 is read', async (extension) => {
  const source = 'hi=Hello, <b>{0}</b>\nsum==1+1\nitems={n, plural, one {# item} other {# items}}\nhouse=House';
  const project = projectWith({ 'messages.properties': source });
  const { status } = await project.handback(readFileSync(join(__dirname, '../fixtures', `handoff-v1.${extension}`)));
  expect([status, project.read('messages_de.properties').replaceAll('\\', '')]).toEqual([
    0,
    'hi=Hallo, <b>{0}</b>\nsum==2\nitems={n, plural, one {# Ding} other {# Dinge}}\nhouse=Häuschen\n',
  ]);
});

test("a column for another language is not held against the first one's record", async () => {
  const project = projectWith({ 'messages.properties': 'k=State', 'messages_de.properties': 'k=Status' });
  const [header, row] = parse(await project.handoff('de.csv', '--locale', 'de', '--all'), { bom: true });
  await project.handback(
    stringify([
      [...header, 'nl'],
      [...row, 'Status'],
    ]),
    '--locale',
    'nl',
  );
  expect(project.read('messages_nl.properties')).toBe('k=Status\n');
});

test("a stray quote is also found before a plural's form that the source lacks", async () => {
  const project = projectWith({ 'en.json': '{"h_one":"hour","h_other":"hours"}' }, '--syntax', 'i18next');
  const { output } = await project.handback('key,en,ru\nh_one,hour,"час\nh_few,hours,часа"\n');
  expect(output).toContain('run on into the row of "h_few"');
});

test('a plural replaces a plain text that was added meanwhile only by force', async () => {
  const project = projectWith({ 'messages.properties': 'k={0, plural, one {One tea} other {# teas}}' });
  const rows = parse(await project.handoff('de.csv', '--locale', 'de'), { bom: true });
  const sheet = stringify(rows.map((row, index) => row.with(3, ['de', 'Ein Tee', '# Tees'][index])));
  project.write({ 'messages_de.properties': 'k={0} Tee(s)' });
  expect((await project.handback(sheet)).output).toContain('is now "{0} Tee(s)", which is no plural; --force');
  await project.handback(sheet, '--force');
  expect(project.context('de').message('k', 2)).toBe('2 Tees');
});
