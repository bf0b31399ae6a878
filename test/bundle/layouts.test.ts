import { errorOf, fmtFrom, folderWith } from '../support/fixtures';

function load(files, options = {}) {
  const { fmt, problems } = fmtFrom([folderWith(files)], options);
  const textOf = (locale, key = 'k', basename = undefined) => fmt.context({ locale, basename }).message(key);
  return { fmt, textOf, codes: () => problems.map(({ code }) => code), problems };
}

const CONTENT = {
  json: (text) => `{ "k": "${text}" }`,
  yml: (text) => `k: ${text}`,
  properties: (text) => `k=${text}`,
};

describe.each(Object.keys(CONTENT))('.%s files', (extension) => {
  test.each([
    ['LANG', 'messages'],
    ['LANG/common', 'common'],
    ['LANG/a/b', 'a.b'],
    ['common.LANG', 'common'],
  ])('named %s hold the bundle %s', (stem, basename) => {
    const files = ['en', 'pt-BR'].map((tag) => [`${stem.replace('LANG', tag)}.${extension}`, CONTENT[extension](tag)]);
    const { fmt, textOf, codes } = load(Object.fromEntries(files), { basename });
    expect([fmt.locales, textOf('pt-BR'), textOf('ja'), codes()]).toEqual([
      ['en', 'pt-BR'],
      'pt-BR',
      'en',
      ['fallback-used'],
    ]);
  });
});

test("a Java package named like a language keeps its meaning, and Java's names win", () => {
  const { textOf } = load({
    'de/acme/messages.properties': 'k=root',
    'messages.properties': 'k=home',
    'de.json': '{ "k": "other" }',
    'common_de.properties': 'k=Java',
    'de/common.json': '{ "k": "other" }',
  });
  expect([textOf('fr', 'k', 'de.acme.messages'), textOf('de'), textOf('de', 'k', 'common')]).toEqual([
    'root',
    'home',
    'Java',
  ]);
});

test("YAML's scalars are texts as written, and Rails' language key is dropped", () => {
  const { fmt } = load({
    'no.yml':
      'no:\n  a: no\n  b: 1.10\n  c: 007\n  base: &base { d: x }\n  more:\n    <<: *base\n  list: [y, n]\n  none: ~',
  });
  const context = fmt.context('nb');
  expect(Object.fromEntries(context.keys().map((key) => [key, context.message(key)]))).toEqual({
    ...{ a: 'no', b: '1.10', c: '007' },
    ...{ 'base.d': 'x', 'more.d': 'x', 'list.0': 'y', 'list.1': 'n' },
  });
});

test('an invalid YAML file is named with its line, and aliases cannot multiply without end', () => {
  expect(errorOf(() => load({ 'en.yml': 'a: x\nb: "open\nc: y' }))).toMatchObject({
    code: 'malformed-file',
    line: expect.any(Number),
  });
  const levels = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`)}]`,
  );
  expect(errorOf(() => load({ 'en.yml': ['l0: &l0 x', ...levels].join('\n') })).message).toContain('past the limit');
});

test("other programs' files are skipped, and none that was ignored before stops the start", () => {
  const { fmt, textOf } = load({
    'messages.properties': 'k=root',
    'messages_de.properties': 'k=de',
    'logback.xml': '<configuration><broken></configuration>',
    'application.yml': 'a: @build.version@\n---\nb: [',
    'messages_de.yml': 'k: yaml',
    'messages_fr.yml': 'k: [',
  });
  expect([fmt.locales, textOf('de')]).toEqual([['de', 'en'], 'de']);
});

test('basenames reads only the bundles that it names', () => {
  const files = { 'messages.properties': 'k=x', 'application.properties': 'k=secret', 'package.json': '{ broken' };
  expect(load(files, { basenames: ['messages'] }).textOf('en', 'k', 'application')).toBe('???k???');
});

test.each([
  ['sr@latin', 'sr-Latn'],
  ['ca@valencia', 'ca-valencia'],
  ['kmr', 'kmr'],
  ['prs', 'prs'],
  ['en_IE_EURO', 'en_IE_EURO'],
])('messages_%s is found for %s', (suffix, locale) => {
  expect(load({ 'messages.properties': 'k=root', [`messages_${suffix}.properties`]: 'k=own' }).textOf(locale)).toBe(
    'own',
  );
});

test('a language may have a file under its old and its new code, if they agree', () => {
  const withOld = (text) => () => load({ 'messages_he.properties': 'k=x', 'messages_iw.properties': text });
  expect(withOld('k=x')().textOf('he')).toBe('x');
  expect(errorOf(withOld('k=y')).code).toBe('duplicate-file');
});

test('a default bundle that does not exist is named, with those that do', () => {
  const { textOf, problems } = load({ 'en/common.json': '{ "k": "x" }', 'cy/common.json': '{ "k": "y" }' });
  textOf('en');
  expect(problems).toMatchObject([
    { code: 'missing-key', message: expect.stringMatching(/no bundle "messages".*"common"/) },
  ]);
});

test.each([
  ['ru', ['legacy-encoding']],
  ['pl', ['legacy-encoding']],
  ['de', []],
])('a file for %s that is not UTF-8 is reported as %j', (language, codes) => {
  expect(load({ [`messages_${language}.properties`]: Buffer.from('k=\xEF\xF0\xE8', 'latin1') }).codes()).toEqual(codes);
});

test("skipEmpty skips an empty translation, but not the root's", () => {
  const files = { 'messages.properties': 'k=root\nblank=', 'messages_de.properties': 'k=\nblank=' };
  const textsWith = (skipEmpty) => ['k', 'blank'].map((key) => load(files, { skipEmpty }).textOf('de', key));
  expect([textsWith(false), textsWith(true)]).toEqual([
    ['', ''],
    ['root', ''],
  ]);
});

test("CLDR's parents and the fallbacks are tried key by key, before the root", () => {
  const { textOf } = load(
    {
      'messages.properties': 'a=root\nb=root\nc=root',
      'messages_es.properties': 'a=es\nb=es',
      'messages_es_419.properties': 'a=419',
      'messages_ca.properties': 'a=ca',
      'messages_no.properties': 'a=no',
    },
    { fallbacks: { ca: ['es'] } },
  );
  expect(
    ['es-MX', 'es-ES', 'ca', 'nn'].map((locale) => ['a', 'b', 'c'].map((key) => textOf(locale, key)).join()),
  ).toEqual(['419,es,root', 'es,es,root', 'ca,es,root', 'no,root,root']);
});

test('a rare language is told from a word by its region, or by being listed', () => {
  const files = Object.fromEntries(['en', 'pap-AW', 'sms'].map((name) => [`${name}.json`, '{ "k": "x" }']));
  expect(load(files).fmt.locales).toEqual(['en', 'pap-AW']);
  expect(load({ 'pap.json': '{ "k": "x" }' }, { locales: ['pap'] }).textOf('pap')).toBe('x');
});
