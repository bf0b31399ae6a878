import express from 'express';
import fc from 'fast-check';
import { createInstance } from 'i18next';
import nunjucks from 'nunjucks';
import request from 'supertest';
import { memorySource } from '../../src';
import { asI18next } from '../../src/i18next';
import { errorOf, fmtFrom, folderWith, SEEDED } from '../support/fixtures';

const EN = {
  title: 'Phone',
  empty: '',
  hi: '<a title="{{name}}">{{- name}}</a> {{ user.name }} {{absent}}',
  hi_gift: 'For {{name}}',
  day_zero: 'no day',
  day_one: '{{count}} day',
  day_other: '{{count}} days',
  nested: '$t(hi) / $t(day, {"count": {{n}} }) / $t(mail:subject, {"name": "{{name}}!"}) / $t(none)',
  alias: '$t(steps)',
  formats: '{{n, number(minimumFractionDigits: 2)}} {{n, currency(EUR)}} {{names, list}} {{n, relativetime(week)}}',
  odd: '{{name, shout}} {{name, number}} {{when, datetime(dateStyle: long; timeZone: UTC)}} {{absent, number}}',
  steps: ['Wash {{name}}', 'Dry', 3],
  foot: { shown: false, columns: 2, none: null, 'GOV.UK': 'Dotted', nothing: [], links: [{ text: '$t(title)' }] },
  'flat.key': 'Flat',
};
const RESOURCES = {
  en: { common: EN, mail: { subject: 'Mail to {{name}}' } },
  de: {
    common: {
      title: 'Telefon',
      day_one: 'ein Tag',
      day_other: '{{count}} Tage',
      steps: ['Waschen'],
      foot: { none: null, columns: 1 },
    },
  },
};
const FILES = Object.fromEntries(
  Object.entries(RESOURCES).flatMap(([lng, all]) =>
    Object.entries(all).map(([ns, tree]) => [`${lng}/${ns}.json`, JSON.stringify(tree)]),
  ),
);

function setUp(options = {}, sources = [folderWith(FILES)]) {
  const { fmt, problems } = fmtFrom(sources, { syntax: 'i18next', basename: 'common' });
  return { fmt, problems, i18next: asI18next(fmt, options) };
}

test.each([{}, { escapeValue: false, returnObjects: true }, { nsSeparator: '.' }])(
  "with %j, t gives what i18next's gives",
  (options) => {
    const { escapeValue = true, ...others } = options;
    const peer = createInstance();
    peer.init({
      resources: RESOURCES,
      fallbackLng: 'en',
      ns: ['common', 'mail'],
      defaultNS: 'common',
      initAsync: false,
      interpolation: { escapeValue },
      ...others,
    });
    const { i18next } = setUp(options);
    const key = fc.constantFrom(
      ...[
        ...Object.keys(EN),
        'day',
        'steps.1',
        'foot.links',
        'foot.shown',
        'foot.none',
        'flat',
        'mail:subject',
        'mail.subject',
      ],
      ...['none', 'none:gone', 'Note: {{name}} is in', 'https://example.org/a', '', 'constructor'],
    );
    const values = fc.record(
      {
        name: fc.constantFrom('Ada', "<b>&/'", '$&', 0, null, undefined),
        user: fc.constant({ name: '<Grace>' }),
        n: fc.constantFrom(0, 1, -2, 1234.5),
        names: fc.constantFrom(['a', '<b>'], []),
        when: fc.constantFrom(new Date(0), 'soon'),
        count: fc.constantFrom(0, 1, 2, '1'),
        context: fc.constantFrom('gift', 'unknown'),
        returnObjects: fc.constant(true),
        interpolation: fc.constantFrom({ escapeValue: false }, { escapeValue: true }),
        formatParams: fc.constant({ n: { locale: 'fr', maximumFractionDigits: 2 } }),
      },
      { requiredKeys: ['n'], noNullPrototype: true },
    );
    fc.assert(
      fc.property(
        fc.constantFrom('en', 'de', 'de-CH'),
        fc.oneof(key, fc.tuple(fc.constantFrom('none', 'day', 'mail:gone'), key)),
        values,
        (lng, keys, given) => {
          expect(i18next.getFixedT(lng)(keys, given)).toEqual(peer.getFixedT(lng)(keys, given));
          // i18next says that a null exists, though its t skips it.
          if (![keys].flat().includes('foot.none'))
            expect(i18next.exists(keys, { ...given, lng })).toBe(peer.exists(keys, { ...given, lng }));
        },
      ),
      SEEDED,
    );
  },
);

