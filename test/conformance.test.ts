import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import request from 'supertest';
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

describe.each(readdirSync(CASES))('%s', (file) => {
  const lines = readFileSync(join(CASES, file), 'utf8').trim().split('\n');
  test.each(lines.map((line, index) => [index + 1, JSON.parse(line, revive)]))('line %d', async (_line, testCase) => {
    const { url = '/', lang, cookie, send, status = 200, contains = [], error, problem, headers = {} } = testCase;
    const app = appFor(testCase);
    const response = await request(app)
      .get(url)
      .set({ ...(lang && { 'Accept-Language': lang }), ...(cookie && { Cookie: cookie }), ...send });
    expect(response.status).toBe(error === undefined ? status : 500);
    for (const piece of error === undefined ? contains : [error]) expect(response.text).toContain(piece);
    if ('expect' in testCase) expect(withPlainSpaces(response.text)).toBe(withPlainSpaces(testCase.expect));
    if (problem) expect(app.locals.problems.map(({ code }) => code)).toContain(problem);
    for (const [name, pattern] of Object.entries(headers))
      expect(String(response.headers[name] ?? '')).toMatch(new RegExp(pattern, 'i'));
  });
});
