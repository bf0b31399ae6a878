import { once } from 'node:events';
import { get } from 'node:http';
import express from 'express';
import session from 'express-session';
import express4 from 'express4';
import fc from 'fast-check';
import request from 'supertest';
import { memorySource } from '../../src';
import { afterTest } from '../support/clean-up';
import { appWith, environmentWith, errorOf, fmtFrom, fmtWith, folderWith, SEEDED } from '../support/fixtures';

const LANGUAGES = ['de', 'de-CH', 'en', 'fr'];
const TEXTS = Object.fromEntries(LANGUAGES.map((language) => [language, { k: language }]));
const origin = 'https://example.com';
const HOSTS = {
  en: origin,
  de: 'https://example.de',
  'de-CH': 'https://example.ch/laden',
  fr: 'http://example.com:8080',
};
const paths = {
  '/about': { de: '/ueber-uns', en: '/about-us' },
  '/teas/new': { de: '/tees/neu' },
  '/teas/:id': { de: '/tees/:id', 'de-CH': '/tee/:id', fr: '/thés/:id' },
  '/from/:a/to/:b': { fr: '/:b/depuis/:a' },
  '/account/*': { de: '/konto/*', en: '/my/account/*' },
};
const prefixes = { 'de-CH': 'ch', en: 'fr', fr: 'français' };
const skip = ['/api', '/account/callback'];
const SHARED = { ...HOSTS, fr: HOSTS['de-CH'] };
const PAGE = { Accept: 'text/html' };
const echo = (req, res) => res.json({ lang: req.fmt.lang, url: req.url, link: req.fmt.link(req.get('Target') ?? '#') });

