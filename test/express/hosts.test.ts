import express from 'express';
import session from 'express-session';
import request from 'supertest';
import { appWith, errorOf, fmtWith } from '../support/fixtures';

const TEXTS = { 'en-GB': { k: 'Hello' }, de: { k: 'Hallo' }, fr: { k: 'Salut' } };
const VIEWS = { 'page.njk': '{% message "k" %} {% formatDate "2024-03-01", dateStyle="short" %}' };
const sessions = () => session({ secret: 'test', resave: false, saveUninitialized: false });
const setUp = () => fmtWith(TEXTS, { fallbackLocale: 'en-GB' });

test("acceptLanguage: false ignores the header, and a picked language takes the supported one's region", async () => {
  const { fmt } = setUp();
  const app = appWith(fmt, VIEWS, fmt.middleware({ acceptLanguage: false, query: 'lng' }));
  const { text, headers } = await request(app).get('/').set('Accept-Language', 'de');
  expect([text, headers.vary]).toEqual(['Hello 01/03/2024', undefined]);
  await request(app).get('/?lng=en').set('Accept-Language', 'en-US').expect('Hello 01/03/2024');
});

test('a cookie takes its attributes, and one that browsers would drop is refused', async () => {
  const { fmt } = setUp();
  const cookie = {
    name: 'lng',
    secure: true,
    domain: 'example.com',
    path: '/a',
    maxAge: 60_000,
    sameSite: 'strict',
    httpOnly: true,
  };
  await request(appWith(fmt, VIEWS, fmt.middleware({ query: 'lng', cookie })))
    .get('/?lng=de')
    .expect('Set-Cookie', 'lng=de; Max-Age=60; Domain=example.com; Path=/a; SameSite=Strict; Secure; HttpOnly');
  for (const wrong of [{ sameSite: 'none', secure: false }, { path: '/; Secure' }, { maxage: 1 }]) {
    expect(errorOf(() => fmt.middleware({ cookie: { name: 'lng', ...wrong } })).code).toBe('invalid-option');
  }
});

test('on an app and its sub-app, the middleware keeps one context and sets the cookie once', async () => {
  const { fmt } = setUp();
  const options = { path: true, query: 'lang', cookie: 'lang' };
  const contexts = new Set();
  const note = (req, _res, next) => (contexts.add(req.fmt), next());
  const app = express()
    .use(fmt.middleware(options), note)
    .use('/shop', appWith(fmt, VIEWS, fmt.middleware(options), note));
  await request(app).get('/de/shop').expect('Hallo 01.03.24');
  expect(contexts.size).toBe(1);
  expect(
    (
      await request(app)
        .get('/shop?lang=fr')
        .expect(/^Salut/)
    ).headers['set-cookie'],
  ).toHaveLength(1);
});

test("the query replaces the session's locale on a redirect, though the session is mounted later", async () => {
  const { fmt } = setUp();
  const views = { ...VIEWS, 'keep.njk': '{% setLocale "fr", scope="session" %}' };
  const redirect = express.Router().get('/go', (_req, res) => res.redirect('/'));
  const agent = request.agent(appWith(fmt, views, fmt.middleware({ query: 'lang' }), sessions(), redirect));
  await agent.get('/keep');
  await agent.get('/').expect(/^Salut/);
  await agent.get('/go?lang=de').expect(302);
  await agent.get('/').expect(/^Hallo/);
});

test.each([
  ['a guard on a path', (app) => app.use('/admin', (_req, res) => res.sendStatus(403)), ['mounted-late']],
  ['a route', (app) => app.get('/health', (_req, res) => res.end()), ['mounted-late']],
  ['a body parser', (app) => app.use(express.json()), []],
])('with path: true after %s, the problems are %j', async (_what, mount, codes) => {
  const { fmt, problems } = setUp();
  const app = mount(express()).use(fmt.middleware({ path: true }), (_req, res) => res.end());
  for (const path of ['/de/admin', '/fr']) await request(app).get(path);
  expect(problems.map(({ code }) => code)).toEqual(codes);
});

