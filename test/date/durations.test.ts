import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Duration } from 'luxon';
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