describe.each([
  ['always', { origin, paths }],
  ['as-needed', { origin, paths, prefix: 'as-needed' }],
  ['behind a proxy', { origin: `${origin}/shop`, paths, prefix: 'as-needed' }],
  ['with a host for each language', { origin: HOSTS, paths }],
  ['with prefixes and skipped paths', { origin: `${origin}/shop`, paths, prefixes, skip }],
  ['as-needed, with prefixes and skipped paths', { origin, paths, prefixes, skip, prefix: 'as-needed' }],
  ['with a shared host', { origin: SHARED, paths, prefixes, skip }],
])('%s', (_mode, urls) => {
  const origins = (typeof urls.origin === 'string' ? [urls.origin] : Object.values(urls.origin)).map(
    (each) => new URL(each),
  );
  const pathsOf = (...words) =>
    fc.array(fc.constantFrom(...words), { maxLength: 4 }).map((segments) => `/${segments.join('/')}`);
  const WORDS = [
    'about',
    'About',
    'teas',
    'new',
    'neu',
    'from',
    'to',
    'de',
    'EN',
    'fr',
    'de-AT',
    '7',
    'caf%C3%A9',
    'a%2Fb',
    'account',
  ];
  const startsWithLanguage = (path) => /^\/(?:de|en|fr)(?:\/|$)/i.test(path);
  const ODD = [
    '',
    'tees',
    'Tees',
    'th%c3%a9s',
    'ueber-uns',
    'depuis',
    'de_ch',
    '\\',
    'evil.example',
    '%',
    'http:',
    '@',
    'api',
    'API',
    'konto',
    'my',
    'callback',
    'ch',
    'fran%C3%A7ais',
  ];

  async function serve() {
    const { fmt } = fmtWith(TEXTS, { urls });
    const answer = ({ fmt: context, url, originalUrl, headers }, res) =>
      res.json({ lang: context.lang, url, link: context.link(headers.target ?? '#'), back: context.link(originalUrl) });
    const server = express().use(fmt.middleware(), answer).listen(0, '127.0.0.1');
    afterTest(() => server.close());
    await once(server, 'listening');
    const ask = async (host, path, headers = {}) => {
      const target = { host: '127.0.0.1', port: server.address().port, path, headers: { ...PAGE, ...headers, host } };
      const [response] = await once(get(target), 'response');
      const body = Buffer.concat(await response.toArray()).toString();
      return response.statusCode === 200 ? JSON.parse(body) : { location: response.headers.location };
    };
    // As a proxy would, which takes the base off.
    const follow = (link, from, headers) => {
      const [, host = from, path] = /^(?:https?:\/\/([^/]+))?(.*)$/.exec(link);
      const base = origins.find((each) => each.host === host)?.pathname ?? origins[0].pathname;
      expect(path.startsWith(base)).toBe(true);
      return ask(host, path.slice(base.replace(/\/$/, '').length), headers);
    };
    return { fmt, ask, follow };
  }

  test('reading a link gives back its language and path, whatever the browser prefers', async () => {
    const { fmt, follow } = await serve();
    const queries = fc.constantFrom('', '?a=1&&b=%E9');
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...LANGUAGES), pathsOf(...WORDS), queries, async (lang, path, query) => {
        fc.pre(!startsWithLanguage(path));
        const shown = await follow(fmt.context('fr').url(path + query, lang), '', { 'Accept-Language': 'de' });
        // In any letter case, /about is one page.
        expect([shown.lang, shown.url?.toLowerCase()]).toEqual([lang, (path + query).toLowerCase()]);
      }),
      { ...SEEDED, numRuns: 300 },
    );
  });

  test('link of a link is that link', () => {
    const { fmt } = fmtWith(TEXTS, { urls });
    const languages = fc.constantFrom(...LANGUAGES);
    const ends = fc.constantFrom('', '?a=1&&b=%E9', '#top');
    fc.assert(
      fc.property(languages, languages, pathsOf(...WORDS, ...ODD), ends, (from, to, path, end) => {
        const context = fmt.context(from);
        const link = context.link(path + end, to);
        const url = context.url(path + end, to);
        expect([context.link(link, to), context.url(link, to), context.link(url, to)]).toEqual([link, url, link]);
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });

  test("link of a request's originalUrl is the same page, and no spelling leads into a skipped path", async () => {
    const { fmt, follow } = await serve();
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...LANGUAGES), pathsOf(...WORDS, ...ODD), async (lang, path) => {
        const url = fmt.context('en').url(`${path}?a=1`, lang);
        const shown = await follow(url, '', { 'Accept-Language': lang });
        expect(new URL(shown.back, url).href).toBe(new URL(url).href);
        if (urls.skip && /^\/(?:api|account\/callback)\b/i.test(shown.url)) expect(url.endsWith(shown.url)).toBe(true);
      }),
      { ...SEEDED, numRuns: 300 },
    );
  });

  test("a redirect's target is not redirected again, and nothing leads to another host", async () => {
    const { ask, follow } = await serve();
    const hosts = fc.constantFrom(...origins.map(({ host }) => host), 'evil.example');
    const starts = fc.constantFrom('', '', '/de', '/en', '/FR', '/ch', '/de-CH', 'http://evil.example');
    const targets = fc
      .tuple(starts, pathsOf(...WORDS, ...ODD), fc.constantFrom('', '?//evil.example'))
      .map((each) => each.join(''));
    const isOnSite = (link) => origins.some((each) => each.origin === new URL(link, origins[0]).origin);
    await fc.assert(
      fc.asyncProperty(hosts, targets, targets, fc.constantFrom(...LANGUAGES), async (host, path, Target, lang) => {
        const headers = { 'Accept-Language': lang, 'X-Forwarded-Host': 'evil.example', Target };
        const { location, link } = await ask(host, path, headers);
        expect(isOnSite(location ?? link)).toBe(true);
        if (location) expect(await follow(location, host, headers)).not.toHaveProperty('location');
      }),
      { ...SEEDED, numRuns: 600 },
    );
  });
});

