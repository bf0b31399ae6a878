import request from 'supertest';
import { memorySource } from '../../src';
import { appWith, fmtFrom, fmtWith } from '../support/fixtures';

const bundlesFor = (locales) => Object.fromEntries(locales.split(' ').map((locale) => [locale, { k: locale }]));

async function visit(fmt, header, view = '{% message "k" %} {{ fmt.locale }}', url = '/') {
  return (
    await request(appWith(fmt, { 'page.njk': view }, fmt.middleware({ query: 'lang' })))
      .get(url)
      .set('Accept-Language', header)
  ).text;
}

test.each([
  ['zh-TW', 'en zh', 'en en'],
  ['zh-MO', 'en zh-TW zh-HK', 'zh-HK zh-MO'],
  ['pt-AO', 'en pt-BR pt-PT', 'pt-PT pt-AO'],
  ['pt', 'en pt-PT pt-BR', 'pt-BR pt'],
  ['en-AT', 'de en-US en-001', 'en-001 en-AT'],
  ['de-DE-1901', 'en de de-DE de-DE-1901', 'de-DE-1901 de-DE-1901'],
  ['de-DE-1996', 'en de de-DE-1901', 'de de-DE-1996'],
  ['sr-ME', 'en sr sr-Latn', 'sr-Latn sr-ME'],
  ['no', 'en nb', 'nb nb'],
  ['fr,de-AT;q=0.5', 'en fr-CA de', 'de de-AT'],
  ['en-NZ', 'en en-AU en-GB', 'en-GB en-NZ'],
  ['en-CA', 'en en-GB', 'en en-CA'],
  ['en-US,de;q=0.5', 'de en-AU en-GB', 'en-GB en-US'],
  ['ar-TN', 'en ar ar-MA', 'ar-MA ar-TN'],
  ['pt-PT', 'en pt pt-AO', 'pt-AO pt-PT'],
  ['nn-NO,en;q=0.5', 'en nb', 'nb nn-NO'],
  ['de-u-nu-arab', 'en de', 'de de'],
])('%s among %s gives %s', async (header, locales, expected) => {
  expect(await visit(fmtWith(bundlesFor(locales)).fmt, header)).toBe(expected);
});

test('with no default bundle, the first locale that Intl knows is used', async () => {
  expect(await visit(fmtFrom([]).fmt, 'tlh,fr-CH', '{{ fmt.locale }} {{ fmt.lang }}')).toBe('fr-CH fr-CH');
});

test('a key never comes from the same language in another script', () => {
  const { fmt } = fmtWith({ '': { k: 'root' }, zh: { k: 'zh' }, 'zh-TW': {} });
  expect(fmt.context('zh-TW').message('k')).toBe('root');
});

test("a second bundle follows the page's language, not one that is not supported", async () => {
  const { fmt } = fmtFrom([memorySource({ messages: bundlesFor('en de'), other: bundlesFor('en fr de de-CH') })]);
  expect(await visit(fmt, 'fr,de-CH;q=0.5', '{% message "k" %} {% message "k", bundle="other" %}')).toBe('de de-CH');
});

test('locales limits visitors, but not the application', async () => {
  const { fmt } = fmtWith(bundlesFor('en de de-CH fr'), { locales: ['de', 'en'] });
  expect(fmt.locales).toEqual(['de', 'en']);
  expect(await visit(fmt, 'fr,de-CH;q=0.5')).toBe('de de-CH');
  expect(fmt.context('fr').message('k')).toBe('fr');
});

test.each([
  ['de', 'de-CH', 'de de-CH'],
  ['pt', 'pt-PT', 'pt-PT pt-PT'],
  ['zh', 'zh-TW', 'zh zh'],
  ['de-AT', 'de-CH', 'de de-AT'],
])('a visitor who picks %s with %s gets %s', async (picked, header, expected) => {
  const { fmt } = fmtWith(bundlesFor('en de de-CH pt-BR pt-PT zh zh-TW'));
  expect(await visit(fmt, header, undefined, `/?lang=${picked}`)).toBe(expected);
});

test('a locale that the application sets is the one for formats, with or without a bundle', () => {
  const context = fmtWith(bundlesFor('en')).fmt.context('ar_EG');
  expect([context.locale, context.lang, context.dir, context.formatNumber(12)]).toEqual(['ar-EG', 'en', 'ltr', '١٢']);
});

test("setLocale keeps Java's lookup, where a visitor gets a related region", () => {
  const { fmt } = fmtWith(bundlesFor('en en-GB'));
  const contexts = [fmt.context('en-AU'), fmt.context({ acceptLanguage: 'en-AU' })];
  expect(contexts.map((each) => [each.message('k'), each.languages.find(({ current }) => current).lang])).toEqual([
    ['en', 'en'],
    ['en-GB', 'en-GB'],
  ]);
});

test("a default bundle of only a root file offers its parent's languages", async () => {
  const bundles = { acme: { '': { $parent: 'messages' } }, messages: bundlesFor('en de') };
  const { fmt } = fmtFrom([memorySource(bundles)], { basename: 'acme' });
  expect([fmt.locales, await visit(fmt, 'de', '{% message "k" %} {{ fmt.lang }}')]).toEqual([['de', 'en'], 'de de']);
});
