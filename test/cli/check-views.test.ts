import { check } from '../support/check';
import { environmentWith, fmtWith } from '../support/fixtures';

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
