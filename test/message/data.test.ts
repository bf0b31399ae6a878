import fc from 'fast-check';
import { LocalizableMessage, memorySource, msg } from '../../src';
import { environmentWith, fmtFrom, SEEDED } from '../support/fixtures';
import { shapeOf } from '../support/html';

const SECRET = '<a href="https://example.org/">SECRET</a>';
const TEXTS = {
  java: { one: '<b>{v}</b>', first: '<b>{0}</b>', all: '<b>{v, list}</b>', twice: '{0}{0}' },
  i18next: { one: '<b>{{v}} $t(inner)</b>', first: '<b>{{0}}</b>', all: '<b>{{v, list}}</b>', inner: '{{v.name}}' },
};

function setUp(syntax) {
  const messages = { ...TEXTS[syntax], to: '<b>[x]</b>', secret: SECRET };
  const other = { one: SECRET, first: SECRET, inner: SECRET };
  const { fmt, problems } = fmtFrom([memorySource({ messages: { en: messages }, other: { en: other } })], { syntax });
  return { fmt, problems, env: environmentWith(fmt) };
}

const word = fc.constantFrom('secret', 'other', '$t(secret)', '$t(other:one)', '{0}', '{{v}}', '<img src=x>', 'fr');
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    word,
    fc.jsonValue({ maxDepth: 1 }),
    fc.array(tie('json'), { maxLength: 3 }),
    // What the library itself would give a meaning to.
    fc.record({ version: fc.constant(1), key: word }),
    fc.record({ __keywords: fc.constant(true), bundle: word }),
    fc.record({ val: word, html: word, length: fc.nat(9), trust: fc.constant('code') }),
    fc.dictionary(fc.constantFrom('name', 'v', 'ns', 'lng', 'defaultValue', 'replace', '__proto__'), tie('json')),
  ),
}));

const TEMPLATES = [
  '{% message "one", v=sent %}',
  '{{ "one" | message({ v: sent }) }}',
  '{{ "one" | message(replace=sent, v=1) }}',
  '{% message "first", sent, 0 %}',
  '{% message "first" %}{% param sent %}{% param 0 %}{% endmessage %}',
  '{% message "all", v=[sent, "a"] %}',
  '<b>{{ [sent, "a"] | formatList }}</b>',
  '<b>{% message "none", default=sent, v=sent %}</b>',
  '<b>{{ "none" | message(defaultValue=sent, v=1) }}</b>',
  '{{ "to" | message | replace("[x]", sent) }}',
  '{{ "to" | message | truncate(1, true, sent) }}',
];

test.each([
  ['java', [...TEMPLATES, '{{ "one" | message(sent) }}']],
  // There, an object in last place holds the options, as it does for i18next's t.
  ['i18next', TEMPLATES],
])("in the syntax %s, a visitor's JSON adds no markup and reads no other key", (syntax, templates) => {
  const { fmt } = setUp(syntax);
  const env = environmentWith(fmt, { ...templates });
  fc.assert(
    fc.property(fc.nat(templates.length - 1), json, (index, value) => {
      const html = env.render(String(index), { sent: JSON.parse(JSON.stringify(value)) });
      expect(html).not.toContain('SECRET');
      expect(shapeOf(html)).toEqual(shapeOf('<b></b>'));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('a few nested messages cannot fill the memory, even as a stored key', () => {
  const { fmt, problems } = setUp('java');
  const large = () => Array.from({ length: 17 }).reduce((inner) => msg('twice', inner), 'x');
  const sent = JSON.parse(JSON.stringify(msg('all', { v: Array.from({ length: 90 }, large) })));
  expect([fmt.context().message(sent), problems[0].code]).toEqual([TEXTS.java.all, 'limit-exceeded']);
});

test('a default cannot repeat an argument without end', () => {
  const { env, problems } = setUp('java');
  const render = (count) => env.renderString('{% message "none", "a", default=sent %}', { sent: '{0}'.repeat(count) });
  expect([render(200), render(201)]).toEqual(['a'.repeat(200), '{0}'.repeat(201)]);
  expect(problems).toMatchObject([{ code: 'limit-exceeded' }]);
});

test('a stored message is an argument again once fromJSON has read it', () => {
  const stored = JSON.parse(JSON.stringify(msg('to')));
  expect(setUp('java').fmt.context().message('twice', LocalizableMessage.fromJSON(stored))).toBe(
    '<b>[x]</b><b>[x]</b>',
  );
});

test("in i18next's syntax, a class's values are read beside keywords", () => {
  class Visit {
    #name = 'Ada';
    get name() {
      return this.#name;
    }
  }
  const messages = { en: { k_one: '{{name}}, once', k_other: '{{name}}, {{count}} times' } };
  const { fmt } = fmtFrom([memorySource({ messages })], { syntax: 'i18next' });
  const template = '{% message "k", visit, count=2 %} {{ "k" | message(visit, count=1) }}';
  expect(environmentWith(fmt).renderString(template, { visit: new Visit() })).toBe('Ada, 2 times Ada, once');
});
