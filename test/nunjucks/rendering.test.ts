import { promisify } from 'node:util';
import nunjucks from 'nunjucks';
import { memorySource } from '../../src';
import { environmentWith, errorOf, fmtFrom } from '../support/fixtures';

const LANGUAGES = ['de', 'en', 'fr', 'ja'];

function setUp(views = {}, options = {}) {
  const messages = Object.fromEntries(
    LANGUAGES.map((language) => [language, { k: language, pair: '{0}+{1}', 'a&b': 'amp' }]),
  );
  const { fmt } = fmtFrom([memorySource({ messages, other: { '': { k: 'other', 'p.k': 'prefixed' } } })]);
  const env = environmentWith(fmt, views, options);
  // Resumes all waiting renders in one callback, as a batching loader does.
  const waiting = [];
  const flush = () =>
    waiting
      .splice(0)
      .reverse()
      .forEach((resume) => resume());
  env.addFilter('later', (value, done) => waiting.push(() => done(null, value)) === 1 && setImmediate(flush), true);
  const render = (template, variables = {}) =>
    promisify(env.renderString.bind(env))(template, { fmt: fmt.context('de'), ...variables }, {});
  return { fmt, env, render };
}

test('of 2,000 overlapping renders, none comes out in the wrong language', async () => {
  const { fmt, env } = setUp({
    layout: '{{ "" | later }}{% message "k" %} {% block main %}{% endblock %} {{ fmt.lang }}',
    macros: '{% macro word() %}{{ "k" | message }} {{ fmt.lang }}{% endmacro %}',
    part: '{{ "" | later }}{% message "k" %}',
    page: '{% extends "layout" %}{% block main %}{% import "macros" as m %}{{ "" | later }}{{ m.word() }} {% include "part" %}{% endblock %}',
  });
  const wanted = Array.from({ length: 2000 }, (_, index) => LANGUAGES[index % 4]);
  const pages = await Promise.all(
    wanted.map((language) => promisify(env.render.bind(env))('page', { fmt: fmt.context(language) })),
  );
  expect(pages).toEqual(wanted.map((language) => Array(5).fill(language).join(' ')));
});

test.each([
  ['{% bundle "other" | later %}{{ "1" | later }}{% message "k" %}{% endbundle %}{% message "k" %}', '1otherde'],
  [
    '{% timeZone "GMT+2" %}{{ "1" | later }}{% formatDate 0, pattern="H" %}{% endtimeZone %}{% formatDate 0, pattern="H" %}',
    '120',
  ],
  [
    '{% sortedForEach x in "k,a&b" | later, varStatus="s" %}{{ x | later }}{{ s.count }}{{ loop.last }}{% endsortedForEach %}',
    'a&amp;b1falsek2true',
  ],
  [
    '{% message "pair" %}{% param "<" | later %}{% param %}{{ "<" | later }}{% endparam %}{% endmessage %}!',
    '&lt;+&lt;!',
  ],
  ['{% if true %}{% formatNumber var="n" %}{{ 1.5 | later }}{% endformatNumber %}{% endif %}{{ n }}', '1,5'],
  ['{% message "pair", "<" | later, 2 %}', '&lt;+2'],
])('async filters work in %s', async (template, expected) => {
  expect(await setUp().render(template)).toBe(expected);
});

