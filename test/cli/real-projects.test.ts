import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, folderWith, ROOT } from '../support/fixtures';

const text = (files, ...args) => cli(folderWith(files), 'check', ...args);

/** Gives `severity code key` for each finding. */
function check(files, ...args) {
  return JSON.parse(text(files, '--format', 'json', ...args).stdout).map(
    ({ severity, code, key }) => `${severity} ${code} ${key}`,
  );
}

test('it fails without a bundle, and names the files that it skipped', () => {
  const { status, stdout } = text({ 'locales/logback.xml': '<configuration/>' }, '--skip', 'no-bundle');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/No bundle was found.*logback\.xml/)]);
});

test('a missing source language is said once', () => {
  expect(check({ 'locales/messages_de.properties': 'a=1\nb=2', 'locales/messages_fr.properties': 'a=1' })).toEqual([
    'warning no-source null',
  ]);
});

test("it points to i18next's syntax, and then knows its plurals, namespaces and key functions", () => {
  const files = {
    'locales/en/common.json':
      '{ "hi": "Hi {{name}} $t(inner)", "inner": "x", "n_one": "one", "n_other": "{{count}}", "idle": "x" }',
    'locales/en/mail.json': '{ "subject": "x", "body": "x" }',
    'locales/pl/common.json':
      '{ "hi": "{{nmae}}", "inner": "x", "n_one": "{{count}}", "n_many": "{{count}}", "idle": "x" }',
    'locales/pl/mail.json': '{ "subject": "", "body": "x" }',
    'views/page.njk':
      '{{ t("hi", { name: 1 }) }}{{ "n" | translate({ count: 1 }) }}{{ t("mail:subject") }}{{ t("mail.body") }}{{ t("gone") }}',
  };
  expect(check(files, '--basename', 'common')).toContain('warning wrong-syntax hi');
  expect(
    check(
      files,
      '--basename',
      'common',
      '--syntax',
      'i18next',
      '--key-function',
      't',
      '--key-function',
      'translate',
    ).sort(),
  ).toEqual([
    'error extra-placeholder hi',
    'error missing-key gone',
    'warning dropped-placeholder hi',
    'warning empty-translation subject',
    'warning untranslated n_few',
    'warning unused-key idle',
  ]);
});

test("a placeholder that a browser fills is none of the message's, and a skipped one is an error only if a view proves it", () => {
  const files = {
    'locales/messages.properties': 'left=%{count} left\ngap={0} {2}',
    'locales/messages_de.properties': 'left=noch %{count} von %{max}\ngap={0} {1} {2}',
  };
  expect(check(files)).toEqual(['warning extra-placeholder gap']);
  const views = { 'views/page.njk': '{% message "left" %}{% message "gap", 1 %}' };
  expect(check({ ...files, ...views }).sort()).toEqual(['error extra-placeholder gap', 'error too-few-arguments gap']);
});

test('untranslated keys are summed up by file, and findings can be chosen', () => {
  const files = {
    'locales/messages.properties': 'a=A\nb=B\nc=C',
    'locales/messages_de.properties': 'a=\nold=x',
    'locales/messages_fr.properties': 'a=x',
  };
  expect(text(files).stdout).toMatch(
    /messages_de.properties:1: warning: 2 keys are untranslated[^]*messages +de +0\/3/,
  );
  expect(check(files, '--locale', 'de', '--skip', 'untranslated')).toEqual([
    'warning empty-translation a',
    'warning unused-key old',
  ]);
  expect(check(files, '--only', 'unused-key')).toEqual(['warning unused-key old']);
  expect(text(files, '--only', 'unused')).toMatchObject({ status: 2, stderr: expect.stringContaining('"unused-key"') });
});