test.each([
  [['steps', { joinArrays: '+', name: '<' }], 'Wash &lt;+Dry+3'],
  [['none', 'Hi {{name}}', { name: 'Ada' }], 'Hi Ada'],
  [['none', { defaultValue_one: 'a cup', defaultValue_other: '{{count}} cups', count: 2 }], '2 cups'],
  [['none', { returnObjects: true, defaultValue: ['{{n}}'], n: 1 }], ['1']],
  [['empty', { lngs: ['de'] }], 'empty'],
  [['subject', { ns: ['common', 'mail'], replace: { name: 'Ada' } }], 'Mail to Ada'],
  [['columns', { keyPrefix: 'foot' }], 2],
  [['none', '$t(title)'], '$t(title)'],
  [['See $t(title)'], 'See $t(title)'],
])('t(...%j) is %j', (args, expected) => {
  expect(setUp().i18next.t(...args)).toEqual(expected);
});

test('a missing key, a group and what is ignored are reported, but no finished text', () => {
  const { i18next, problems } = setUp();
  for (const key of ['none', 'Ada Lovelace', '', 'foot']) i18next.t(key);
  i18next.t('gone', 'Default');
  i18next.t('title', { postProcess: 'sprintf' });
  expect(problems).toMatchObject([{ code: 'missing-key', key: 'none' }, { key: 'foot' }, { code: 'invalid-option' }]);
});

test("groups come from any format, and take in a later source's edits", () => {
  const folder = folderWith({
    'en/common.yml': 'foot: { shown: false, year: "1999", columns: 2, items: [a, ~] }',
    'en/mail.properties': 'lines.1=b\nlines.0=a',
  });
  const edits = memorySource({ common: { en: { 'foot.shown': 'true', 'foot.items.0': 'edited' } } });
  const { i18next } = setUp({ returnObjects: true }, [folder, edits]);
  expect([i18next.t('foot'), i18next.t('mail:lines')]).toEqual([
    { shown: true, year: '1999', columns: 2, items: ['edited', null] },
    ['a', 'b'],
  ]);
});

describe('in Express', () => {
  const VIEWS = {
    macros: '{% macro title() %}{{ t("title") }}{% endmacro %}',
    'page.njk':
      '{% import "macros" as m %}{{ m.title() }} {{ "steps" | translate({ returnObjects: true }) | first }} {{ "day" | t(count=2) }} {{ language }} {{ i18n.language }} {{ resolvedLanguage }} {{ languageDir }} {{ exists("no") }}',
  };
  const environment = () => new nunjucks.Environment({ getSource: (path) => ({ src: VIEWS[path], path }) });

  function site(route) {
    const { fmt, i18next } = setUp();
    const app = express().use(fmt.middleware({ query: 'lng' }), i18next.middleware(), route);
    i18next.install(environment()).express(app);
    return request(app);
  }

  test('views and their macros speak the language, with no other install', async () => {
    const visitor = site((_req, res) => res.render('page.njk'));
    await visitor.get('/').set('Accept-Language', 'de-AT').expect('Telefon Waschen 2 Tage de de de ltr false');
  });

  test('changeLanguage and setLocale reach each other, the request and the view', async () => {
    const visitor = site(async (req, res) => {
      req.fmt.setLocale('de');
      const before = [req.language, req.t('title')];
      const t = await req.i18n.changeLanguage('en');
      res.locals.languageDir = 'own';
      res.render('page.njk', (_error, html) => res.json([...before, t('title'), req.fmt.lang, html]));
    });
    await visitor.get('/').expect(['de', 'Telefon', 'Phone', 'en', 'Phone Wash {{name}} 2 days en en en own false']);
  });

  test("the store has the files' trees, and cannot be changed", async () => {
    const visitor = site(({ i18n }, res) =>
      res.json([
        i18n.store.data,
        i18n.getResourceBundle('en', 'mail'),
        Object.isFrozen(i18n.store.data.en.common.foot.links),
      ]),
    );
    await visitor.get('/').expect([RESOURCES, RESOURCES.en.mail, true]);
  });

  test("an application's own names stay, and the tags can be added before or after", () => {
    const { fmt, i18next } = setUp();
    const own = () =>
      environment()
        .addGlobal('t', () => 'own')
        .addFilter('translate', () => 'own');
    for (const env of [fmt.install(i18next.install(own())), i18next.install(fmt.install(own()))]) {
      const page = '{{ t("title") }} {{ "title" | translate }} {{ "title" | t }} {% message "title" %}';
      expect(env.renderString(page, { fmt: fmt.context('de') })).toBe('own own Telefon Telefon');
    }
  });

  test('a wrong set-up is named', () => {
    expect(errorOf(() => setUp().i18next.middleware()({}, {})).message).toContain('mount fmt.middleware()');
    expect(errorOf(() => setUp({ escapevalue: false })).message).toContain('escapeValue');
  });
});
