import { join } from 'node:path';
import { unescape } from 'node:querystring';
import express, { type ErrorRequestHandler, type Express, type Request, type RequestHandler } from 'express';
import { createFmt, type Fmt, type FmtOptions, LocalizedError, msg } from 'fmt-tags';
import { configure } from 'nunjucks';
import {
  COUNTRIES,
  CURRENCY,
  deliveryWindow,
  FREE_DELIVERY_FROM,
  nextDispatch,
  pathsOfTea,
  PRODUCTS,
  SLUGS,
  ZONES,
} from './catalogue';
import config from './fmt-tags.config.json';
import { checkGiftCard, examples, readForm } from './gift-card';

/** The checker reads the same configuration. Its folders are relative to the project's root, where npm runs its scripts. */
export function shopFmt(sources: FmtOptions['sources'] = [], origin = 'http://127.0.0.1:3000'): Fmt {
  return createFmt({
    ...config.options,
    sources: [...config.options.sources, ...sources],
    watch: true,
    urls: {
      origin,
      prefixes: { 'en-GB': 'en' },
      skip: ['/sitemap.xml', '/translations'],
      paths: { '/teas/:id': { de: '/tees/:id', fr: '/thés/:id', ru: '/чай/:id', ja: '/お茶/:id', ar: '/شاي/:id' } },
    },
  });
}

/** `extras` are mounted before the error pages. */
export function createShop(fmt: Fmt, extras: Record<string, RequestHandler | RequestHandler[]> = {}): Express {
  const app = express();
  fmt.install(configure('views', { express: app }));
  app.use(
    fmt.middleware({
      cookie: 'lang',
      timeZone: (req) => ZONES.find(({ id }) => id === req.query.zone)?.id,
    }),
  );
  app.use(express.static(join('examples', 'shop', 'public')));

  app.get('/', (req, res) => res.render('shop.njk', { ...storefront(req), form: readForm({}), errors: {} }));
  app.post('/', fmt.urlencoded(), (req, res) => {
    const form = readForm(req.body);
    const { card, errors } = checkGiftCard(form, req.fmt);
    res.status(card ? 200 : 422).render('shop.njk', { ...storefront(req), form, errors, card });
  });
  app.get('/teas/:id', (req, res, next) => {
    const slug = req.params.id;
    const product = PRODUCTS.find(({ id }) => id === slug || Object.values(SLUGS[id]!).includes(slug));
    if (!product) return next();
    req.fmt.setAlternates(pathsOfTea(product.id));
    res.render('tea.njk', { ...storefront(req), product });
  });
  app.get('/sitemap.xml', (_req, res) => {
    const home = Object.fromEntries(fmt.locales.map((lang) => [lang, '/']));
    res.type('xml').render('sitemap.njk', { pages: [home, ...PRODUCTS.map(({ id }) => pathsOfTea(id))] });
  });
  for (const [path, handlers] of Object.entries(extras)) app.use(path, handlers);

  app.use((req, _res, next) =>
    next(Object.assign(new LocalizedError(msg('error.notFound', typedPath(req))), { status: 404 })),
  );
  app.use(errorPage(fmt));
  return app;
}

/** The path as the visitor typed it. `req.path` has lost its prefix and its translation. */
function typedPath({ originalUrl }: Request): string {
  return unescape(originalUrl.split('?')[0]!);
}

function storefront(req: Request): object {
  const dispatch = nextDispatch(new Date());
  return {
    products: PRODUCTS.map((product) => ({ ...product, paths: pathsOfTea(product.id) })),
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
    const isVisitorsError = typeof status === 'number' && status >= 400 && status < 500;
    if (!isVisitorsError) console.error(fmt.context().errorChain(error).join('\n  because: '));
    res.status(isVisitorsError ? status : 500).render('error.njk', { error });
  };
}
