import express from 'express';
import { createInstance } from 'i18next';
import request from 'supertest';
import { asI18next } from '../../src/i18next';
import { fmtFrom, folderWith } from '../support/fixtures';

const RESOURCES = {
  en: { common: { yes: 'Yes', no: 'No' }, 'shop/cart': { title: 'Cart' }, 'a.b': { no: 'Never', ask: '$t(yes)?' } },
  cy: { common: { yes: 'Ie', no: 'Na', list: ['un'] }, 'shop/cart': { title: 'Basged' } },
};

function setUp(options) {
  const files = Object.entries(RESOURCES).flatMap(([lng, all]) =>
    Object.entries(all).map(([ns, texts]) => [`${lng}/${ns}.json`, JSON.stringify(texts)]),
  );
  const { fmt } = fmtFrom([folderWith(Object.fromEntries(files))], { syntax: 'i18next', basename: 'shop/cart' });
  return { fmt, i18next: asI18next(fmt, options) };
}

async function inRequest(work) {
  const { fmt, i18next } = setUp();
  const app = express().use(fmt.middleware(), i18next.middleware(), async (req, res) => res.json(await work(req)));
  return (await request(app).get('/').set('Accept-Language', 'cy')).body;
}

test.each([['common'], ['none', 'common']])(
  "with the fallbackNS %j, t gives what i18next's gives",
  async (...fallbackNS) => {
    const real = createInstance();
    await real.init({ resources: RESOURCES, fallbackLng: 'en', defaultNS: 'shop/cart', fallbackNS, lng: 'cy' });
    const { i18next } = setUp({ fallbackNS });
    const calls = [
      ['yes'],
      ['title'],
      ['a.b:yes'],
      ['a.b:no'],
      ['a.b:ask'],
      ['gone'],
      [['gone', 'no']],
      ['list', { returnObjects: true }],
    ];
    for (const call of calls) expect([call, i18next.getFixedT('cy')(...call)]).toEqual([call, real.t(...call)]);
    expect(i18next.exists('yes')).toBe(true);
  },
);

test('a namespace with a slash works everywhere', async () => {
  const seen = await inRequest(({ i18n, t }) => [
    t('shop/cart:title'),
    i18n.getResourceBundle('cy', 'shop/cart'),
    [i18n.hasResourceBundle('cy', 'shop/cart'), i18n.hasResourceBundle('cy', 'a.b')],
    i18n.store.data,
    i18n.store.data.cy['shop.cart'],
  ]);
  expect(seen).toEqual(['Basged', { title: 'Basged' }, [true, false], RESOURCES, { title: 'Basged' }]);
});

test('the language can be assigned, and the request follows', async () => {
  const seen = await inRequest(async (req) => {
    const now = () => [req.lng, req.languages, req.i18n.languages, req.t('title'), req.fmt.lang].join(' ');
    const before = now();
    await req.i18n.loadNamespaces(['common']);
    req.i18n.language = 'en';
    return [before, now(), req.i18n.isInitialized];
  });
  expect(seen).toEqual(['cy cy,en cy,en Basged cy', 'en en en Cart en', true]);
});
