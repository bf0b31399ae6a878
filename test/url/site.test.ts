import express from 'express';
import session from 'express-session';
import express4 from 'express4';
import request from 'supertest';
import { environmentWith, fmtWith, folderWith } from '../support/fixtures';

const TEXTS = { en: { gone: 'Not found' }, de: { gone: 'Nicht gefunden' }, fr: { gone: 'Introuvable' } };
const origin = 'https://example.com';
const common = { skip: ['/api'], paths: { '/cart': { de: '/warenkorb' }, '/login': { de: '/anmelden' } } };

/** A small site, built as the manual says. */
function siteWith(create, urls) {
  const { fmt, problems } = fmtWith(TEXTS, { urls: { ...common, ...urls } });
  const env = environmentWith(fmt);
  const app = create();
  app.use((req, res, next) => (/.\/$/.test(req.path) ? res.redirect(301, req.path.slice(0, -1)) : next()));
  app.use(session({ secret: 'test', resave: false, saveUninitialized: false }));
  app.get('/healthz', (_req, res) => res.send('up'));
  app.use(fmt.middleware());
  app.use(create.static(folderWith({ 'a.css': '' })));
  app.use('/cart', (req, res, next) => {
    if (req.session.user) return next();
    req.session.back = req.originalUrl;
    res.redirect(req.fmt.link('/login'));
  });
  app.get(['/', '/cart', '/login'], (req, res) => res.send(`${req.fmt.lang} ${req.url}`));
  app.post('/login', (req, res) => {
    req.session.user = 'ada';
    res.redirect(req.fmt.link(req.session.back));
  });
  app.get('/api/items', (req, res) => res.json({ lang: req.fmt.lang }));
  app.use((_req, res) =>
    res.status(404).send(env.renderString('{% message "gone" %}{% alternateLinks %}', res.locals)),
  );
  return { app, problems };
}

describe.each([
  [4, express4],
  [5, express],
])('Express %d', (_version, create) => {
  describe.each([
    ['always', { origin }, 'example.com', '/de'],
    ['as-needed', { origin, prefix: 'as-needed' }, 'example.com', '/de'],
    [
      'as-needed, with a prefix of its own',
      { origin, prefix: 'as-needed', prefixes: { de: 'd' } },
      'example.com',
      '/d',
    ],
    ['own hosts', { origin: { en: origin, de: 'https://example.de', fr: 'https://example.fr' } }, 'example.de', ''],
    [
      'a shared host',
      { origin: { en: origin, de: 'https://example.ch', fr: 'https://example.ch' } },
      'example.ch',
      '/de',
    ],
  ])('%s', (_mode, urls, host, prefix) => {
    function open() {
      const { app, problems } = siteWith(create, urls);
      const agent = request.agent(app);
      /** Follows redirects as a browser does, and gives the last path with its answer. */
      const visit = async (path, method = 'get', hops = 0) => {
        expect(hops).toBeLessThan(4);
        const answer = await agent[method](path).set({ Host: host, Accept: 'text/html', 'Accept-Language': 'fr' });
        const { location } = answer.headers;
        return location ? visit(location, 'get', hops + 1) : [path, answer.status, answer.text];
      };
      return { visit, problems };
    }

    test('a login leads back to the page that asked for it', async () => {
      const { visit, problems } = open();
      expect(await visit(`${prefix}/warenkorb?a=1`)).toEqual([`${prefix}/anmelden`, 200, 'de /login']);
      expect(await visit(`${prefix}/anmelden`, 'post')).toEqual([`${prefix}/warenkorb?a=1`, 200, 'de /cart?a=1']);
      expect(problems).toEqual([]);
    });

    test('the home page survives a middleware that removes final slashes', async () => {
      const { visit } = open();
      expect(await visit(`${prefix}/`)).toEqual([prefix || '/', 200, 'de /']);
      expect((await visit('/'))[1]).toBe(200);
    });

    test('the API has no prefix, and the 404 page works everywhere', async () => {
      const { visit } = open();
      expect(await visit('/api/items')).toEqual(['/api/items', 200, '{"lang":"fr"}']);
      expect(await visit('/api/none')).toEqual(['/api/none', 404, 'Introuvable']);
      expect(await visit('/de/api/items')).toEqual(['/de/api/items', 404, expect.stringMatching(/^Nicht gefunden/)]);
      expect(await visit(`${prefix}/none`)).toEqual([`${prefix}/none`, 404, expect.stringContaining('canonical')]);
    });
  });
});
