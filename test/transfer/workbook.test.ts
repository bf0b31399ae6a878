import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { projectWith } from '../support/translators';
import { rowsIn, workbookOf } from '../support/workbooks';

const FILES = { 'messages.properties': 'house=House\nday=1\nsum==1+1\nodd=_x000D_' };
const HEADER = ['key', 'en', 'de'];
const HOUSE = ['house', 'House', 'Häuschen'];

test("a workbook has text cells, a frozen header, a hidden record, and the language's direction", async () => {
  const bytes = await projectWith(FILES).handoff('ar.xlsx', '--locale', 'ar');
  expect(rowsIn(bytes).map((row) => row[2])).toEqual(['en', 'House', '1', '=1+1', '_x000D_']);
  const part = (name) => strFromU8(unzipSync(bytes)[`xl/${name}.xml`]);
  const sheet = part('worksheets/sheet1');
  expect(sheet).toMatch(/state="frozen".*<col min="6"[^>]* hidden="1"/);
  const formats = /<cellXfs.*/.exec(part('styles'))[0].split('<xf ').slice(1);
  const formatAt = (cell) => formats[new RegExp(`r="${cell}" s="(\\d)`).exec(sheet)[1]];
  expect([formatAt('C2'), formatAt('D2')]).toEqual([
    expect.stringMatching(/numFmtId="49".*wrapText="1".*readingOrder="1"/),
    expect.stringMatching(/numFmtId="49".*wrapText="1".*readingOrder="2"/),
  ]);
});

test.each([
  ['a title row', { a: [['Spring texts'], [], HEADER, HOUSE] }],
  [
    'moved columns',
    {
      a: [
        ['DE', '', 'en', 'Key'],
        ['Häuschen', 'done', 'House', 'house'],
      ],
    },
  ],
  ['other sheets', { notes: [['Read me']], glossary: [['key', 'meaning']], a: [HEADER, HOUSE] }],
  ['its rows on two sheets', { a: [HEADER, ['day', '1', '']], b: [HEADER, HOUSE] }],
  [
    'formatted runs and a pronunciation',
    {
      a: [
        HEADER,
        HOUSE.with(2, {
          xml: '<c t="inlineStr"><is><r><t>Häus</t></r> <r><t>chen</t></r><rPh><t>x</t></rPh></is></c>',
        }),
      ],
    },
  ],
  ["a formula's result", { a: [HEADER, HOUSE.with(2, { xml: '<c t="str"><f>A1</f><v>Häuschen</v></c>' })] }],
])('a workbook with %s reads like a clean one', async (_what, sheets) => {
  const project = projectWith(FILES);
  expect([(await project.handback(workbookOf(sheets))).status, project.read('messages_de.properties')]).toEqual([
    0,
    'house=Häuschen\n',
  ]);
});

test.each([
  ['<c><v>45413</v></c>', 'a number or a date'],
  ['<c t="b"><v>0</v></c>', 'a truth value, "FALSE"'],
  ['<c t="e"><f>-Haus</f><v>#NAME?</v></c>', 'an error value'],
])('the cell %s is left out, but a number may translate a number', async (xml, kind) => {
  const project = projectWith(FILES);
  const rows = [HEADER, HOUSE.with(2, { xml }), ['day', '1', { xml: '<c><v>2</v></c>' }]];
  const { status, output } = await project.handback(workbookOf({ notes: [], texts: rows }));
  expect([status, project.read('messages_de.properties')]).toEqual([1, 'day=2\n']);
  expect(output).toContain(
    `sheet "texts", row 2: left out "house" of messages: a spreadsheet has turned its text into ${kind}`,
  );
});

test('what is no workbook, or too large a one, is refused', async () => {
  const project = projectWith(FILES);
  const bomb = Buffer.from(zipSync({ 'a.xml': randomBytes(300_000) }));
  bomb.writeUInt32LE(2 ** 28, bomb.lastIndexOf('PK\x01\x02') + 24);
  const outputs = [];
  for (const bytes of [bomb, Buffer.from(zipSync({ 'content.xml': new Uint8Array(1) })), workbookOf({ a: [['x']] })])
    outputs.push((await project.handback(bytes)).output);
  expect(outputs).toEqual(
    [/limit of 200 MB/, /not an \.xlsx workbook/, /no header/].map((each) => expect.stringMatching(each)),
  );
});

test.each(['csv', 'xlf', 'xlsx'])('a %s file of version 0.3.0 is read, with its record', async (extension) => {
  const files = { 'messages.properties': 'a=House\nb=Tree', 'messages_de.properties': 'a=Heim\nb=Baum\n' };
  const project = projectWith(files);
  // It left with "Haus" and "Baum", and the translator has changed only the second.
  await project.handback(readFileSync(join(__dirname, '../fixtures', `handoff-v2.${extension}`)));
  expect(project.read('messages_de.properties')).toBe('a=Heim\nb=Bäumchen\n');
});

test.each([
  [1, 'Schlüssel'],
  [3, 'Deutsch'],
])('a sheet of the handoff whose column %d was renamed to %s is not skipped', async (column, name) => {
  const project = projectWith(FILES);
  const [header, first, second] = rowsIn(await project.handoff('de.xlsx', '--locale', 'de'));
  const sheets = { a: [header, first], b: [header.with(column, name), second.with(3, 'x')] };
  expect(await project.handback(workbookOf(sheets), '--locale', 'de')).toEqual({
    status: 1,
    output: expect.stringContaining('sheet "b"'),
  });
});
