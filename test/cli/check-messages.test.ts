import { check } from '../support/check';

const json = (texts) => JSON.stringify(Object.fromEntries(texts.map((text, index) => [`k${index}`, text])));
const findingsIn = (texts, ...args) => check({ 'locales/messages.json': json(texts) }, ...args).findings;

test('what is meant as a placeholder and prints as written gets advice', () => {
  const CASES = [
    ['%s has %d', 'foreign-placeholder', 'Write {0} and {1}.'],
    ['%2$s, %1$.2f', 'foreign-placeholder', 'Write {1} and {0}.'],
    ['%d件', 'foreign-placeholder', 'Write {0}.'],
    ['Hi %{name}', 'foreign-placeholder', 'Write {name}.'],
    ['Hi %(name)s', 'foreign-placeholder', 'Write {name}.'],
    ['{n, numbr}', 'unknown-type', 'the nearest is "number"'],
    ['{0, select, other {{n, dat, short}}}', 'unknown-type', 'the nearest is "date"'],
    ['{n, currency}', 'unknown-type', 'Write {n, number, currency}.'],
    [`<a onclick="go('')">x</a>`, 'apostrophe', "write ''''"],
    [`<a onclick="go('a', ''); x.value=''">x</a>`, 'apostrophe', "write ''''"],
  ];
  expect(findingsIn(CASES.map(([text]) => text)).map(({ code, message }) => [code, message])).toEqual(
    CASES.map(([, code, advice]) => [code, expect.stringContaining(advice)]),
  );
});

test('their harmless twins raise no alarm', () => {
  const TEXTS = [
    ...['100% sure', '100%ige', '50%s', '5 % de', 'You have %{count} left', '%{0}', '100%% sure', '%d/%m/%Y'],
    ...['https://example.com/a%20d%2f%d0%b0%3d', "Write '{n, numbr}'", '{n, number}', 'a { color: red, blue }'],
    ...[`<a onclick="go('''')">x</a>`, `<a onclick="go(''a '' + b)">x</a>`, `<a title="It''s">x</a>`],
  ];
  expect(findingsIn(TEXTS)).toEqual([]);
  expect(check({ 'locales/messages_tr.properties': 'a=%{share}' }, '--fallback-locale', 'tr').findings).toEqual([]);
  expect(findingsIn([`<a onclick="go('')">x</a>`, '{n, numbr}'], '--syntax', 'i18next')).toEqual([]);
});

test.each([
  ['female male', 'femme male', true],
  ['female', 'Female', true],
  ['female male', 'female', false],
  ['female', 'female neuter', false],
  ['male', 'female', false],
  ['', 'femme', false],
])('a select of "%s" that becomes one of "%s" was translated: %s', (source, translation, isFault) => {
  const text = (keys) => `a={g, select, ${keys.replace(/\w+/g, '$& {x}')} other {y}}`;
  const files = { 'locales/messages.properties': text(source), 'locales/messages_fr.properties': text(translation) };
  expect(check(files).summary).toEqual(isFault ? ['translated-select-key messages_fr.properties:1 a'] : []);
});
