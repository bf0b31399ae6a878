import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createFmt, FmtError } from '../src';
import { BoundedCache } from '../src/common/bounded-cache';
import { parseAcceptLanguage } from '../src/locale/accept-language';
import { environmentWith, errorOf, fmtWith, folderWith, SEEDED } from './support/fixtures';

const tags = (header) => parseAcceptLanguage(header).map(({ tag }) => tag);

test('only the first 32 ranges and 1 KB of Accept-Language count', () => {
  expect(tags(`${'fr;q=0,'.repeat(31)}de,it`)).toEqual(['de']);
  expect(tags(`de,${' '.repeat(1019)}fil`)).toEqual(['de']);
  expect(tags(`de,${' '.repeat(1018)}fil,it`)).toEqual(['de', 'fil']);
});

test('a file may have 50 MB', () => {
  const folder = folderWith({ 'messages.properties': '' });
  truncateSync(join(folder, 'messages.properties'), 50 * 2 ** 20 + 1);
  expect(errorOf(() => createFmt({ sources: [folder] }))).toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringMatching(/messages.properties.*50 MB/),
  });
});

test.each(['forgiving', 'java'])('a message past a limit prints as written and is reported (%s)', (apostrophes) => {
  const nested = (depth) => `${'{0,select,other{'.repeat(depth)}x${'}}'.repeat(depth)}`;
  const messages = {
    long: `{0}${'x'.repeat(256 * 1024)}`,
    deep: nested(33),
    deepest: nested(32),
    pattern: `{0,number,${'0'.repeat(1001)}}`,
  };
  const { fmt, problems } = fmtWith({ '': messages }, { apostrophes });
  const context = fmt.context();
  expect(context.message('deepest', 1)).toBe('x');
  expect(context.message('long', 1)).toBe(messages.long.slice(0, 256 * 1024));
  expect(context.message('deep', 1)).toBe(messages.deep);
  expect(context.message('pattern', 1)).toBe(messages.pattern);
  expect(problems.map(({ code }) => code)).toEqual(Array(3).fill('limit-exceeded'));
});

test.each([
  ['formatNumber', 1, { pattern: '0'.repeat(1001) }],
  ['formatDate', 1, { pattern: 'y'.repeat(1001) }],
  ['formatNumber', 1, { minFractionDigits: 1001 }],
  ['formatNumber', '1e1001', {}],
  ['parseNumber', '1'.repeat(1001), {}],
  ['parseNumber', '1E999999999999', {}],
  ['parseDate', '1'.repeat(1001), {}],
])('%s refuses what is past its limit (case %#)', (method, value, options) => {
  expect(errorOf(() => fmtWith().fmt.context()[method](value, options)).code).toBe('limit-exceeded');
});

test('40,000 stray quoted braces are text', () => {
  const { fmt, problems } = fmtWith({ '': { k: `${"'{".repeat(40_000)}{0}` } });
  expect(fmt.context().message('k', 'x')).toBe(`${'{'.repeat(40_000)}x`);
  expect(problems).toEqual([]);
});

test('a cache keeps what is in use, and forgets the rest', () => {
  const cache = new BoundedCache(10);
  cache.set('used', 1);
  for (let key = 0; key < 1000; key++) cache.set(key, cache.get('used'));
  expect(cache.get('used')).toBe(1);
  expect(Array.from({ length: 1000 }, (_, key) => cache.get(key)).filter(Boolean).length).toBeLessThanOrEqual(20);
});

describe('any text gives a result or a FmtError', () => {
  const noise = (...pieces) =>
    fc
      .array(
        fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 2 })),
        { maxLength: 14 },
      )
      .map((parts) => parts.join(''));
  const outcome = (work) => {
    try {
      work();
      return 'result';
    } catch (error) {
      return error instanceof FmtError ? 'result' : error;
    }
  };

  test('in a header', () => {
    const header = noise(...'de en x und root - _ , ; q= 0 .5 * u ca Latn 419 1901 posix'.split(' '), ' ');
    fc.assert(
      fc.property(header, (text) => tags(text).every((tag) => /^[a-z]{2,3}(-[A-Za-z\d]+)*$/.test(tag))),
      SEEDED,
    );
  });

  test.each(['forgiving', 'java'])('in a message (%s)', (apostrophes) => {
    const message = noise(
      ..."{ } {0} {n} {0, ' '' # | < > \" <a <script> = number, date, choice, plural, select, other{ 0# 1< offset:1 & ${k} \uFFFF".split(
        ' ',
      ),
      ' ',
      '&#',
      '9'.repeat(400),
    );
    const argument = fc.constantFrom(
      1,
      NaN,
      'x',
      null,
      10n ** 30n,
      new Date(NaN),
      new Date(0),
      [],
      Object.create(null),
      Symbol('s'),
    );
    const template = '{% message "k", a, n=a %}{{ "k" | messageText(a) }}{{ fmt.message("k") }}';
    fc.assert(
      fc.property(message, argument, (k, a) => {
        const { fmt } = fmtWith({ '': { k } }, { apostrophes, references: true });
        expect(typeof environmentWith(fmt).renderString(template, { a })).toBe('string');
      }),
      SEEDED,
    );
  });

  test('in a pattern, and in what is parsed with it', () => {
    const context = fmtWith().fmt.context('de');
    const pattern = noise(..."#0,.E;%‰¤-'yYMdDwWFEuaHhkKmsSzZXGL ");
    const text = noise(...'0 1 12 999999999 , . E - + % : Mai Mo. GMT MEZ'.split(' '), ' ', '9'.repeat(400));
    const value = fc.oneof(fc.double(), fc.bigInt(), fc.date(), text);
    fc.assert(
      fc.property(pattern, text, value, (pattern, text, value) => {
        for (const method of ['formatNumber', 'formatDate'])
          expect(outcome(() => context[method](value, { pattern }))).toBe('result');
        for (const method of ['parseNumber', 'parseDate'])
          expect(outcome(() => context[method](text, { pattern }))).toBe('result');
      }),
      { ...SEEDED, numRuns: 5000 },
    );
  });
});
