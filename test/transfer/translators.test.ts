import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { writeProperties } from '../../src/bundle/formats/properties-format';
import { SEEDED } from '../support/fixtures';
import { projectWith } from '../support/translators';

const SOURCE =
  '# On the till\nhi=Hello, <b>{0}</b>\nsum==1+1\nitems={n, plural, one {# item} other {# items}}\nhouse=House';

const shop = (own = {}) => projectWith({ 'messages.properties': SOURCE, ...own });
const sheet = (language, ...rows) =>
  stringify([['bundle', 'key', 'en', language], ...rows.map((row) => ['messages', ...row])]);

test("a sheet has the untranslated texts, a plural's forms, notes and no formula", async () => {
  const project = shop({ 'messages_pl.properties': 'house=Dom' });
  const text = await project.handoff('pl.csv', '--locale', 'pl');
  expect(text.startsWith('\uFEFF')).toBe(true);
  expect(parse(text, { bom: true }).map((row) => row.slice(0, 5))).toEqual([
    ['bundle', 'key', 'en', 'pl', 'note'],
    ['messages', 'hi', 'Hello, <b>{0}</b>', '', 'On the till\nPlaceholders: {0}'],
    ['messages', 'sum', "'=1+1", '', ''],
    ['messages', 'items[one]', '# item', '', expect.stringContaining('For the counts 1\n')],
    ['messages', 'items[few]', '# items', '', expect.stringContaining('2, 3, 4, 22')],
    ['messages', 'items[many]', '# items', '', expect.any(String)],
    ['messages', 'items[other]', '# items', '', expect.any(String)],
  ]);
  expect(await project.handoff('pl.csv', '--locale', 'pl', '--all')).toContain('"House","Dom"');
});

test("i18next's plurals get the language's keys, and a new file takes the source's shape", async () => {
  const project = projectWith(
    { 'en.json': '{ "day_one": "a day", "day_other": "{{count}} days", "steps": ["a"], "on": true }' },
    '--syntax',
    'i18next',
  );
  const rows = parse(await project.handoff('ru.csv', '--locale', 'ru'), { bom: true });
  expect(rows.slice(1).map(([, key]) => key)).toEqual(['day_one', 'day_few', 'day_many', 'day_other', 'steps.0', 'on']);
  const targets = ['ru', '', '{{count}} дня', '', '', 'б', 'false'];
  expect((await project.handback(stringify(rows.map((row, index) => row.with(3, targets[index]))))).status).toBe(0);
  expect(JSON.parse(project.read('ru.json'))).toEqual({ day_few: '{{count}} дня', steps: ['б'], on: false });
});

test('forms come back as one plural, and an empty cell changes nothing', async () => {
  const project = shop({ 'messages_de.properties': 'house=Haus\nitems={n,plural,one{ein Ding}other{# Dinge}}\n' });
  const rows = [
    ['items[one]', '# item', ''],
    ['items[other]', '# items', '# Sachen'],
    ['house', 'House', ' '],
    ['sum', "'=1+1", "'=2"],
  ];
  expect(await project.handback(sheet('de', ...rows), '--dry-run')).toEqual({
    status: 0,
    output: expect.stringMatching(/"=2"\nWould write 2 texts/),
  });
  expect(project.read('messages_de.properties')).not.toContain('Sachen');
  await project.handback(sheet('de', ...rows));
  const context = project.context('de');
  expect([
    ...[1, 2].map((n) => context.message('items', { n })),
    context.message('house'),
    context.message('sum'),
  ]).toEqual(['ein Ding', '2 Sachen', 'Haus', '=2']);
});

test.each(['csv', 'xlf', 'xlsx'])(
  'any text goes out and comes back through %s, and changes nothing',
  async (extension) => {
    const text = fc.string({
      unit: fc.constantFrom(...' \t\n\r"\',;=+-@&<?aü😀\u0001\u0085\u2028'),
      minLength: 1,
      maxLength: 6,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 5 }), async (pairs) => {
        const [source, target] = [0, 1].map((side) =>
          writeProperties(pairs.map((pair, index) => ({ key: `k${index}`, text: pair[side] }))),
        );
        const project = projectWith({ 'messages.properties': source, 'messages_de.properties': target });
        const result = await project.handback(await project.handoff(`de.${extension}`, '--locale', 'de', '--all'));
        expect([result.status, project.read('messages_de.properties')]).toEqual([0, target]);
      }),
      { ...SEEDED, numRuns: 40 },
    );
  },
);

