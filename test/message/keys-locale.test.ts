import request from 'supertest';
import { asI18next } from '../../src/i18next';
import { appWith, fmtWith } from '../support/fixtures';

const TEXTS = {
  en: { 'cart.hello': 'Hello <b>{name}</b>', "it's {0}": 'x', size: '25' },
  de: { 'cart.hello': 'Hallo' },
};
const views = {
  'page.njk':
    '{% message "cart.hello", name=1 %} {{ "it\'s {0}" | messageText }} {{ fmt.integer("size") }} {{ fmt.link("/a") }}',
};

test.each([
  [{}, { query: 'lang' }, '/?lang=qqx', '/a'],
  [{ urls: { origin: 'https://example.com' } }, {}, '/qqx/', '/qqx/a'],
])('with %j, the language qqx prints the keys', async (options, middleware, url, link) => {
  const { fmt, problems } = fmtWith(TEXTS, { pseudo: true, ...options });
  await request(appWith(fmt, views, fmt.middleware(middleware)))
    .get(url)
    .expect(`(cart.hello) (it&#39;s {0}) 25 ${link}`);
  expect([problems, fmt.locales.includes('qqx')]).toEqual([[], false]);
});

test("it needs pseudo: true, and i18next's t has it too", () => {
  expect(fmtWith(TEXTS).fmt.context('qqx').message('cart.hello', { name: 'a' })).toBe('Hello <b>a</b>');
  const { fmt } = fmtWith({ en: { hi: 'Hi {{name}}' } }, { pseudo: true, syntax: 'i18next' });
  expect(asI18next(fmt).t('hi', { lng: 'qqx', name: 'a' })).toBe('(hi)');
});
