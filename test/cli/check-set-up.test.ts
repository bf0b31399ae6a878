import { check } from '../support/check';

/** Checks an i18next project whose default namespace is `common`. */
function summaryOf(files, i18next = {}, ...flags) {
  const texts = {
    'locales/en/common.json': JSON.stringify({ yes: 'Yes' }),
    'locales/en/cart.json': JSON.stringify({ title: 'Cart', pay: 'Pay $t(yes)' }),
  };
  const config = JSON.stringify({ options: { syntax: 'i18next', basename: 'common' }, i18next });
  return check({ ...texts, 'fmt-tags.config.json': config, ...files }, ...flags).summary;
}
const missingIn = (view, i18next, files) =>
  summaryOf({ 'views/a.njk': view, ...files }, i18next, '--only', 'missing-key').map((each) => each.split(' ')[2]);

test("the checker follows asI18next's separator and fallback namespace", () => {
  const view = '{{ t("yes") }}{{ t("cart::title") }}{{ t("cart::yes") }}{{ t("cart::gone") }}';
  expect(missingIn(view, { nsSeparator: '::', fallbackNS: 'common' })).toEqual(['cart::gone']);
  expect(missingIn(view, { nsSeparator: '::' })).toEqual(['cart::yes', 'cart::gone']);
});

test("a view whose keys are all in another namespace has a t of its own, but not one that also needs the default's", () => {
  expect(missingIn('{{ t("title") }}{{ t("pay") }}{{ t("common:yes") }}{{ t("titel") }}')).toEqual(['titel']);
  expect(missingIn('{{ t("title") }}{{ t("yes") }}')).toEqual(['title']);
  expect(summaryOf({ 'views/a.njk': '{{ t("title") }}{{ t("pay") }}' })).toEqual([]);
});

test('a finished text is no missing key, unless the keys look like it', () => {
  const view = ['N225', 'Overdue', '(late)', '£10', '/help', 'gone', 'Yes', 'PAGE.N225']
    .map((text) => `{{ t("${text}") }}`)
    .join('');
  expect(missingIn(view)).toEqual(['gone', 'Yes', 'PAGE.N225']);
  expect(missingIn('{{ t("N225") }}', {}, { 'locales/en/common.json': '{ "N1": "x", "yes": "x" }' })).toEqual(['N225']);
});

test("a context's variant has its own placeholders", () => {
  const files = {
    'locales/en/common.json': JSON.stringify({ yes: 'x', sent: 'To {{name}}', sent_failed: 'Not sent: {{why}}' }),
    'views/a.njk': '{{ t("sent", { context: "failed", why: w }) }}\n{{ t("sent", { context: c }) }}',
  };
  expect(summaryOf(files, {}, '--skip', 'unused-key')).toEqual(['too-few-arguments a.njk:2 sent']);
});

test('with --code, a key in a variable does not hide the unused ones', () => {
  const keys = ['invalid.amount', 'form.name', 'help.a.one', 'PAGE.TITLE', 'idle'];
  const files = {
    'locales/messages.properties': keys.map((key) => `${key}=x`).join('\n'),
    'views/a.njk':
      '{% message fault %}{% macro field(label) %}{% message label %}{% endmacro %}{{ field("form.name") }}',
    'src/app.js': "msg('invalid.amount'); const HELP = 'help.a.'; use(`${page}TITLE`);",
  };
  expect([check(files).summary, check(files, '--code', 'src').summary]).toEqual([
    [],
    ['unused-key messages.properties:5 idle'],
  ]);
});

test('t splits a key only at its separator, and message only at a colon', () => {
  const view =
    '{{ t("cart::title") }}{{ t("cart:title") }}{{ t("cart.title") }}{% message "cart:pay" %}{% message "cart::pay" %}';
  expect(missingIn(view, { nsSeparator: '::' })).toEqual(['cart:title', 'cart.title', 'cart::pay']);
  expect(missingIn('{{ t("cart:title") }}', { nsSeparator: false })).toEqual(['cart:title']);
});

test('a stray comma does not make a key a finished text', () => {
  expect(missingIn('{{ t("cart:title,") }}{{ t("yes;") }}{{ t("1,000") }}')).toEqual(['cart:title,', 'yes;']);
});

test('arguments are judged by the text that the call prints', () => {
  const files = {
    'locales/en/common.json': JSON.stringify({ hi: 'Hi' }),
    'locales/en/cart.json': JSON.stringify({ hi: 'Hi {{name}}', sent: 'Sent', sent_failed: 'No: {{why}}' }),
    'views/a.njk': '{{ t("cart:hi", { x: 1 }) }}\n{{ t("cart:sent", { context: "failed" }) }}',
  };
  expect(summaryOf(files, { fallbackNS: 'common' }, '--only', 'too-few-arguments')).toEqual([
    'too-few-arguments a.njk:1 cart:hi',
    'too-few-arguments a.njk:2 cart:sent',
  ]);
});

test('a forgotten namespace is found where the view writes it out, or no code makes a t', () => {
  expect(missingIn('{{ t("cart:title") }}{{ t("pay") }}')).toEqual(['pay']);
  const withCode = (code) =>
    summaryOf({ 'views/a.njk': '{{ t("pay") }}', 'src/a.js': code }, {}, '--code', 'src', '--only', 'missing-key');
  expect(withCode('res.render("a")')).toEqual(['missing-key a.njk:1 pay']);
  expect(withCode('res.render("a", { t: (key) => req.t(`cart:${key}`) })')).toEqual([]);
  expect(withCode('pass(req.i18n.getFixedT(null, "cart"))')).toEqual([]);
});
