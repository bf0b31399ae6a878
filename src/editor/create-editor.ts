// The editor's router. Each request is authorized first, and then gets a `Workspace`: the bundles at that moment, as a
// translator sees them. The editor renders its own views with its own `createFmt`, so it does not depend on the
// application's.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { Environment, FileSystemLoader } from 'nunjucks';
import type { Engine } from '../catalog/engine';
import { checkNames, invalidOption, isPlainObject } from '../common/attributes';
import { FmtError } from '../common/fmt-error';
import { createFmt, engineOf, type Fmt } from '../create-fmt';
import { urlencoded } from '../express/urlencoded';
import { checkText } from '../review/review';
import { type Translation, Workspace } from '../review/workspace';
import type { SqlSource } from '../sql/sql-source';
import { queryValue } from '../url/query';
import { sameSiteLink } from '../url/same-site-link';
import { RowFilter } from './filter';
import { formToken, hasValidToken, isCrossSite } from './forgery';
import { type FormFields, REFUSALS } from './message-form';
import { MessagePage } from './message-page';
import { link, listPage, overviewPage } from './pages';

/** A translator's name. Any other value denies the request. */
type Author = string | false | null | undefined;

/** The options of `createEditor`. All are required. */
export interface EditorOptions {
  /** What `createFmt` returned. */
  fmt: Fmt;
  /** Where edits go. It must be among the sources of `fmt`, after the files. */
  source: SqlSource;
  /** Decides who may edit. Return the user's name, which goes into the history, or false to deny the request. */
  authorize: (req: Request) => Author | Promise<Author>;
}

/** One request of a translator who is let in. */
interface Exchange {
  readonly req: Request;
  readonly res: Response;
  readonly author: string;
  readonly workspace: Workspace;
}

const RESOURCES = join(__dirname, '..', '..', 'resources', 'editor');
/** The longest message twice, as opened and as typed, percent-encoded at nine bytes a character. */
const FORM_LIMIT = '5mb';
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
};

/**
 * Returns an Express router in which translators edit your texts. Mount it after your login.
 *
 * @example
 * app.use('/translations', createEditor({ fmt, source, authorize: (req) => req.user?.isTranslator && req.user.name }));
 * @throws FmtError if an option is missing, or `source` is not among the sources of `fmt`.
 */
export function createEditor(options: EditorOptions): Router {
  const editor = new Editor(options, checkedEngine(options));
  return Router()
    .get('/editor.css', (_req, res) => res.sendFile('editor.css', { root: RESOURCES }))
    .get('/editor.js', (_req, res) => res.sendFile('editor.js', { root: RESOURCES }))
    .get(
      '/next',
      editor.handler((exchange) => editor.skip(exchange)),
    )
    .get(
      '/',
      editor.handler(async (exchange) => editor.render(exchange, 'overview', await overviewPage(exchange.workspace))),
    )
    .get(
      '/messages',
      editor.handler((exchange) => editor.list(exchange)),
    )
    .get(
      '/message',
      editor.handler((exchange) => editor.show(exchange)),
    )
    .post(
      '/message',
      editor.handler((exchange) => editor.change(exchange)),
    );
}

function checkedEngine(options: EditorOptions): Engine {
  if (!isPlainObject(options) || typeof options.authorize !== 'function') {
    throw new FmtError(
      'invalid-option',
      "the editor needs an authorize(req) function, which gives the author's name or denies",
    );
  }
  checkNames(options, ['fmt', 'source', 'authorize']);
  const engine = engineOf(options.fmt);
  if (!engine.loader.has(options.source) || typeof options.source.put !== 'function') {
    throw invalidOption('source', options.source, 'a sqlSource among the sources of fmt');
  }
  return engine;
}

class Editor {
  /** The editor's own texts, apart from the application's. */
  private readonly ui = createFmt({ sources: [join(RESOURCES, 'locales')], basename: 'editor' });
  private readonly views = this.ui.install(new Environment(new FileSystemLoader(join(RESOURCES, 'views'))));
  private readonly readForm = promisify<Request, Response>(urlencoded({ limit: FORM_LIMIT }));

  constructor(
    private readonly options: EditorOptions,
    private readonly engine: Engine,
  ) {
    // At the start, so that no translator's first page holds up the visitors.
    for (const view of readdirSync(join(RESOURCES, 'views'))) this.views.getTemplate(view, true);
  }

  handler(serve: (exchange: Exchange) => void | Promise<void>): RequestHandler {
    const handle = async (req: Request, res: Response): Promise<void> => {
      const author = await this.options.authorize(req);
      if (typeof author !== 'string' || author.trim() === '') return this.refuse({ req, res }, 403, 'denied');
      await this.options.fmt.ready;
      await serve({ req, res, author, workspace: await Workspace.ofEdits(this.engine, this.options.source).indexed() });
    };
    // Express 4 does not look at a handler's promise.
    return (req, res, next) => void handle(req, res).catch(next);
  }