describe.each([
  [4, express4],
  [5, express],
])('Express %d', (_version, create) => {
  test.each([origin, `${origin}/shop`])('in a sub-app at /shop, with the origin %s', async (given) => {
    const { fmt } = fmtWith(TEXTS, { urls: { origin: given, paths } });
    const visitor = request(create().use('/shop', create().use(fmt.middleware(), echo)));
    await visitor
      .get('/shop/de/tees/1?a=1')
      .set(PAGE)
      .expect({ lang: 'de', url: '/teas/1?a=1', link: '/shop/de/tees/1?a=1#' });
    await visitor.get('/shop').set(PAGE).expect(302).expect('Location', '/shop/en/');
    await visitor.get('/shop/de/teas/1').set(PAGE).expect(301).expect('Location', '/shop/de/tees/1');
  });

  test.each([
    ['by itself', (localize) => localize],
    ['in a router', (localize) => create.Router().use(localize)],
  ])('mounted %s at /shop, it keeps the slash of a translated home page', async (_how, wrap) => {
    const { fmt } = fmtWith(TEXTS, { urls: { origin, prefix: 'as-needed', paths: { '/home': { en: '/' } } } });
    const visitor = request(create().use('/shop', wrap(fmt.middleware())).use(echo));
    for (const path of ['/shop?a=1', '/shop/?a=1'])
      expect((await visitor.get(path).set(PAGE)).body.url).toBe('/shop/home?a=1');
  });

  test("a sub-app with bundles of its own follows its parent's URLs", async () => {
    const [outer, inner] = [0, 1].map(() => fmtWith(TEXTS, { urls: { origin } }).fmt);
    const app = create().use(outer.middleware()).use('/shop', create().use(inner.middleware(), echo));
    await request(app).get('/fr/shop/cart').set(PAGE).expect({ lang: 'fr', url: '/cart', link: '/fr/shop/cart#' });
  });

  test.each(['/de/api/a', '/de/api\\a#', '/de/api#', '/de//x@y/api/a#', '/de/API/a?#', '/de/konto/callback#'])(
    '%s does not get past a guard on a skipped path',
    async (path) => {
      const { fmt } = fmtWith(TEXTS, { urls: { origin, paths, skip } });
      const app = create().use(skip, (_req, res) => res.sendStatus(401));
      const server = app.use(fmt.middleware()).use(skip, echo).listen(0, '127.0.0.1');
      afterTest(() => server.close());
      await once(server, 'listening');
      const [response] = await once(get({ host: '127.0.0.1', port: server.address().port, path }), 'response');
      expect(response.resume().statusCode).toBe(404);
    },
  );

  test('static files after it are served with and without a prefix', async () => {
    const { fmt } = fmtWith(TEXTS, { urls: { origin } });
    const files = folderWith({ 'a.css': 'a', 'index.html': 'home', 'help/index.html': 'help' });
    const visitor = request(create().use(fmt.middleware(), create.static(files)));
    for (const path of ['/a.css', '/de/a.css'])
      expect((await visitor.get(path).expect(200, 'a')).headers.vary).toBeUndefined();
    await visitor.get('/de').set(PAGE).redirects(1).expect(200, 'home');
    await visitor.get('/help').set(PAGE).redirects(2).expect(200, 'help');
  });

  test.each([
    [true, 'de'],
    [false, 'en'],
  ])('with trust proxy %s, a forwarded host gives %s', async (trusts, lang) => {
    const { fmt } = fmtWith(TEXTS, { urls: { origin: HOSTS } });
    const app = create().set('trust proxy', trusts).use(fmt.middleware(), echo);
    const { body } = await request(app)
      .get('/')
      .set({ Host: 'example.com', 'X-Forwarded-Host': 'Example.DE:443, proxy' });
    expect(body.lang).toBe(lang);
  });
});

test('where the URL names the language, a session, a cookie and a hook change nothing', async () => {
  const { fmt } = fmtWith(TEXTS, { urls: { origin } });
  const views = { 'page.njk': '{{ fmt.locale }}', 'keep.njk': '{% setLocale "fr", scope="session" %}' };
  const sessions = session({ secret: 'test', resave: false, saveUninitialized: false });
  const agent = request.agent(
    appWith(fmt, views, sessions, fmt.middleware({ cookie: 'lang', locale: (req) => req.get('Profile') })),
  );
  await agent
    .get('/de/keep')
    .set(PAGE)
    .expect('Set-Cookie', /lang=de;/);
  const { text, headers } = await agent.get('/de/').set({ ...PAGE, 'Accept-Language': 'de-AT', Profile: 'fr' });
  expect([text, headers.vary, headers['set-cookie']]).toEqual(['de', undefined, undefined]);
});

test.each([
  ['post', 'text/html'],
  ['get', 'application/json'],
  ['get', 'text/html;q=0, */*'],
])('a %s that accepts %s is not redirected, and sets no cookie', async (method, accept) => {
  const { fmt } = fmtWith(TEXTS, { urls: { origin, paths } });
  const visitor = request(express().use(fmt.middleware({ cookie: 'lang' }), echo));
  for (const path of ['/teas/1', '/DE/teas/1']) {
    const { body, headers } = await visitor[method](path).set('Accept', accept).expect(200);
    expect([body.url, headers['set-cookie']]).toEqual(['/teas/1', undefined]);
  }
});

test('an unknown host is negotiated, and can follow its own links', async () => {
  const { fmt } = fmtWith(TEXTS, { urls: { origin: HOSTS, paths } });
  const visitor = request(express().use(fmt.middleware(), echo));
  for (const path of ['/about', '/ueber-uns'])
    await visitor
      .get(path)
      .set({ ...PAGE, 'Accept-Language': 'de' })
      .expect({ lang: 'de', url: '/about', link: '/ueber-uns#' });
});