test.each([
  ['semicolons and a title', 'Shop, "spring"\n\nBundle;KEY;EN;De\n;;;\nmessages;house;House;Häuschen, 5 €\n'],
  ['tabs in UTF-16', Buffer.from('\uFEFFbundle\tkey\ten\tde\r\nmessages\thouse\tHouse\tHäuschen, 5 €\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('sep=;\nbundle;key;en;de\nmessages;house;House;H\xE4uschen, 5 \x80', 'latin1')],
  ['moved and extra columns', 'ID,de,status,key,en\n1,"Häuschen, 5 €",done,house,House'],
  ['spaces around its cells', 'bundle, key, en, de\nmessages , house , House , "Häuschen, 5 € "'],
])('a sheet with %s reads like a clean one', async (_what, content) => {
  const project = shop();
  expect([(await project.handback(content)).status, project.read('messages_de.properties')]).toEqual([
    0,
    'house=Häuschen, 5 €\n',
  ]);
});

test.each([
  [
    sheet('cy', ['hi', 'Hello, <b>{0}</b>', '<img src=x>{0}']),
    'row 2: left out "hi" of messages: A translation may not bring in',
  ],
  [sheet('cy', ['hi', 'Hello, <b>{0}</b>', '{1}']), 'Nothing will fill {1}'],
  [sheet('cy', ['hi', 'Hi, {0}', 'Helo, {0}']), 'its source text is now "Hello, <b>{0}</b>"'],
  [sheet('cy', ['gone', 'Gone', 'x']), 'no such key'],
  [sheet('cy', ['sum', '=1+1', 'a'], ['sum', '=1+1', 'b']), 'row 2 and row 3 give it different texts'],
  [sheet('cy', ['items[one]', '# item', 'un']), '"other" of its plural needs a text'],
  [sheet('cy', ['items[lots]', '# items', 'x']), 'no form "lots"'],
  [sheet('cy', ['house', 'House', 'T? bach']), 'lost letters'],
  [sheet('cy', ['house', 'House', 'Ty']), 'lost letters'],
  [sheet('cy', ['house', 'House', 'TÅ·']), 'wrong encoding'],
  [`${sheet('cy')}messages,house,House,Tai, bach\n`, 'row 2: left out "house" of messages: it has more cells'],
])('%j is left out: %s', async (content, reason) => {
  const project = shop({ 'messages_cy.properties': 'house=Tŷ\n', 'mail.properties': 'ok=OK' });
  expect(await project.handback(`${content}mail,ok,OK,Iawn\n`)).toEqual({
    status: 1,
    output: expect.stringContaining(reason),
  });
  expect([project.read('messages_cy.properties'), project.read('mail_cy.properties')]).toEqual([
    'house=Tŷ\n',
    'ok=Iawn\n',
  ]);
});

test.each([
  [Buffer.from(sheet('ru', ['house', 'House', '\xC4\xEE\xEC']), 'latin1'), /row 2: .*code page for ru is unknown/],
  ['key,en,de,fr\n', /row 1, .*de and fr; choose one with --locale/],
  ['key,de\n', /no column for the source language/],
  ['key,en,de\na,"b,c\n', /row 2, a quote is never closed/],
  ['PK\x03\x04\0', /workbook/],
  ['<xliff version="2.0"/>', /not XLIFF 1\.2/],
  ['<xliff version="1.2"><file source-language="fr" target-language="de"/></xliff>', /source language is fr/],
  ['<xliff version="1.2">\n<file></xliff>', /back:2: the XML is malformed/],
])('%j is refused', async (content, reason) => {
  expect(await shop().handback(content)).toEqual({ status: 1, output: expect.stringMatching(reason) });
});

test('texts that form markup only together are not both written', async () => {
  const project = projectWith({ 'messages.properties': 'a=(\nb=)\nboth=${a}${b}' }, '--references');
  const { status } = await project.handback(sheet('de', ['a', '(', '<'], ['b', ')', 'img src=x>']));
  expect([status, project.read('messages_de.properties')]).toEqual([1, 'a=<\n']);
});

test("an argument that the translation's file has already may stay, and no other may come", async () => {
  const project = projectWith({ 'messages.properties': 'a=A\nb=B', 'messages_de.properties': 'a={who}\nb=B' });
  const { status } = await project.handback(sheet('de', ['a', 'A', 'Hallo {who}'], ['b', 'B', '{who}']));
  expect([status, project.read('messages_de.properties')]).toEqual([1, 'a=Hallo {who}\nb=B']);
});

describe("a CAT tool's XLIFF", () => {
  const xliff = (
    source,
    target,
  ) => `<?xml version="1.0"?><x:xliff version="1.2" xmlns:x="urn:oasis:names:tc:xliff:document:1.2">
    <x:file original="messages" source-language="en-GB" target-language="de-DE"><x:body><x:group><x:trans-unit id="1" resname="hi">
    <x:source>${source}</x:source><x:seg-source>other</x:seg-source>${target}<x:alt-trans><x:target>other</x:target></x:alt-trans>
    </x:trans-unit></x:group></x:body></x:file></x:xliff>`;
  const PLAIN = 'Hello, &lt;b>{0}&lt;/b>';

  test.each([
    [
      PLAIN,
      '<target state="final"><mrk mtype="seg">Hi <mrk mtype="x-sdl-deleted">du </mrk><![CDATA[<b>{0}</b>]]></mrk></target>',
    ],
    [
      PLAIN,
      '<target state="needs-translation">Hi <bpt id="1">&lt;b></bpt><ph id="2">{0}</ph><ept id="1">&lt;/b></ept></target>',
    ],
    ['Hello, <g id="1"><x id="2"/></g>', '<target>Hi <g id="1"><x id="2"/></g></target>'],
    ['Hello, <x id="1"/>', '<target>Hi <x id="1"/></target>'],
  ])('with %s gives its text for %s', async (source, target) => {
    const project = shop();
    await project.handback(xliff(source, target), '--locale', 'de');
    expect(project.context('de').message('hi', 'Ada')).toBe('Hi <b>Ada</b>');
  });

  test.each([
    [PLAIN, `<target state="new">${PLAIN}</target>`, 0, 'Wrote 0 texts in de-DE'],
    [PLAIN, '<target>Hi <x id="9"/></target>', 1, 'line 2: left out "hi" of messages: its target has the tag'],
    ['Hi, <x id="1"/>', '<target>Hi <x id="1"/></target>', 1, 'its source text is now'],
  ])('with %s writes nothing for %s', async (source, target, status, said) => {
    expect(await shop().handback(xliff(source, target))).toEqual({ status, output: expect.stringContaining(said) });
  });
});