  async list(exchange: Exchange): Promise<void> {
    const { url } = exchange.req;
    const translation = translationOf(exchange);
    if (!translation) return this.refuse(exchange, 404, 'unknown');
    const page = parseInt(queryValue(url, 'page') ?? '', 10) || 1;
    this.render(exchange, 'list', {
      ...(await listPage(exchange.workspace, translation, new RowFilter(url), page)),
      ...noticesOf(exchange, translation),
    });
  }

  async skip(exchange: Exchange): Promise<void> {
    const { url } = exchange.req;
    const translation = translationOf(exchange);
    if (!translation) return this.refuse(exchange, 404, 'unknown');
    await goToNext(exchange, translation, new RowFilter(url), queryValue(url, 'after'), {});
  }

  async show(exchange: Exchange): Promise<void> {
    const page = this.messagePage(exchange);
    if (!page) return this.refuse(exchange, 404, 'unknown');
    this.renderForm(exchange, {
      ...(await page.variables()),
      ...noticesOf(exchange, page.translation),
      loadsScript: true,
    });
  }

  async change(exchange: Exchange): Promise<void> {
    const { req, res, author } = exchange;
    if (isCrossSite(req)) return this.refuse(exchange, 403, 'crossSite');
    await this.readForm(req, res);
    const body = textFieldsOf(req);
    const page = this.messagePage(exchange, body);
    if (!page) return this.refuse(exchange, 404, 'unknown');
    const outcome = await page.submit(body, author, hasValidToken(req, body.token ?? ''));
    if (outcome.refusal || outcome.stays) {
      res.status(outcome.refusal ? REFUSALS[outcome.refusal.reason] : 200);
      this.renderForm(exchange, await page.variables(outcome));
    } else if (body.action === 'next') {
      await goToNext(exchange, page.translation, page.filter, page.key, { saved: page.key });
    } else {
      res.redirect(303, baseOf(req) + page.link({ done: outcome.done! }));
    }
  }

  render(
    { req, res, author }: Pick<Exchange, 'req' | 'res'> & Partial<Exchange>,
    view: string,
    variables: object,
  ): void {
    const fmt = this.ui.context({ timeZone: this.engine.settings.timeZone.id });
    res.set(HEADERS).send(this.views.render(`${view}.njk`, { ...variables, author, base: baseOf(req), fmt }));
  }

  private renderForm(exchange: Exchange, variables: object): void {
    this.render(exchange, 'message', { ...variables, token: formToken(exchange.req, exchange.res) });
  }

  private refuse(exchange: Pick<Exchange, 'req' | 'res'>, status: number, reason: string): void {
    exchange.res.status(status);
    this.render(exchange, 'refused', { reason });
  }

  /** A plural's keys share a page, unless `raw` or a form with one `text` asks for one of them alone. */
  private messagePage({ req, workspace }: Exchange, body: FormFields = {}): MessagePage | undefined {
    const translation = translationOf({ req, workspace });
    if (!translation) return undefined;
    const key = (queryValue(req.url, 'key') ?? '').normalize();
    const wantsOneField = Boolean(queryValue(req.url, 'raw'));
    const alone = (wantsOneField || 'text' in body) && workspace.row(translation, key);
    const rows = alone ? [alone] : workspace.formsOf(translation, key);
    if (rows.length === 0) return undefined;
    return new MessagePage(workspace, this.options.source, translation, rows, new RowFilter(req.url), wantsOneField);
  }
}

/** After the last message of the filter comes its list. */
async function goToNext(
  { req, res, workspace }: Exchange,
  translation: Translation,
  filter: RowFilter,
  after: string | undefined,
  notices: Record<string, string>,
): Promise<void> {
  const key = await filter.next(workspace, translation, after);
  const fields = { ...filter.fields, ...notices };
  res.redirect(
    303,
    baseOf(req) +
      (key === undefined
        ? link('messages', translation, { ...fields, done: 'last' })
        : link('message', translation, { key, ...fields })),
  );
}

/** What a page says of the action that led to it. */
function noticesOf({ req, workspace }: Exchange, translation: Translation): object {
  const done = ['saved', 'reverted', 'last'].find((each) => each === queryValue(req.url, 'done'));
  const key = queryValue(req.url, 'saved');
  const row = key === undefined ? undefined : workspace.row(translation, key);
  const previous = row?.translation && {
    key,
    href: link('message', translation, { key: row.key, ...new RowFilter(req.url).fields }),
    remarks: checkText(workspace, translation, row, row.translation.text),
  };
  return { done, previous };
}

/** A browser sends every line break as CR LF. */
function textFieldsOf({ body }: Request): Record<string, string> {
  const fields = Object.entries((body ?? {}) as Record<string, unknown>);
  return Object.fromEntries(
    fields.flatMap(([name, value]) => (typeof value === 'string' ? [[name, value.replaceAll('\r\n', '\n')]] : [])),
  );
}

function translationOf({ req, workspace }: Pick<Exchange, 'req' | 'workspace'>): Translation | undefined {
  return workspace.find(queryValue(req.url, 'bundle') ?? '', queryValue(req.url, 'locale') ?? '');
}

function baseOf(req: Request): string {
  return sameSiteLink(`${req.baseUrl}/`, '');
}
