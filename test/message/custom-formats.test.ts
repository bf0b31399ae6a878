import { createInstance } from 'i18next';
import { asI18next } from '../../src/i18next';
import { environmentWith, errorOf, fmtWith } from '../support/fixtures';

const formats = {
  shortDay: (date, locale, { timeZone = 'UTC', style = 'short' }) =>
    date.toLocaleDateString(locale, { weekday: style, timeZone }),
  tag2: (value, _locale, { mark = 'b' }) => `<${mark}>${value}`,
  exists: (value) => value !== undefined,
  late: async () => Promise.reject(new Error('never seen')),
};
const d = new Date('2025-06-03T23:00:00Z');

function render(syntax, k, value = d) {
  const { fmt, problems } = fmtWith({ de: { k } }, { syntax, formats, timeZone: 'Asia/Tokyo' });
  const html = environmentWith(fmt).renderString('{% message "k", d=value %}', { fmt: fmt.context('de'), value });
  return [html, ...problems.map(({ message }) => message)];
}

test.each([
  ['java', '{d, shortDay}', d, 'Mi'],
  ['java', '{d,SHORTDAY, long} {d, select, other {{d, shortDay}}}', d, 'Mittwoch Mi'],
  ['java', '<i>{d, tag2}</i>', '&', '<i>&lt;b&gt;&amp;</i>'],
  ['java', '[{d, shortDay}]', null, '[]'],
  ['i18next', '{{d, shortDay(style: long)}}', d, 'Mittwoch'],
  ['i18next', '{{d, shortDay, tag2(mark: u)}}', d, '&lt;u&gt;Mi'],
])("in %s, %s prints by the application's format, in the page's zone and escaped", (syntax, text, value, html) => {
  expect(render(syntax, text, value)).toEqual([html]);
});

test.each([
  ['{d, shortDay}', 'the format "shortDay" failed'],
  ['{d, late}', 'it returned a promise'],
])('%s fails for a text, prints as written and is reported', (text, reason) => {
  expect(render('java', text, 'x')).toEqual([text, expect.stringContaining(reason)]);
});

test.each([{ date: String }, { 'a b': String }, { a: 'b' }, { a: String, A: String }])(
  'the formats %j are refused',
  (given) => {
    expect(errorOf(() => fmtWith({}, { formats: given })).message).toMatch(/format/);
  },
);

test("t gives what i18next's gives", async () => {
  const texts = {
    day: 'Due {{d, shortDay}} {{- d, shortDay(style: long), tag2}} {{x, tag2}}',
    nested: '$t(van, {"context": "{{x, exists}}"})',
    van_true: 'in {{x}}',
    van_false: 'on foot',
  };
  const real = createInstance();
  await real.init({ lng: 'de', resources: { de: { translation: texts } } });
  for (const [name, format] of Object.entries(formats)) real.services.formatter.add(name, format);
  const t = asI18next(fmtWith({ de: texts }, { syntax: 'i18next', formats }).fmt).getFixedT('de');
  for (const values of [
    { d, x: 0 },
    { d, x: 'a/b', mark: 'i' },
    { d, x: 1, formatParams: { d: { lng: 'fr' } } },
  ])
    for (const key of ['day', 'nested']) expect(t(key, values)).toBe(real.t(key, values));
  expect([t('day'), t('nested')]).toEqual([real.t('day'), 'on foot']);
});
