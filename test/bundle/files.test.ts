import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createFmt } from '../../src';
import { readProperties, writeProperties } from '../../src/bundle/formats/properties-format';
import { errorOf, fmtFrom, folderWith, SEEDED } from '../support/fixtures';

const load = (files, options = {}) => fmtFrom([folderWith(files)], options).fmt;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

const CLEAN = {
  properties: '# Comment\ncafé=5 € \\\n  süß\nlast=x\n',
  json: '{\n"café": "5 € süß",\n"last": "x"\n}\n',
  xml: '<?xml version="1.0"?>\n<!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd">\n<properties><comment>c</comment>\n<entry key="café">5 € <![CDATA[süß]]></entry><entry key="last">x</entry></properties>\n',
};

describe.each(Object.entries(CLEAN))('a .%s file', (extension, text) => {
  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['UTF-16LE', utf16(`\uFEFF${text}`)],
    ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 and no mark', utf16(text)],
    ['Windows-1252', windows1252(text)],
    ['CR LF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['blank lines first and Ctrl-Z last', `\n\n${text.trimEnd()}\x1A`],
    ['a decomposed key', text.replace('café', 'cafe\u0301')],
  ])('reads the same with %s', (_how, content) => {
    const context = load({ [`Messages_DE.${extension.toUpperCase()}`]: content }).context('de');
    expect([context.keys(), context.message('café'), context.message('cafe\u0301'), context.message('last')]).toEqual([
      ['café', 'last'],
      '5 € süß',
      '5 € süß',
      'x',
    ]);
  });
});

test.each([
  ['messages.properties', '# C:\\users\na=b\nc=C:\\users', 3, 'four hex digits'],
  ['messages.properties', `${'a=b\r\n'.repeat(9000)}c=\\u12`, 9001, 'four hex digits'],
  ['messages.properties', 'a=b\n<<<<<<< HEAD\n', 2, 'merge conflict'],
  ['messages.properties', 'a=b\nc=\0', 2, 'zero byte'],
  ['messages.properties', Buffer.from('\xEF\xBB\xBFa=b\nc=\xFF', 'latin1'), 2, 'not valid UTF-8'],
  ['messages.json', '{\n"a": "b"\n"c": "d"}', 3, 'comma expected'],
  ['messages.json', '["a"]', 1, 'must hold an object'],
  ['messages.json', '{"a":'.repeat(5000), 1, 'nested deeper'],
  ['messages.xml', '<properties>\n<entry key="a">b</properties>', 2, 'malformed'],
  ['messages.xml', '\n<properties>\n<entry>b</entry></properties>', 3, 'has no key'],
  ['messages.xml', '<properties>\n<entry key="a"><b>x</b></entry></properties>', 2, 'CDATA'],
  ['messages.xml', '<resources/>', 1, '<properties> or <messages>'],
  ['messages.xml', '<?xml version="1.0" encoding="EBCDIC-9"?><properties/>', 1, 'unknown'],
  [
    'messages.xml',
    '<!DOCTYPE p [<!ENTITY e SYSTEM "secret.txt">]>\n<properties><entry key="a">&e;</entry></properties>',
    2,
    'undefined entity',
  ],
])('a malformed %s is an error that names the file, the line and the cause (case %#)', (name, content, line, cause) => {
  const folder = folderWith({ [name]: content, 'secret.txt': 'secret' });
  const error = errorOf(() => createFmt({ sources: [folder] }));
  expect(error).toMatchObject({ code: 'malformed-file', file: join(folder, name), line });
  expect(error.message).toContain(`${name}:${line}: `);
  expect(error.message).toContain(cause);
});

test.each([
  ['messages_pt_BR.properties', 'messages_pt-br.properties'],

  ['messages_de.json', 'messages_de.properties'],
])('%s and %s are one locale twice', (one, other) => {
  const error = errorOf(() => load({ [one]: one.endsWith('json') ? '{}' : '', [other]: '' }));
  expect(error.code).toBe('duplicate-file');
  for (const name of [one, other]) expect(error.message).toContain(name);
});

test('a stray byte in a UTF-8 file is reported with its line, and a Windows-1252 file is not', () => {
  const problemsOf = (content) => fmtFrom([folderWith({ 'messages.properties': content })]).problems;
  const mixed = Buffer.concat([Buffer.from('a=Grüße\n'), windows1252('b=Café')]);
  expect(problemsOf(mixed)).toMatchObject([{ code: 'mixed-encoding', line: 2 }]);
  expect(problemsOf(windows1252('a=«\u00A0Café\u00A0» süß'))).toEqual([]);
});