test.each([
  [{ path: true }, '/de/x', ['/cart?a=1#top'], '/de/cart?a=1#top'],
  [{ path: true }, '/de/x', ['/de/cart', 'fr'], '/fr/cart'],
  [{ query: 'lang' }, '/x?lang=de', ['/cart'], '/cart'],
  [{ query: 'lang' }, '/x', ['/cart?lang=de&a=1', 'fr'], '/cart?a=1&lang=fr'],
])('with %j at %s, link(%j) is %s', async (options, url, args, link) => {
  const { fmt } = setUp();
  const app = express().use(fmt.middleware(options), (req, res) => res.send(req.fmt.link(...args)));
  await request(app).get(url).expect(link);
});

test.each(['//example.org', '/\\example.org', 'https://example.org/x', '/\t/example.org', 'javascript:x'])(
  'link(%j) stays on the site',
  (path) => {
    expect(new URL(setUp().fmt.context('de').link(path, 'fr'), 'https://shop.example').origin).toBe(
      'https://shop.example',
    );
  },
);

test('a context negotiates a header without Express', () => {
  const context = setUp().fmt.context({ acceptLanguage: 'ja, de-AT;q=0.8' });
  expect([context.message('k'), context.locale]).toEqual(['Hallo', 'de-AT']);
});

test("a session's variable beats the application's of the same name, on later requests too", async () => {
  const { fmt } = setUp();
  const views = {
    'own.njk': '{% message "k", locale="de", var="word", scope="session" %}',
    'all.njk': '{% message "k", locale="fr", var="word", scope="application" %}{{ word }}',
    'page.njk': '{{ word }}',
  };
  const app = appWith(fmt, views, sessions(), fmt.middleware());
  const agent = request.agent(app);
  await agent.get('/own');
  await agent.get('/all').expect('Hallo');
  await agent.get('/').expect('Hallo');
  await request(app).get('/').expect('Salut');
});

const forbid = (_req, res) => res.sendStatus(403);

test.each([
  ['a guard below it', '/shop', (parent) => parent.use('/shop/admin', forbid), ['mounted-late']],
  ['a route below it', '/shop', (parent) => parent.all('/shop/admin', forbid), ['mounted-late']],
  ['a guard', '/', (parent) => parent.use('/admin', forbid), ['mounted-late']],
  ['a guard on all of it', '/shop', (parent) => parent.use('/shop', express.json()), []],
  ['a route and an app beside it', '/shop', (parent) => parent.get('/health', forbid).use('/blog', express()), []],
])('where the parent of a sub-app has %s', async (_what, path, mount, codes) => {
  for (const nest of [(parent) => parent, (parent) => express().use('/site', parent)]) {
    const { fmt, problems } = setUp();
    const shop = express().use(fmt.middleware({ path: true }), (_req, res) => res.end());
    const parent = mount(express()).use(path, shop).use('/later', forbid);
    const app = nest(parent);
    await request(app)
      .get(`${app === parent ? '' : '/site'}${path}/de/cart`.replace('//', '/'))
      .expect(200);
    expect(problems.map(({ code }) => code)).toEqual(codes);
  }
});

test("a view's setLocale names the response's language only if the view is what is sent", async () => {
  const { fmt } = setUp();
  const views = { ...VIEWS, 'mail.njk': '{% setLocale "fr" %}{% message "k" %}' };
  const routes = express
    .Router()
    .get('/order', (req, res) => res.render('mail', () => res.send(req.fmt.message('k'))))
    .get('/preview', (_req, res) => res.render('mail', (_error, html) => res.end(html)));
  const app = appWith(fmt, views, fmt.middleware(), routes);
  const languages = [];
  for (const path of ['/order', '/mail', '/preview'])
    languages.push((await request(app).get(path).set('Accept-Language', 'de')).headers['content-language']);
  expect(languages).toEqual(['de', 'fr', 'fr']);
});
