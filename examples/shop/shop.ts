import { join } from 'node:path';
import express, { type ErrorRequestHandler, type Express, type Request, type RequestHandler } from 'express';
import { createFmt, type Fmt, type FmtOptions, LocalizedError, msg } from 'fmt-tags';
import { configure } from 'nunjucks';
import { COUNTRIES, CURRENCY, deliveryWindow, FREE_DELIVERY_FROM, nextDispatch, PRODUCTS, ZONES } from './catalogue';
import { checkGiftCard, examples, readForm } from './gift-card';

/** These are the same in every language, and so get no prefix. */
const UNLOCALIZED = /^\/(?:sitemap\.xml|translations)(?:\/|$)/;

/** Folders are relative to the project's root, where npm runs its scripts. */
export function shopFmt(sources: FmtOptions['sources'] = [], origin = 'http://127.0.0.1:3000'): Fmt {
  return createFmt({
    sources: ['locales', ...sources],
    currency: CURRENCY,
    timeZone: ZONES[0]!.id,
    isolate: true,
    watch: true,
    urls: {
      origin,
      paths: { '/teas/:id': { de: '/tees/:id', fr: '/thés/:id', ru: '/чай/:id', ja: '/お茶/:id', ar: '/شاي/:id' } },
    },
  });
}

/** `extras` are mounted before the error pages. */
export function createShop(fmt: Fmt, extras: Record<string, RequestHandler | RequestHandler[]> = {}): Express {
  const app = express();
  fmt.install(configure('views', { express: app }));
  const localize = fmt.middleware({
    cookie: 'lang',
    timeZone: (req) => ZONES.find(({ id }) => id === req.query.zone)?.id,
  });
  app.use((req, res, next) => (UNLOCALIZED.test(req.path) ? next() : localize(req, res, next)));
  app.use(express.static(join('examples', 'shop', 'public')));

  app.get('/', (req, res) => res.render('shop.njk', { ...storefront(req), form: readForm({}), faults: {} }));
  app.post('/', fmt.urlencoded(), (req, res) => {
    const form = readForm(req.body);
    const { card, faults } = checkGiftCard(form, req.fmt);
    res.status(card ? 200 : 422).render('shop.njk', { ...storefront(req), form, faults, card });
  });
  app.get('/teas/:id', (req, res, next) => {
    const product = PRODUCTS.find(({ id }) => id === req.params.id);
    return product ? res.render('tea.njk', { ...storefront(req), product }) : next();
  });
  app.get('/sitemap.xml', (_req, res) => {
    const paths = ['/', ...PRODUCTS.map(({ id }) => `/teas/${id}`)];
    res.type('xml').render('sitemap.njk', { paths });
  });
  for (const [path, handlers] of Object.entries(extras)) app.use(path, handlers);

  app.use((req, _res, next) =>
    next(Object.assign(new LocalizedError(msg('error.notFound', req.path)), { status: 404 })),
  );
  app.use(errorPage(fmt));
  return app;
}

function storefront(req: Request): object {
  const dispatch = nextDispatch(new Date());
  return {
    products: PRODUCTS,
    countries: COUNTRIES,
    zones: ZONES,
    currency: CURRENCY,
    freeDeliveryFrom: FREE_DELIVERY_FROM,
    dispatch,
    delivery: deliveryWindow(dispatch),
    examples: examples(req.fmt),
  };
}

function errorPage(fmt: Fmt): ErrorRequestHandler {
  return (error: unknown, _req, res, next) => {
    if (res.headersSent) return next(error);
    const { status } = Object(error) as { status?: unknown };
    const isVisitorsFault = typeof status === 'number' && status >= 400 && status < 500;
    if (!isVisitorsFault) console.error(fmt.context().errorChain(error).join('\n  because: '));
    res.status(isVisitorsFault ? status : 500).render('error.njk', { error });
  };
}