test('outside a request, links are those of the context', () => {
  const context = fmtWith(TEXTS, { urls: { origin: HOSTS, paths } }).fmt.context('de-AT');
  expect([
    context.link('/about#team'),
    context.url('/teas/grün'),
    context.link('/about', 'de-CH'),
    context.link('/teas/neu'),
  ]).toEqual([
    '/ueber-uns#team',
    'https://example.de/tees/gr%C3%BCn',
    'https://example.ch/laden/ueber-uns',
    '/teas/neu',
  ]);
});

test("alternateLinks escapes its query, gives way to an application's own, and needs urls", async () => {
  const views = { 'page.njk': '{% alternateLinks keep="q, page" %}' };
  const { fmt } = fmtWith({ en: {}, de: {} }, { urls: { origin, prefix: 'as-needed' } });
  const { text } = await request(appWith(fmt, views, fmt.middleware())).get("/de/?q='&utm=1&page=2");
  expect(text.split('\n')).toEqual([
    `<link rel="canonical" href="${origin}/de/?q=%27&amp;page=2">`,
    `<link rel="alternate" hreflang="de" href="${origin}/de/?q=%27&amp;page=2">`,
    `<link rel="alternate" hreflang="en" href="${origin}/?q=%27&amp;page=2">`,
    `<link rel="alternate" hreflang="x-default" href="${origin}/?q=%27&amp;page=2">`,
  ]);
  const parse = (parser, nodes) => (
    parser.advanceAfterBlockEnd(parser.nextToken().value),
    new nodes.NodeList(0, 0, [])
  );
  expect(
    environmentWith(fmt)
      .addExtension('own', { tags: ['alternateLinks'], parse })
      .renderString('{% alternateLinks %}'),
  ).toBe('');
  const plain = fmtWith(TEXTS).fmt;
  await request(appWith(plain, views, plain.middleware()))
    .get('/')
    .expect(500, /alternateLinks: .*the option urls/);
});

test.each([
  [{}, 'urls.origin'],
  [{ origin: 'example.com' }, 'example.com'],
  [{ origin: `${origin}/?a` }, 'urls.origin'],
  [{ origin, prefix: 'never' }, 'urls.prefix'],
  [{ origin, path: {} }, 'paths'],
  [{ origin: HOSTS, prefix: 'always' }, 'urls.prefix'],
  [{ origin: { ...HOSTS, fr: `${origin}/fr` } }, 'en and fr'],
  [{ origin, prefixes: { de: '/d' } }, 'urls.prefixes.de'],
  [{ origin, prefixes: { 'de-CH': 'DE' } }, 'prefix of de and that of de-CH'],
  [{ origin, prefixes: { de: 'x', fr: 'x' } }, 'prefix of de and that of fr'],
  [{ origin, prefixes: { de: 'api' }, skip }, 'urls.skip'],
  [{ origin, skip: '/api' }, 'skip'],
  [{ origin, skip: ['api'] }, '"api"'],
  [{ origin, skip: ['/'] }, '"/"'],
  [{ origin, skip, paths: { '/api/items': { de: '/dinge' } } }, '"/api/items"'],
  [{ origin: { en: origin } }, '"de"'],
  [{ origin, paths: { about: {} } }, '"about"'],
  [{ origin, paths: { '/files/*/all': {} } }, '/files/*/all'],
  [{ origin, paths: { '/files/*': { de: '/dateien' } } }, 'a path with *'],
  [{ origin, paths: { '/a': '/b' } }, 'urls.paths["/a"]'],
  [{ origin, paths: { '/a': { de: '//evil.example' } } }, 'urls.paths["/a"].de'],
  [{ origin, paths: { '/a': { german: '/b' } } }, 'german'],
  [{ origin, paths: { '/a/:id': { de: '/b/:name' } } }, ':id'],
  [{ origin, paths: { '/a/:x': { de: '/c/:x' }, '/b/:y': { de: '/C/:y' } } }, '"/a/:x" and "/b/:y"'],
  [{ origin, paths: { '/a': { de: '/b' }, '/b': { fr: '/c' } } }, '"/a" and "/b"'],
])('the urls %j are refused, naming %s', (urls, named) => {
  expect(errorOf(() => fmtWith(TEXTS, { urls }))).toMatchObject({
    name: 'FmtError',
    message: expect.stringContaining(named),
  });
});

test('as-needed needs a supported fallback, and urls exclude path and query', () => {
  expect(errorOf(() => fmtWith({ de: {} }, { urls: { origin, prefix: 'as-needed' } })).message).toContain(
    'fallbackLocale',
  );
  const { fmt } = fmtWith(TEXTS, { urls: { origin } });
  for (const options of [{ path: true }, { query: 'lang' }])
    expect(errorOf(() => fmt.middleware(options)).message).toContain('urls');
});