test.each([
  ['{% formatNumber (1 + 2) * 3 %}', '9'],
  ['{{ "{#" }}{% message "pair" %}{% param 1 %}{% param 2 %}{% endmessage %}{# #}', '{#1+2'],
  ['{% if r/"/.test("") %}{% endif %}{% message "pair" %}{% param "%}" %}{% param 2 %}{% endmessage %}', '%}+2'],
  ['{% message "k" %}{{ "{% endmessage %}" }}{# {% endmessage %} #}', 'de{% endmessage %}'],
  [
    "{% message 'k' %}{% raw %}{% raw %}{{ '{% endraw %}{% endmessage %}{% endraw %}",
    "de{% raw %}{{ '{% endraw %}{% endmessage %}",
  ],
  ['{% message %}{{ "a&b" }}{% endmessage %}', 'amp'],
  ['{% message "pair" %} {# both #} {%- param 1 %}{% param 2 %}{% endmessage %}', '1+2'],
  [
    '{% macro m() %}{% message "pair" %}{% param 1 %}{% param %}2{% endparam %}{% endmessage %}{% endmacro %}{{ m() }}',
    '1+2',
  ],
  ['{% message "k", locale="fr" %} {% message "pair", 1.5, 2, locale="en" %} {% message "k" %}', 'fr 1.5+2 de'],
  ['{% bundle "other", prefix="p." %}{{ fmt.message("k") }}{% endbundle %} {{ fmt.message("k") }}', 'prefixed de'],
  ['{% setBundle "other" %}{{ fmt.lang }} {{ fmt.bundle("other").lang }}', 'de en'],
  ['{% for digits in [1, 2] %}{% formatNumber 1, minFractionDigits=digits %} {% endfor %}', '1,0 1,00 '],
  ['{% formatNumber 1234, groupingUsed="FALSE", type="Number", pattern="" %}', '1234'],
  ['{% parseDate "01.03.2024" %}', '2024-03-01T00:00:00.000Z'],
  ['{% setLocale "de_DE", variant="1901" %}{{ fmt.locale }}', 'de-DE-1901'],
  ['{{ fmt.formatNumber(0.5, type="percent") }} {{ 1 | formatNumber({ pattern: "00" }) }}', '50\u00A0% 01'],
])('%s', async (template, expected) => {
  expect(await setUp().render(template)).toBe(expected);
});

test('a bundle tag around a block covers it in a page that extends a layout, but no macro imported there', () => {
  const { env } = setUp({
    layout: '{% message "k" %} {% block main %}{% endblock %}',
    macros: '{% macro word() %}{% message "k" %}{% endmacro %}',
    page: '{% extends "layout" %}{% bundle "other" %}{% block main %}{% message "k" %} {% import "macros" as m with context %}{{ m.word() }}{% endblock %}{% endbundle %}',
  });
  expect(env.render('page')).toBe('en other en');
});

test('a page variable that an include sets reaches its includer', () => {
  const { env } = setUp({
    page: '{% include "part" %}{{ a }} {{ b }}',
    part: '{% message "k", var="a", scope="page" %}{% message "k", var="b" %}',
  });
  expect(env.render('page', { a: 'old', b: 'old' })).toBe('en old');
});

test('a render changes neither the context that it was given nor the next render', () => {
  const { fmt, env } = setUp({
    page: '{% message "k" %}{% setLocale "fr" %}{{ fmt.setLocale("ja") }}{% message "k" %}',
  });
  const context = fmt.context('de');
  expect([env.render('page', { fmt: context }), env.render('page'), env.render('page'), context.locale]).toEqual([
    'deja',
    'enja',
    'enja',
    'de',
  ]);
});

test('templates work however they were made', () => {
  const source = '{% message "k" %} {{ 1.5 | formatNumber }}';
  const { fmt, env } = setUp({ page: source });
  const variables = { fmt: fmt.context('de') };
  const precompiled = new Function(
    nunjucks.precompileString(source, { name: 'page', env, wrapper: ([{ template }]) => template }),
  )();
  const fromCode = fmt.install(new nunjucks.Environment(new nunjucks.PrecompiledLoader({ page: precompiled })));
  const pages = [
    env.renderString(source, variables),
    env.getTemplate('page').render(variables),
    nunjucks.compile(source, env).render(variables),
    fromCode.render('page', variables),
  ];
  expect(pages).toEqual(Array(4).fill('de 1,5'));
});

