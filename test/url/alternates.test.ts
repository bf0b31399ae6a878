import request from 'supertest';
import { appWith, errorOf, fmtWith } from '../support/fixtures';

const TEXTS = { de: {}, 'de-CH': {}, en: {}, fr: {} };
const origin = 'https://example.com';
const paths = { '/blog/:slug': { de: '/magazin/:slug' } };
const views = { 'page.njk': '{% alternateLinks keep="page" %}|{% for l in fmt.languages %} {{ l.href }}{% endfor %}' };

async function visit(url, alternates, urls = {}) {
  const { fmt, problems } = fmtWith(TEXTS, { urls: { origin, paths, skip: ['/api'], ...urls } });
  const route = (req, res) => {
    if (alternates) req.fmt.setAlternates(alternates);
    res.render('page.njk');
  };
  const [links, switcher] = (await request(appWith(fmt, views, fmt.middleware(), route)).get(url)).text.split('|');
  const found = links.matchAll(/"(canonical|[\w-]+)" href="(?:https:\/\/example.com)?(.*)"/g);
  return {
    links: Object.fromEntries(Array.from(found, ([, lang, href]) => [lang, href])),
    switcher: switcher.trim(),
    problems: problems.map(({ code }) => code),
  };
}

test('a route names a slug for each language, and one that is left out leads home', async () => {
  const slugs = { en: '/blog/green-tea', de: '/blog/grüner-tee', fr: null };
  expect(await visit('/de/magazin/old-slug?page=2&utm=1', slugs)).toEqual({
    links: {
      canonical: '/de/magazin/gr%C3%BCner-tee?page=2',
      de: '/de/magazin/gr%C3%BCner-tee?page=2',
      'de-CH': '/de-CH/magazin/gr%C3%BCner-tee?page=2',
      en: '/en/blog/green-tea?page=2',
      'x-default': '/en/blog/green-tea?page=2',
    },
    switcher:
      '/de/magazin/gr%C3%BCner-tee?page=2&amp;utm=1 /de-CH/magazin/gr%C3%BCner-tee?page=2&amp;utm=1 /en/blog/green-tea?page=2&amp;utm=1 /fr/',
    problems: [],
  });
});

test('one path stands for all languages', async () => {
  const { links, switcher } = await visit('/fr/form/send', '/form');
  expect([links.canonical, links['x-default'], switcher]).toEqual([
    '/fr/form',
    '/form',
    '/de/form /de-CH/form /en/form /fr/form',
  ]);
});

test('without the fallback language, x-default is the page in another, and an unknown language is reported', async () => {
  const { links, problems } = await visit('/fr/a', { fr: '/a', it: '/b' });
  expect([links, problems]).toEqual([{ canonical: '/fr/a', fr: '/fr/a', 'x-default': '/fr/a' }, ['invalid-locale']]);
});

test.each(['/api/items', '/de/api/items'])('%s has no alternates, and its switcher leads home', async (url) => {
  expect(await visit(url)).toEqual({ links: {}, switcher: '/de/ /de-CH/ /en/ /fr/', problems: [] });
});

test("where the fallback language shares its host, x-default is that host's path without a prefix", async () => {
  const hosts = { en: origin, fr: origin, de: 'https://example.de', 'de-CH': 'https://example.ch' };
  expect((await visit('/fr/a', undefined, { origin: hosts })).links['x-default']).toBe('/a');
});

test('a page that goes around the middleware has no alternates, and says why', async () => {
  const { fmt, problems } = fmtWith(TEXTS, { urls: { origin } });
  await request(appWith(fmt, { 'page.njk': '[{% alternateLinks %}]' }, (_req, _res, next) => next()))
    .get('/')
    .expect(200, '[]');
  expect(problems).toMatchObject([{ code: 'no-request' }]);
});

test.each([[undefined], [['/a']], [{ de: 7 }]])('setAlternates refuses %j', (given) => {
  const context = fmtWith(TEXTS).fmt.context('de');
  expect(errorOf(() => context.setAlternates(given)).message).toMatch(/setAlternates must be a path/);
});
