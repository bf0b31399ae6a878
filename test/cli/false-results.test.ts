import { check } from '../support/check';

test('shop.pt_BR.yml beside shop.pt.yml is checked as a translation of shop', () => {
  const files = {
    'locales/shop.en.yml': 'hi: Hi',
    'locales/shop.pt.yml': 'hi: Olá',
    'locales/shop.pt_BR.yml': 'hi: Oi {0}',
  };
  const { findings } = check(files);
  expect(findings.map(({ code, locale }) => [code, locale])).toEqual([['extra-placeholder', 'pt-BR']]);
});

test.each([
  ['{% message "hi", gender=g %}{% message "at", a, b %}', []],
  ['{{ "hi" | message({ gender: g }) }}{{ "hi" | message(values) }}{{ fmt.message("at", a, b) }}', []],
  ['{% message "hi", gender=g %}{% message "hi" %}{% message "at", a %}', ['hi', 'at']],
  ['{{ key | message }}', ['hi', 'at']],
])('with the view %s, the arguments that only a translation has are unfilled in %j', (view, keys) => {
  const { findings } = check({
    'locales/messages.properties': 'hi=Welcome\nat=At {0}',
    'locales/messages_fr.properties': 'hi={gender, select, female {Bienvenue} other {Bienvenu}}\nat={0} {1}',
    'views/page.njk': view,
  });
  expect(findings.map(({ code, key }) => [code, key])).toEqual(keys.map((key) => ['extra-placeholder', key]));
});

test("what a view passes counts for each form of i18next's plural", () => {
  const files = {
    'locales/en.json': '{ "n_one": "one", "n_other": "{{count}}" }',
    'locales/de.json': '{ "n_one": "{{who}}", "n_other": "{{who}} {{count}}" }',
    'views/page.njk': '{{ t("n", { count: n, who: w }) }}',
  };
  expect(check(files, '--syntax', 'i18next').summary).toEqual([]);
});

test.each(['{% message "a" %}{% message "b" %}', '{{ key | message }}'])(
  'a key that only the translation has is not untranslated, with %s',
  (view) => {
    const files = {
      'locales/messages.properties': 'a=A',
      'locales/messages_de.properties': 'a=A\nb=B',
      'views/page.njk': view,
    };
    expect(check(files).summary).toEqual(['not-in-source messages_de.properties:2 b']);
  },
);
