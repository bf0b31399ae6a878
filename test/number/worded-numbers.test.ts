import fc from 'fast-check';
import { errorOf, fmtWith, LOCALES, SEEDED } from '../support/fixtures';

const plain = (text) => text.replace(/[\u00A0\u202F\u2009]/g, ' ');
const english = () => fmtWith().fmt.context('en');

function say(locale, text, ...args) {
  const { fmt, problems } = fmtWith({ [locale]: { k: text } });
  return [plain(fmt.context(locale).message('k', ...args)), ...problems.map(({ message }) => message)].join(' ! ');
}

describe('a plural follows the compact number that is shown', () => {
  const NUMBER = '{0, number, ::compact-short}';
  const FORMS = ['one', 'few', 'many', 'other'];
  const within = `{0, plural, ${FORMS.map((form) => `${form} {${NUMBER} ${form}}`).join(' ')}}`;
  const after = `${NUMBER} {0, plural, ${FORMS.map((form) => `${form} {${form}}`).join(' ')}}`;

  test.each([
    ['ru', 10_321, '10 тыс. many'],
    ['ru', 1_522, '1,5 тыс. many'],
    ['ru', 21, '21 one'],
    ['ru', 21.2, '21 one'],
    ['ru', 1.5, '1,5 other'],
    ['en', 1_001, '1K other'],
    ['fr', 1_234_567, '1,2 M many'],
    ['fr', 1_234, '1,2 k other'],
    ['de', 10_321, '10.321 other'],
  ])('%s, %d', (locale, count, words) => {
    expect([say(locale, within, count), say(locale, after, count)]).toEqual([words, words]);
  });
});

test.each([
  ['percent unit-width-full-name', '12.5 percent'],
  ['unit-width-full-name %x100', '1,250 percent'],
  ['percent per-measure-unit/duration-year', /needs a unit/],
  ['currency/EUR compact-short precision-currency-standard', '€12.50'],
  ['%x100 percent', '1,250%'],
  ['percent currency/EUR', /"currency\/EUR", which contradicts "percent"/],
  ['.00 @@@', /contradicts/],
  ['compact-short scientific', /contradicts/],
  ['%x100 scale/10', /contradicts/],
  ['unit/meter unit-width-iso-code', /only a currency/],
  ['currency/EUR per-measure-unit/mass-gram', /needs a unit/],
  ['numbering-system/roman', /no stem that Intl can follow/],
])('the skeleton %s is followed or refused', (skeleton, outcome) => {
  expect(say('en', `{0, number, ::${skeleton}}`, 12.5)).toEqual(
    typeof outcome === 'string' ? outcome : expect.stringMatching(outcome),
  );
});

test.each([
  [0, {}, '0 byte'],
  [999, { unitDisplay: 'long' }, '999 bytes'],
  [1000, {}, '1 kB'],
  [999_949, {}, '999.9 kB'],
  [999_950, {}, '1 MB'],
  [-1_550_001, {}, '-1.6 MB'],
  [1_234_567, { maxFractionDigits: 2 }, '1.23 MB'],
  [999_600, { maxFractionDigits: 0 }, '1 MB'],
  [1500, { minFractionDigits: 2 }, '1.50 kB'],
  ['2500000000000', {}, '2.5 TB'],
  [1234n * 10n ** 15n, {}, '1,234 PB'],
])('%s bytes with %j are %s', (value, options, words) => {
  expect(english().formatNumber(value, { type: 'bytes', ...options })).toBe(words);
});

const EUR = { type: 'currency', currencyCode: 'EUR' };

test.each([
  [3, { to: 5.5, ...EUR }, '€3.00 – €5.50'],
  [3, { to: '3.0', ...EUR }, '€3.00'],
  [3, { to: null }, '3'],
  [3.001, { to: 3.002, ...EUR }, '~€3.00'],
  [3, { to: 5, type: 'currency', currencySymbol: '§', trailingZeroDisplay: 'stripIfInteger' }, '§3 – §5'],
  [0.1, { to: 0.25, type: 'percent' }, '10% – 25%'],
  [2.675, { to: '12345678901234567.895', maxFractionDigits: 2 }, '2.67–12,345,678,901,234,567.9'],
  [2000, { to: 5000, type: 'bytes' }, '2–5 kB'],
  [500_000, { to: 2e6, type: 'bytes' }, '500 kB – 2 MB'],
])('the range from %s with %j is %s', (value, options, words) => {
  expect(plain(english().formatNumberRange(value, options))).toBe(words);
});

test.each([
  [{}, 'to is missing'],
  [{ to: 'many' }, '"many" is not a number'],
  [{ to: NaN }, 'is not a number'],
  [{ to: 2, pattern: '0' }, 'unknown attribute "pattern"'],
])('a range with %j is refused', (options, reason) => {
  expect(errorOf(() => english().formatNumberRange(1, options)).message).toContain(reason);
});

test('currencyDisplay and trailingZeroDisplay give what Intl gives', () => {
  const { fmt } = fmtWith();
  const options = fc.record({
    currencyDisplay: fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name'),
    trailingZeroDisplay: fc.constantFrom('auto', 'stripIfInteger'),
  });
  const amount = fc.constantFrom(0, 1, -1, 2, 5.5, -50, 1234.999, 1e6);
  fc.assert(
    fc.property(
      fc.constantFrom(...LOCALES),
      fc.constantFrom('USD', 'JPY', 'CHF'),
      options,
      amount,
      (tag, currency, options, value) => {
        const intl = new Intl.NumberFormat(tag, {
          style: 'currency',
          currency,
          useGrouping: 'always',
          roundingMode: 'halfEven',
          ...options,
        });
        expect(fmt.context(tag).formatNumber(value, { type: 'currency', currencyCode: currency, ...options })).toBe(
          intl.format(value),
        );
      },
    ),
    { ...SEEDED, numRuns: 400 },
  );
});

test('a pattern follows them too, but has no place for a name', () => {
  const options = { pattern: '0.00 ¤', currencyCode: 'USD', trailingZeroDisplay: 'stripIfInteger' };
  expect(english().formatNumber(5, { ...options, currencyDisplay: 'code' })).toBe('5 USD');
  expect(errorOf(() => english().formatNumber(5, { ...options, currencyDisplay: 'name' })).code).toBe('invalid-option');
});