test('each place that a message must not reach is found, with what to use there', () => {
  const CASES = [
    // The code, a view, its harmless twin, and what the finding must name.
    [
      'message-in-script',
      '<script>go("{{ "plain" | message }}")</script>',
      '<script>go("{{ "plain" | messageJs }}")</script>',
      'messageJs',
    ],
    [
      'message-in-script',
      '<a onclick="go(\'{% message "plain" %}\')"></a>',
      '<a title="{% message "plain" %}"></a>',
      'messageJs',
    ],
    [
      'markup-in-attribute',
      '<a title="{% message "rich" %}"></a>',
      '<a title="{{ "rich" | messageText }}"></a>',
      'messageText',
    ],
    ['message-as-text', '{{ ("plain" | message) ~ "!" }}', '{{ ("plain" | messageText) ~ "!" }}', 'messageText'],
    ['message-as-text', '{% set m = "plain" | message %}{{ "!" + m }}', '{{ "plain" | message }}', 'messageText'],
    ['message-as-text', '{{ ["plain" | message] | join }}', '{{ ["plain" | message] | formatList }}', 'messageText'],
    ['unused-argument', '{% message "plain", text="x" %}', '{% message "plain", default="x" %}', 'default='],
    ['unused-argument', '{% message "plain", arguments=all %}', '{% message "plain", params=all %}', 'params='],
  ];
  const findingsFor = (column) => {
    const files = {
      'locales/messages.properties': 'plain=Plain\nrich=<b>Rich</b>',
      'views/page.njk': CASES.map((row) => row[column]).join('\n'),
    };
    return JSON.parse(text(files, '--format', 'json').stdout).map(({ code, line, message }) => [code, line, message]);
  };
  expect(findingsFor(1)).toEqual(
    CASES.map(([code, , , named], index) => [code, index + 1, expect.stringContaining(named)]),
  );
  expect(findingsFor(2)).toEqual([]);
});

test('the new formats are known to the checker', () => {
  const files = {
    'locales/messages.properties':
      'good={0, list, or} {1, relative} {2, number, ::currency/EUR} {3, date, ::yMMMd}\nbad={0, number, ::bogus}',
    'views/page.njk': '{% formatList all, stlye="short" %}',
  };
  expect(check(files)).toEqual(['error broken-message bad', 'error broken-view null']);
});

test("the types know i18next's keys and values, and the new kinds of argument", () => {
  const declarationsOf = (files, ...args) => {
    const folder = folderWith(files);
    expect(cli(folder, 'types', ...args).status).toBe(0);
    return readFileSync(join(folder, 'fmt-messages.d.ts'), 'utf8');
  };
  expect(
    declarationsOf({ 'locales/en.json': '{ "n_one": "{{name}}", "n_other": "{{name}}" }' }, '--syntax', 'i18next'),
  ).toMatch(/"n": \[.*"?count"?: .*\]/);
  expect(declarationsOf({ 'locales/messages.properties': 'k={0, list} {1, relative}' })).toMatch(
    '"k": [Iterable<Value>, Time]',
  );
});

test('--version prints the version', () => {
  expect(cli(ROOT, '--version').stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version,
  );
});

test("with i18next's syntax, t and translate are known unasked, and so are their groups", () => {
  const files = {
    'locales/en.json':
      '{ "steps": ["a", "b"], "foot": { "a": "x" }, "hi": "x", "page": { "title": "x" }, "idle": "x" }',
    'views/page.njk': `{% for step in "steps" | translate({ returnObjects: true }) %}{% endfor %}
      {{ t("foot") }} {{ t(["absent", "hi"]) }} {{ t(["no", "nor"]) }} {{ "gone" | t }} {{ t("title", { keyPrefix: "page" }) }}
      {{ t("A finished text") }} {{ t("other", "Default") }} {% if exists("maybe") %}{{ t("maybe") }}{% endif %}`,
  };
  const missing = ['no', 'nor', 'gone'].map((key) => `error missing-key ${key}`);
  expect(check(files, '--syntax', 'i18next')).toEqual([
    'warning unused-key idle',
    'error group-as-text foot',
    ...missing,
  ]);
  expect(check(files, '--syntax', 'i18next', '--key-function', 't')).not.toContain('error group-as-text foot');
});