test('throwOnUndefined is not tripped by tags that print nothing', async () => {
  const { render } = setUp({}, { throwOnUndefined: true });
  const template =
    '{% setLocale "fr" %}{% bundle "other" %}{% endbundle %}{% formatNumber none %}{% parseDate "" %}{% message "k", var="m" %}{{ absent | formatDate }}{{ m }}';
  expect(await render(template)).toBe('fr');
  await expect(render('{{ absent }}')).rejects.toThrow('null or undefined');
});

test("loops behave as Nunjucks' own", () => {
  const page =
    '{% set total = 0 %}{% for a in [1, 2] %}{{ loop | dump }}{% for k, v in { x: 1, y: 2 } %}{{ k }}{{ loop | dump }}{% set total = total + v %}{% include "part" %}{% endfor %}' +
    '{{ loop.index }}{% set loop = none %}{% else %}-{% endfor %}{{ total }}{{ loop }}{% asyncEach b in [1, 2] %}{{ loop.revindex0 }}{% endeach %}';
  const views = { page, part: '{{ loop.length }}{% for c in [1] %}{{ loop.first }}{% endfor %}' };
  const plain = new nunjucks.Environment({ getSource: (path) => ({ src: views[path], path }) });
  expect(setUp(views).env.render('page')).toBe(plain.render('page'));
});

describe('install', () => {
  test('refuses a filter name that is taken, until it is renamed', () => {
    const { fmt } = fmtFrom([]);
    const env = new nunjucks.Environment().addFilter('formatDate', () => 'theirs');
    expect(errorOf(() => fmt.install(env))).toMatchObject({ code: 'filter-conflict', input: 'formatDate' });
    fmt.install(env, { rename: { formatDate: 'fmtDate' } });
    expect(env.renderString('{{ 0 | formatDate }} {{ 0 | fmtDate(pattern="y") }}', {})).toBe('theirs 1970');
  });
});

describe('an error names the template, the line, the tag and the bad value', () => {
  const BAD = '\n\n{% formatNumber "12abc" %}';

  test.each([
    ['a page', { page: BAD }, 'page'],
    ['an include', { page: '{% include "part" %}', part: BAD }, 'part'],
    ['a layout', { page: '{% extends "layout" %}', layout: BAD }, 'layout'],
    [
      'an imported macro',
      { page: '{% import "macros" as m %}{{ m.price() }}', macros: `{% macro price() %}${BAD}{% endmacro %}` },
      'macros',
    ],
    ['a body', { page: `{% message "k" %}{% param %}${BAD}{% endparam %}{% endmessage %}` }, 'page'],
    ['what follows an async filter', { page: `{{ 1 | later }}${BAD}` }, 'page'],
  ])('in %s', async (_where, views, template) => {
    const { env } = setUp(views);
    await expect(promisify(env.render.bind(env))('page', {})).rejects.toThrow(
      `(${template}) [Line 3, Column 4] formatNumber: "12abc"`,
    );
  });

  test.each([
    ['{% formatDate d, datestyle="long" %}', 'unknown attribute "datestyle"; the nearest is "dateStyle"'],
    ['{% formatDate d type="time" %}', 'put a comma'],
    ['{% formatDate d, "long" %}', 'only value'],
    ['{% formatDate d, value=d %}', 'given twice'],
    ['{% formatDate d, var=name %}', 'var must be'],
    ['{% formatDate d, scope="page" %}', 'scope needs var'],
    ['{% formatDate %}', 'endformatDate is missing'],
    ['{% setBundle %}', 'basename is missing'],
    ['{% sortedForEach items=x %}{% endsortedForEach %}', 'x in items'],
  ])('when %s compiles', (tag, reason) => {
    const { env } = setUp({ page: '{% extends "layout" %}', layout: `\n{% if false %}${tag}` });
    const { message } = errorOf(() => env.render('page'));
    expect(message).toMatch(/\(layout\) \[Line 2,/);
    expect(message).toContain(reason);
  });

  test('for a param without a message', () => {
    expect(errorOf(() => setUp({ page: '{% param 1 %}' }).env.render('page')).message).toContain(
      'param: it must stand in the body',
    );
  });
});
