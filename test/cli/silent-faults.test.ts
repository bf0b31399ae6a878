import { check } from '../support/check';
import { cli, environmentWith, fmtWith, folderWith } from '../support/fixtures';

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

test("i18next's old plurals are found, unless a view asks for the key itself", () => {
  const texts = {
    a: 'x',
    a_plural: 'x',
    b_0: '{{count}}',
    b_1: '{{count}}',
    c: 'x',
    c_plural: 'x',
    step_0: 'x',
    step_1: '%s',
  };
  const files = { 'locales/messages.json': JSON.stringify(texts), 'views/a.njk': '{{ t("c_plural") }}{{ t(key) }}' };
  expect(check(files, '--syntax', 'i18next').findings.map(({ key, message }) => [key, message])).toEqual([
    ['a_plural', expect.stringContaining('Rename a to a_one, and this key to a_other')],
    ['b_0', expect.stringContaining('b_few')],
    ['step_1', expect.stringContaining('Write {{name}}')],
  ]);
  expect(check(files, '--only', 'old-plural').findings).toEqual([]);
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

test('a compared message is reported just where messageText would give another page', () => {
  const VIEWS = [
    '{{ ("yes" | M) === "Yes" }}',
    '{{ ("yes" | M | lower) !== "yes" }}',
    '{{ ("yes" | M) == ("yes" | M) }}',
    '{{ ("yes" | M) in ["Yes"] }}',
    '{{ "Y" in ("yes" | M) }}',
    '{{ ("yes" | M) is eq("Yes") }}',
    '{% switch "yes" | M %}{% case "Yes" %}x{% endswitch %}',
    '{% if "none" | M %}x{% endif %}',
    '{% if true and ("none" | M) %}x{% endif %}',
    '{% set a = "none" | M %}{% if true %}{{ "x" if a }}{% endif %}',
    '{{ not ("none" | M) }}',
    '{{ ("none" | M) or "x" }}',
    '{{ "none" | M | default("x", true) }}',
    '{{ ("yes" | M) == "Yes" }}',
    '{% if "none" | M | length %}x{% endif %}',
    '{{ missing or ("yes" | M) }}',
    '{% if true %}{% set b = "yes" | M %}{% endif %}{% if b %}x{% endif %}',
    '{% set c = ("yes" | M) if true %}{% if c %}x{% endif %}',
  ];
  const env = environmentWith(fmtWith({ '': { yes: 'Yes', none: '' } }).fmt);
  const page = (view, filter) => env.renderString(view.replaceAll('M', filter), {});
  const differing = VIEWS.filter((view) => page(view, 'message') !== page(view, 'messageText'));
  const { findings } = check({
    'locales/messages.properties': 'yes=Yes\nnone=',
    'views/page.njk': VIEWS.join('\n').replaceAll('M', 'message'),
  });
  expect(differing).toHaveLength(13);
  expect([...new Set(findings.map(({ code, line }) => `${code} ${VIEWS[line - 1]}`))]).toEqual(
    differing.map((view) => `message-compared ${view}`),
  );
});

test('files of formats that are not read are named', () => {
  const files = { 'locales/de.po': '', 'locales/fr/app.xlf': '', 'locales/app_es.arb': '' };
  expect(check(files).findings[0].message).toMatch(/app_es\.arb.*de\.po.*app\.xlf/);
  const { stdout } = cli(folderWith({ ...files, 'locales/messages.properties': 'a=A' }), 'check');
  expect(stdout).toMatch(/not read: .*app_es\.arb.*de\.po.*app\.xlf/);
});
