import { createFmt } from '../../src';

const fmt = createFmt({ sources: [] });

test.each([
  ['en', '2022-11-20T12:00Z', '2024-01-15T12:00Z', {}, '1 year ago'],
  ['en', '2023-01-10T12:00Z', '2024-01-15T12:00Z', {}, 'last year'],
  ['en', '2026-01-10T12:00Z', '2024-12-15T12:00Z', {}, 'in 1 year'],
  ['en', '2024-01-25T12:00Z', '2024-03-01T12:00Z', {}, '1 month ago'],
  ['en', '2024-04-25T12:00Z', '2024-03-01T12:00Z', {}, 'next month'],
  // From Monday back to a Sunday, which starts an American week and ends a British one.
  ['en-US', '2024-06-02T12:00Z', '2024-06-10T12:00Z', {}, 'last week'],
  ['en-GB', '2024-06-02T12:00Z', '2024-06-10T12:00Z', {}, '1 week ago'],
  ['en', '2023-12-20T12:00Z', '2024-04-01T12:00Z', { unit: 'quarter' }, '1 quarter ago'],
  ['en', '2023-12-20T12:00Z', '2024-01-05T12:00Z', { unit: 'year' }, 'last year'],
  ['en', '2024-01-01T12:00Z', '2024-01-05T12:00Z', { unit: 'year' }, 'this year'],
  ['en', '2022-12-31T20:00Z', '2024-01-15T12:00Z', { timeZone: 'Asia/Tokyo' }, 'last year'],
  ['en-u-ca-persian', '2023-01-10T12:00Z', '2024-06-15T12:00Z', {}, '1 year ago'],
  ['en', '2024-06-03', '2024-06-03T15:00Z', {}, 'today'],
  ['en', '2024-06-03', '2024-06-03T02:00Z', { timeZone: 'America/New_York' }, 'tomorrow'],
  ['en', '2024-06-06', '2024-06-03T23:00Z', {}, 'in 3 days'],
  ['en', '2024-06-03', '2024-06-03T15:00Z', { unit: 'hour' }, '15 hours ago'],
  ['en', '2024-06-03T00:00', '2024-06-03T15:00Z', {}, '15 hours ago'],
])('in %s, %s at %s with %j is "%s"', (locale, value, now, options, words) => {
  expect(fmt.context(locale).formatRelativeTime(value, { now, ...options })).toBe(words);
});

test.each([
  ['2024-06-01', '2024-06-02', 'year', 0],
  ['2024-03-10', '2024-04-02', 'year', -1],
  ['2023-12-20', '2024-01-10', 'year', 0],
  ['2024-05-25', '2024-06-02', 'month', 0],
  ['2024-06-25', '2024-06-10', 'month', 1],
])('in the Persian calendar, %s is seen from %s as the %s %d', (value, now, unit, periods) => {
  const persian = fmt.context('fa');
  const words = new Intl.RelativeTimeFormat('fa', { numeric: 'auto' }).format(periods, unit);
  expect(persian.formatRelativeTime(value, { now, unit })).toBe(words);
});