test('a language that comes later without a host is reported and not supported, and so are paths for none', async () => {
  let texts = { en: {} };
  const source = { load: () => memorySource({ messages: texts }).load() };
  const { fmt, problems } = fmtFrom([source], { urls: { origin: { en: origin }, paths: { '/a': { it: '/b' } } } });
  expect(problems.splice(0)).toMatchObject([{ code: 'invalid-locale', message: expect.stringContaining('"it"') }]);
  texts = { en: {}, de: {} };
  await fmt.reload();
  expect([fmt.locales, problems[0].message]).toEqual([['en'], expect.stringContaining('"de"')]);
});

test('a guard that was mounted earlier is reported, since it does not see translated paths', async () => {
  const { fmt, problems } = fmtWith(TEXTS, { urls: { origin: HOSTS, paths } });
  await request(express().use('/admin', express.json()).use(fmt.middleware(), echo)).get('/');
  expect(problems).toMatchObject([{ code: 'mounted-late' }]);
});

test.each([
  [{ query: 'lang' }, '/list?a=1&lang=de', ['?page=2'], '/list?page=2'],
  [{ query: 'lang' }, '/list?a=1', ['#top', 'fr'], '/list?a=1&lang=fr#top'],
  [{}, '/list?a=1', ['#top'], '/list?a=1#top'],
])('with %j at %s, link(%j) stays on the page', async (options, url, args, link) => {
  const app = express().use(fmtWith(TEXTS).fmt.middleware(options), (req, res) => res.send(req.fmt.link(...args)));
  await request(app).get(url).expect(link);
});

test.each([
  ['/account', '/de/konto'],
  ['/account/', '/de/konto/'],
  ['/Account/a/b/?c=1', '/de/konto/a/b/?c=1'],
  ['/accounts', '/de/seite/accounts'],
  ['/account/orders', '/de/konto/orders'],
  ['/account/help', '/de/hilfe/account'],
  ['/account/files/a/b', '/de/dateien/account/a/b'],
])('with a * in paths, the link to %s is %s', (path, link) => {
  const paths = {
    '/account/*': { de: '/konto/*' },
    '/account/orders': { fr: '/commandes' },
    '/:slug': { de: '/seite/:slug' },
    '/:area/help': { de: '/hilfe/:area' },
    '/:area/files/*': { de: '/dateien/:area/*' },
  };
  expect(fmtWith(TEXTS, { urls: { origin, paths } }).fmt.context('de').link(path)).toBe(link);
});

describe('a shared host', () => {
  const visit = (path, headers) =>
    request(express().use(fmtWith(TEXTS, { urls: { origin: SHARED, paths, skip } }).fmt.middleware(), echo))
      .get(path)
      .set({ ...PAGE, Host: 'example.ch', ...headers });

  test.each([
    ['fr', '/laden/fr/about'],
    ['en, fr;q=0.5', '/laden/fr/about'],
    ['de-DE', '/laden/de-CH/ueber-uns'],
    ['en', '/laden/de-CH/ueber-uns'],
  ])('sends a visitor who reads %s to %s', async (accepted, location) => {
    await visit('/about', { 'Accept-Language': accepted }).expect(302).expect('Location', location);
  });

  test('keeps a link to a skipped path on the host, whatever the language', async () => {
    await visit('/api', { Target: '/api/items' }).expect({ lang: 'en', url: '/api', link: '/laden/api/items' });
  });

  test("has prefixes that a developer's host reads too", async () => {
    await visit('/fr/th%C3%A9s/1', { Host: 'localhost' }).expect(/"lang":"fr","url":"\/teas\/1"/);
  });
});

test.each([
  [{ origin }, '/de/ueber-uns', '/de/ueber-uns'],
  [{ origin }, '/about', '/en/about-us'],
  [{ origin: HOSTS }, '/about', '/ueber-uns'],
  [{ origin: HOSTS }, 'http://example.com:8080/about', 'http://example.com:8080/about'],
])("with %j, a link from a skipped path to %s keeps that text's language and the host", async (urls, Target, link) => {
  const { fmt } = fmtWith(TEXTS, { urls: { ...urls, paths, skip } });
  const { body } = await request(express().use(fmt.middleware(), echo)).get('/api').set({ Host: 'example.de', Target });
  expect(body).toEqual({ lang: 'en', url: '/api', link });
});
