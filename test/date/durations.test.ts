import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DateTime, Duration } from 'luxon';
import { createFmt } from '../../src';
import { errorOf } from '../support/fixtures';

const fmt = createFmt({ sources: [] });
const english = fmt.context('en');

test('durations are worded as by Intl.DurationFormat, recorded from Node 24 with CLDR 48', () => {
  const lines = readFileSync(join(__dirname, '..', 'fixtures', 'durations.jsonl'), 'utf8')
    .trim()
    .split('\n');
  expect(lines).toHaveLength(144);
  for (const { locale, duration, ...byStyle } of lines.map((line) => JSON.parse(line))) {
    // Intl does not carry 90 minutes over.
    if (duration.minutes === 90) delete byStyle.digital;
    const own = Object.keys(byStyle).map((style) => [style, fmt.context(locale).formatDuration(duration, { style })]);
    expect([locale, Object.fromEntries(own)]).toEqual([locale, byStyle]);
  }
});

test.each([
  [90_061_001, '1 day, 1 hr, 1 min, 1 sec, 1 ms'],
  [-1500.4, '-1 sec, 500 ms'],
  ['60000', '1 min'],
  [60_000n, '1 min'],
  [0, '0 sec'],
  [{ hours: 0 }, '0 sec'],
  [null, ''],
  ['PT90M', '90 min'],
  [' -p1y2m3w4d ', '-1 yr, 2 mths, 3 wks, 4 days'],
  ['PT-1H-30M', '-1 hr, 30 min'],
  ['PT-0.5S', '-500 ms'],
  ['PT1.3333333333333333H', '1 hr, 20 min'],
  ['P-1.5W', '-1 wk, 3 days, 12 hr'],
  ['P1.1574074074074074e-8D', '1 ms'],
  ['P1Y2.5M', '1 yr, 2.5 mths'],
  ['PT1,5H', '1 hr, 30 min'],
  ['PT0.0015S', '1 ms, 500 μs'],
  [{ hours: '2', minutes: undefined }, '2 hr'],
  [Duration.fromObject({ hours: 1, seconds: 5 }), '1 hr, 5 sec'],
])('%p is "%s"', (value, words) => {
  expect(english.formatDuration(value)).toBe(words);
});

test.each(
  [NaN, Infinity, 1e30, 'P', 'PT', 'P1H', '1:30', true, [5], new Date(0), {}]
    .concat({ hours: 1.5 }, { hours: 1, minutes: -1 }, { hours: 'x' }, { hours: [1] }, { hours: {} })
    .map((value) => [value]),
)('%p is refused', (value) => {
  expect(errorOf(() => english.formatDuration(value)).message).toContain('is not a duration');
});

test('a misspelt unit is named', () => {
  expect(errorOf(() => english.formatDuration({ hour: 1 })).message).toContain('the nearest is "hours"');
});

test.each([
  ['PT5400S', '1:30:00'],
  ['PT-90M', '-1:30:00'],
  [{ hours: 30, milliseconds: 61_500 }, '30:01:01.5'],
])('on a clock, %j is %s', (value, words) => {
  expect(english.formatDuration(value, { style: 'digital' })).toBe(words);
});

test("whatever Luxon's diff gives is a duration, and in hours or less it is the time between", () => {
  const moments = fc
    .integer({ min: 1.6e12, max: 1.7e12 })
    .map((ms) => DateTime.fromMillis(ms, { zone: 'Europe/Berlin' }));
  const clockUnits = ['hours', 'minutes', 'seconds', 'milliseconds'];
  const units = fc.subarray(['years', 'quarters', 'months', 'weeks', 'days', ...clockUnits], { minLength: 1 });
  fc.assert(
    fc.property(moments, fc.integer({ min: -1e11, max: 1e11 }), units, (start, milliseconds, wanted) => {
      const words = english.formatDuration(start.plus(milliseconds).diff(start, wanted), { style: 'digital' });
      if (!wanted.every((unit) => clockUnits.includes(unit))) return;
      expect(words).toBe(english.formatDuration({ milliseconds }, { style: 'digital' }));
    }),
    { seed: 20_260_101, numRuns: 1500 },
  );
});
