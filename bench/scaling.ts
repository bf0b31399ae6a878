import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express, { type Express, type Request, type Response } from 'express';
import { createFmt, type Fmt, memorySource } from 'fmt-tags';
import { storefrontFmt } from './contenders';
import { heapMegabytes, inTurn, microseconds, report } from './measure';
import { numbered } from './storefront';

const REQUESTS = 200;
const HEADER = Buffer.from('de-DE,de;q=0.9,en-US;q=0.8,en;q=0.7');
const socket = new Socket();

/** A request and its response as Express hands them to a middleware. */
function exchange(app: Express, url = '/products/17?page=2'): { req: Request; res: Response } {
  const req = Object.setPrototypeOf(new IncomingMessage(socket), app.request) as Request;
  const res = Object.setPrototypeOf(new ServerResponse(req), app.response) as Response;
  // A new string each time, as from a socket, so that V8 has to hash it again.
  Object.assign(req, {
    url,
    method: 'GET',
    baseUrl: '',
    headers: { 'accept-language': HEADER.toString(), accept: 'text/html,*/*;q=0.8', cookie: 'sid=abc' },
  });
  res.locals = Object.create(null) as Response['locals'];
  return { req, res };
}

export function benchMiddleware(): void {
  const app = express();
  const middleware = storefrontFmt().middleware({ query: 'lang', cookie: 'lang', path: true });
  const timeOf = (serve: (req: Request, res: Response) => unknown) => (): number => {
    const exchanges = Array.from({ length: REQUESTS }, () => exchange(app));
    return microseconds(() => exchanges.forEach(({ req, res }) => serve(req, res))) / REQUESTS;
  };
  const [bare, attached, negotiated] = inTurn(301, [
    timeOf((req, res) => (req.fmt = res.locals.fmt as Request['fmt'])),
    timeOf((req, res) => middleware(req, res, () => undefined)),
    timeOf((req, res) => middleware(req, res, () => req.fmt.locale)),
  ]);
  console.log('The middleware, with query, cookie and path on');
  report(`µs a request (${bare!.toFixed(2)} of it for adding any property to the request)`, attached!);
  report('µs with the first use of the context, which negotiates and hooks the headers', negotiated!);
}

export function benchPaths(): void {
  const app = express();
  const timeOf = (count: number, url: string): (() => number) => {
    const paths = Object.fromEntries(
      numbered('', count).map((id) => [`/products${id}/:id`, { de: `/waren${id}/:id` }]),
    );
    const sources = [memorySource({ messages: { en: {}, de: {} } })];
    const middleware = createFmt({
      sources,
      urls: { origin: 'https://example.com', ...(count > 0 && { paths }) },
    }).middleware();
    return () => {
      const exchanges = Array.from({ length: REQUESTS }, () => exchange(app, url));
      return microseconds(() => exchanges.forEach(({ req, res }) => middleware(req, res, () => undefined))) / REQUESTS;
    };
  };
  const url = '/de/waren199/17?page=2';
  const [none, many] = inTurn(301, [timeOf(0, url), timeOf(200, url)]);
  console.log('The middleware, with urls');
  report(`a translated path among 200, against ${none!.toFixed(2)} µs with none`, many! / none!);
}

/** Words in no order, the same on each run. */
function scrambledText(index: number): string {
  return `Ärger ${(Math.imul(index + 1, 2_654_435_761) >>> 0).toString(36)}`;
}

export function benchSorting(): void {
  const sortsOf = (count: number, isFirstSort: boolean): (() => number) => {
    const keys = numbered('key', count);
    const source = memorySource({
      messages: { de: Object.fromEntries(keys.map((key, index) => [key, scrambledText(index)])) },
    });
    const warm = createFmt({ sources: [source] });
    const repeats = isFirstSort ? 1 : 50_000 / count;
    return () => {
      const context = (isFirstSort ? createFmt({ sources: [source] }) : warm).context('de');
      return microseconds(() => Array.from({ length: repeats }, () => context.sortByMessage(keys).length)) / repeats;
    };
  };
  console.log('Sorting');
  for (const isFirstSort of [false, true]) {
    const [small, large] = inTurn(21, [sortsOf(1000, isFirstSort), sortsOf(10_000, isFirstSort)]);
    const which = isFirstSort ? 'the first sort after a load' : 'later sorts';
    report(`${which}, 10,000 items (${large!.toFixed(0)} µs) against 1,000`, large! / small!);
  }
}

export function benchLoading(): void {
  const folders = [20_000, 200_000].map((count) => {
    const folder = mkdtempSync(join(tmpdir(), 'fmt-bench-'));
    const lines = numbered('section.page.key', count).map(
      (key, index) => `${key}=Text number ${index}, with {0} in it`,
    );
    writeFileSync(join(folder, 'messages.properties'), lines.join('\n'));
    return folder;
  });
  // The first look-up builds the index, so it belongs to loading.
  const load = (folder: string): Fmt => {
    const fmt = createFmt({ sources: [folder] });
    fmt.context().has('section.page.key0');
    return fmt;
  };
  const [small, large] = inTurn(
    7,
    folders.map((folder) => () => (heapMegabytes(), microseconds(() => load(folder)))),
  );
  const before = heapMegabytes();
  const fmt = load(folders[1]!);
  const loaded = heapMegabytes() - before;
  const context = fmt.context();
  for (const key of context.keys()) context.message(key, 'x');
  const used = heapMegabytes() - before;
  void fmt.close();
  for (const folder of folders) rmSync(folder, { recursive: true });

  console.log('Loading');
  report(`200,000 messages (${(large! / 1000).toFixed(0)} ms) against 20,000`, large! / small!);
  console.log(`  heap for 200,000: ${loaded.toFixed(0)} MB loaded, ${used.toFixed(0)} MB once every one was formatted`);
}
