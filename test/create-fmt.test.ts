import * as entry from '../src';
import { createFmt, FmtError } from '../src';
import { environmentWith, errorOf, fmtWith, node } from './support/fixtures';

test('the main entry exports these, for good', () => {
  expect(Object.keys(entry).sort()).toEqual([
    'FmtError',
    'LocalizableMessage',
    'LocalizedError',
    'createFmt',
    'envSource',
    'memorySource',
    'msg',
  ]);
});

test('the main entry loads neither the command, the database code nor the editor', () => {
  const { stdout } = node(['-p', 'require("fmt-tags"), Object.keys(require.cache).join("\\n")']);
  expect(stdout).toContain('create-fmt.js');
  expect(stdout).not.toMatch(/commander|kysely|libsql|dist.(cli|check|sql|editor)./);
});

test.each([
  [{ fallbackLocal: 'en' }, 'invalid-option', 'fallbackLocale'],
  [{ sources: 'locales' }, 'invalid-option', 'sources'],
  [{ sources: ['no/such/folder'] }, 'unreadable-file', 'folder'],
  [{ fallbackLocale: 'english!' }, 'invalid-locale', 'english!'],
  [{ locales: ['de', '../x'] }, 'invalid-locale', '../x'],
  [{ timeZone: 'Europe/Berln' }, 'invalid-time-zone', 'Europe/Berln'],
  [{ currency: 'euro' }, 'invalid-option', 'euro'],
  [{ apostrophes: 'icu' }, 'invalid-option', 'icu'],
  [{ strict: 'yes' }, 'invalid-option', 'strict'],
])('%j is refused at once', (options, code, named) => {
  const error = errorOf(() => createFmt({ sources: [], ...options }));
  expect(error).toBeInstanceOf(FmtError);
  expect(error).toMatchObject({ code, message: expect.stringContaining(named) });
});

test("the host's locale and zone are never consulted", () => {
  const script = `const c = require('fmt-tags').createFmt({ sources: [] }).context('tlh');
    console.log(c.formatNumber(1234.5), c.formatDate('2024-03-01T23:30Z', { type: 'both' }), c.parseDate('2024', { pattern: 'y' }))`;
  const { stdout } = node(['-e', script], { env: { LC_ALL: 'ar_EG.UTF-8', TZ: 'Asia/Tokyo' } });
  expect(stdout).toBe('1,234.5 Mar 1, 2024, 11:30:00 PM 2024-01-01T00:00:00.000Z\n');
});

describe('problems', () => {
  test('by default, each is a warning once, and a fallback is none', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const context = fmtWith({ '': { a: 'A' }, de: {} }, { onProblem: undefined }).fmt.context('de');
    for (const key of ['a', 'x\ny', 'x\ny']) context.message(key);
    expect(warn.mock.calls).toEqual([['fmt-tags: the bundle "messages" has no key "x\\ny" for de']]);
    warn.mockRestore();
  });

  test('onProblem hears of fallbacks, missing keys, broken messages and guessed currencies', () => {
    const { fmt, problems } = fmtWith({ '': { a: 'A' }, de: { b: '{0,number}' } });
    const context = fmt.context('de');
    expect([context.message('a'), context.message('x'), context.message('b', 'abc')]).toEqual([
      'A',
      '???x???',
      '{0,number}',
    ]);
    context.formatNumber(1, { type: 'currency' });
    expect(problems).toMatchObject([
      { code: 'fallback-used', key: 'a', basename: 'messages', locale: 'de' },
      { code: 'missing-key', key: 'x', basename: 'messages', locale: 'de' },
      { code: 'broken-message', key: 'b' },
      { code: 'no-currency' },
    ]);
  });

  test('strict turns errors into errors', () => {
    const context = fmtWith(
      { '': { broken: '{0,plural,one{x}}', price: '{0,number,currency}' } },
      { strict: true },
    ).fmt.context();
    expect(errorOf(() => context.message('x'))).toMatchObject({ code: 'missing-key', input: 'x' });
    expect(errorOf(() => context.message('broken', 1)).code).toBe('broken-message');
    expect(errorOf(() => context.message('price', 1)).code).toBe('no-currency');
    expect(errorOf(() => context.formatNumber(1, { pattern: '¤0' })).code).toBe('no-currency');
  });
});

test('a first message loads no framework, and no parser of a format that is not there', () => {
  const script =
    'require("fmt-tags").createFmt().context("de").message("shop.tagline"), Object.keys(require.cache).join("\\n")';
  const { stdout } = node(['-p', script]);
  expect(stdout).toContain('create-fmt.js');
  expect(stdout).not.toMatch(/node_modules.(express|nunjucks|yaml|saxes)\b/);
});

test('a context keeps its classes after jest.resetModules', () => {
  let fresh;
  jest.isolateModules(() => (fresh = jest.requireActual('../src')));
  const fmt = fresh.createFmt({ sources: [] });
  jest.resetModules();
  expect(environmentWith(fmt).renderString('{{ "abc" | parseNumber(default=0) }}')).toBe('0');
});
