import { check } from '../support/check';
import { projectWith } from '../support/translators';

async function warningsOf(files, ...flags) {
  const { output } = await projectWith(files, ...flags).run(
    'check',
    '--format',
    'json',
    '--only',
    'form-without-count',
  );
  return JSON.parse(output).map(({ message }) => /used for (.*?)\./.exec(message)[1]);
}

test.each([
  ['ru', '{n, plural, one {Один питомец} other {# питомца}}', ['1, 21 and 31']],
  ['fr', '{n, plural, one {Un animal} other {# animaux}}', ['0 and 1']],
  ['fr', '{n, plural, =0 {Aucun} one {Un animal} other {# animaux}}', []],
  ['de', '{n, plural, one {Ein Tier} other {# Tiere}}', []],
  ['ru', '{n, plural, =1 {Один питомец} one {{n, number} питомец} other {# питомца}}', []],
  ['ru', '{n, plural, one {питомец} other {питомца}}', []],
])('in %s, %s lacks a number for %j', async (language, text, counts) => {
  expect(await warningsOf({ [`messages_${language}.properties`]: `k=${text}` })).toEqual(counts);
});

test("so may one of i18next's keys", async () => {
  const files = {
    'en.json': '{ "pet_one": "One pet", "pet_other": "{{count}} pets" }',
    'ru.json': '{ "pet_one": "Один питомец", "pet_few": "{{count}} питомца" }',
    'fr.json': '{ "pet_zero": "Aucun", "pet_one": "Un animal", "pet_other": "{{count}} animaux" }',
  };
  expect(await warningsOf(files, '--syntax', 'i18next')).toEqual(['1, 21 and 31']);
});

test('a plural that came back incomplete is handed off again', async () => {
  const project = projectWith({
    'messages.properties': 'k={n, plural, one {# pet} other {# pets}}',
    'messages_ru.properties': 'k={n, plural, one {# питомец} other {# питомца}}',
  });
  expect(await project.handoff('ru.csv', '--locale', 'ru')).toMatch(
    /"k\[one\]","# pet","# питомец"[^]*"k\[few\]","# pets",,/,
  );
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
