import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { environmentWith, fmtFrom, folderWith } from './support/fixtures';

const CASES = join(__dirname, 'fixtures', 'conformance');

function revive(_name, value) {
  if (value?.$date) return new Date(value.$date);
  if (value?.$bigint) return BigInt(value.$bigint);
  return value?.$base64 ? Buffer.from(value.$base64, 'base64') : value;
}

/** Java's locale data and Node's differ in the kind of space. */
const withPlainSpaces = (text) => text.replace(/[\u00A0\u202F]/g, ' ');

function appFor({ bundles, views, options, middleware, autoescape, template, vars }) {
  const app = express();
  let fmt;
  try {
    ({ fmt, problems: app.locals.problems } = fmtFrom(bundles ? [folderWith(bundles)] : [], options));
  } catch (error) {
    return app.use((_req, res) => res.status(500).send(error.message));
  }
  environmentWith(fmt, { ...views, 'case.njk': template }, { autoescape }).express(app);
  return app.use(fmt.middleware(middleware), (req, res) =>
    res.render('case.njk', { routed: req.url, ...vars }, (error, page) =>
      res.status(error ? 500 : 200).send(error?.message ?? page),
    ),
  );
}

// One server and one connection serve all cases, since making them took longer than the cases.
const server = createServer();
const agent = new Agent({ keepAlive: true });
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => {
  agent.destroy();
  server.close();
});

async function ask(app, path, headers) {
  server.once('request', app);
  const { port } = server.address();
  const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent }), 'response');
  return { status: response.statusCode, headers: response.headers, text: await readText(response) };
}

describe.each(readdirSync(CASES))('%s', (file) => {
  const lines = readFileSync(join(CASES, file), 'utf8').trim().split('\n');
  test.each(lines.map((line, index) => [index + 1, JSON.parse(line, revive)]))('line %d', async (_line, testCase) => {
    const { url = '/', lang, cookie, send, status = 200, contains = [], error, problem, headers = {} } = testCase;
    const app = appFor(testCase);
    const response = await ask(app, url, {
      ...(lang && { 'Accept-Language': lang }),
      ...(cookie && { Cookie: cookie }),
      ...send,
    });
    expect(response.status).toBe(error === undefined ? status : 500);
    for (const piece of error === undefined ? contains : [error]) expect(response.text).toContain(piece);
    if ('expect' in testCase) expect(withPlainSpaces(response.text)).toBe(withPlainSpaces(testCase.expect));
    if (problem) expect(app.locals.problems.map(({ code }) => code)).toContain(problem);
    for (const [name, pattern] of Object.entries(headers))
      expect(String(response.headers[name] ?? '')).toMatch(new RegExp(pattern, 'i'));
  });
});