test('backups, dotfiles and other bundles are no languages', () => {
  const broken = [
    '.messages_fr.properties',
    'messages_fr.properties~',
    'messages_fr.properties.bak',
    '#messages_fr.properties#',
    'messages_fr copy.properties',
    '.git/x.json',
  ];
  const others = [
    'messages',
    'messages_en_IN',
    'messages_en_ID',
    'messages_old',
    'messages_ui',
    'messages_de_backup',
    'messages_admin_fr',
  ];
  const files = [...broken.map((name) => [name, 'a=\\u']), ...others.map((name) => [`${name}.properties`, ''])];
  expect(load(Object.fromEntries(files)).locales).toEqual(['en', 'en-ID', 'en-IN']);
});

test('a name is split against the basename that is asked for', () => {
  const context = load({ 'user_id.properties': 'k=root', 'user_id_de.properties': 'k=de' }).context('de');
  expect(context.bundle('user_id').message('k')).toBe('de');
  context.setLocale('id');
  expect(context.bundle('user').message('k')).toBe('root');
});

test('a link back up the tree is not followed for ever', () => {
  const folder = folderWith({ 'a/messages.properties': 'k=v' });
  symlinkSync(folder, join(folder, 'a', 'loop'), 'junction');
  expect(fmtFrom([folder]).fmt.context().bundle('a.messages').message('k')).toBe('v');
});

test('JSON nests, and keeps the digits of its numbers', () => {
  const context = load({
    'messages.json': '{ "a": { "b": "x", "__proto__": "p" }, "n": 1.50, "none": null, "l": ["y", { "z": "w" }] }',
  }).context();
  expect(context.keys().map((key) => `${key}=${context.message(key)}`)).toEqual([
    'a.b=x',
    'a.__proto__=p',
    'n=1.50',
    'l.0=y',
    'l.1.z=w',
  ]);
});

test('XML is read in the encoding that it declares', () => {
  const xml = Buffer.from(
    '<?xml version="1.0" encoding="Shift_JIS"?><properties><entry key="k">\x93\xFA\x96\x7B</entry></properties>',
    'latin1',
  );
  expect(load({ 'messages.xml': xml }).context().message('k')).toBe('日本');
});

test('one XML file may hold all languages', () => {
  const locale = (attributes, text) => `<locale ${attributes}><entry key="title">${text}</entry></locale>`;
  const fmt = load(
    {
      'help_de.xml': `<messages><message id="usage">${locale('language="en"', 'Usage')}${locale('language="de" country="CH"', 'Aufruf')}</message></messages>`,
    },
    { basename: 'help_de' },
  );
  expect(fmt.locales).toEqual(['de-CH', 'en']);
  expect(fmt.context('de-CH').entries('usage')).toEqual({ title: 'Aufruf' });
});

test('lines are counted right in a long file with continued lines', () => {
  const text = Array.from({ length: 5000 }, (_, index) => `k${index}=a\\\r\n  b`).join('\r\n');
  const wrong = readProperties(Buffer.from(text), 'f').filter(
    ({ key, text, line }, index) => key !== `k${index}` || text !== 'ab' || line !== 2 * index + 1,
  );
  expect(wrong).toEqual([]);
});

test('any key and text survive being written and read', () => {
  const text = fc
    .array(fc.constantFrom(...' \t\n\r\f\\=:#!u\0\x1A\uFEFF\u00A0\u2028é😀', '\uD800', '<<<<<<< '), { maxLength: 6 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(fc.record({ key: text, text }), { maxLength: 3 }), (messages) => {
      const read = readProperties(Buffer.from(writeProperties(messages)), 'f');
      expect(read.map(({ key, text }) => [key, text])).toEqual(messages.map(({ key, text }) => [key, text]));
    }),
    SEEDED,
  );
});

test("JSON without an object is skipped, unless it has a bundle's name", () => {
  const files = {
    'messages.properties': 'a=A',
    'plugins.json': '\uFEFF// all\n[1]',
    'data/n.json': '3',
    'empty.json': '',
  };
  const { fmt } = fmtFrom([folderWith({ ...files, 'mail.json': '\uFEFF/* [ */ { "b": "B" }' })]);
  expect([fmt.context('en').message('a'), fmt.context('en').bundle('mail').message('b')]).toEqual(['A', 'B']);
  for (const name of ['messages_de.json', 'mail_de.json', 'de/mail.json'])
    expect(errorOf(() => fmtFrom([folderWith({ ...files, [name]: '[1]' })])).message).toContain('must hold an object');
});
