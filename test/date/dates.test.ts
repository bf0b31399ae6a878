import fc from 'fast-check';
import { createFmt } from '../../src';
import { clockFields, DAY, epochDayOf } from '../../src/date/calendar';
import { errorOf, LOCALES, SEEDED, ZONES } from '../support/fixtures';

const fmt = createFmt({ sources: [] });
const newYork = fmt.context({ locale: 'en-US', timeZone: 'America/New_York' });
const STYLES = ['short', 'medium', 'long', 'full'];

/** Node 20 has no Temporal. These have what the library reads of its objects. */
const temporal = (kind, text, epochMilliseconds?) => ({
  [Symbol.toStringTag]: `Temporal.${kind}`,
  epochMilliseconds,
  toString: () => text,
});

test.each([
  ['2024-03-01', '2024-03-01 00:00 -0500'],
  ['2024-03-10T02:30', '2024-03-10 02:30 -0500'],
  ['2024-07-01 10:00:00.123456+02', '2024-07-01 04:00 -0400'],
  ['1709296200000', '2024-03-01 07:30 -0500'],
  [1709296200000n, '2024-03-01 07:30 -0500'],
  [temporal('Instant', '', 1709296200000), '2024-03-01 07:30 -0500'],
  [temporal('PlainDate', '2024-03-01[u-ca=hebrew]'), '2024-03-01 00:00 -0500'],
  [temporal('PlainTime', '10:15:00'), '1970-01-01 10:15 -0500'],
])('the value %p is shown as %s', (value, expected) => {
  expect(newYork.formatDate(value, { pattern: 'yyyy-MM-dd HH:mm Z' })).toBe(expected);
});

test.each(['2023-02-29', '2024-03-01T25:00', '03/01/2024', '20240301', new Date(NaN), 9e15, true, {}])(
  '%p is not a date',
  (value) => {
    expect(errorOf(() => newYork.formatDate(value)).code).toBe('invalid-value');
  },
);

test.each([
  ['en-US', { pattern: 'y G' }, '-000043-03-15', '44 BC'],
  ['de-DE', { pattern: 'YYYY-ww W' }, '2021-01-03', '2020-53 0'],
  ['el', { pattern: 'LLLL' }, '2024-11-01', 'Νοέμβριος'],
  ['th', { pattern: 'yyyy' }, '2024-03-01', '2024'],
  ['th', { dateStyle: 'short' }, '2024-03-01', '1/3/67'],
  ['en-US', { type: 'time', timeStyle: 'long', timeZone: '+05:30' }, 0, '5:30:00 AM GMT+05:30'],
  ['en-US', { pattern: 'HH:mm:ss', timeZone: 'Europe/Berlin' }, '1880-01-01T00:00Z', '00:53:28'],
])('in %s, %j formats %s', (locale, options, value, expected) => {
  expect(fmt.context(locale).formatDate(value, options)).toBe(expected);
});

test.each([
  ['2024-11-03 01:30', 'yyyy-MM-dd HH:mm', '2024-11-03T06:30:00.000Z'],
  ['2024-11-03 01:30 EDT', 'yyyy-MM-dd HH:mm z', '2024-11-03T05:30:00.000Z'],
  ['Mon Jul 01 12:00:00 CEST 2024', 'EEE MMM dd HH:mm:ss zzz yyyy', '2024-07-01T10:00:00.000Z'],
  ['+02:41 10', 'X:mm HH', '1970-01-01T08:41:00.000Z'],
  ['2025-12-30', 'YYYY-MM-dd', '2024-12-30T05:00:00.000Z'],
  ['01 1901', 'yy yyyy', '1901-01-01T05:00:00.000Z'],
  ['2024 060', 'yyyy DDD', '2024-02-29T05:00:00.000Z'],
  ['SEPTEMBER  5 2024', 'MMM d yyyy', '2024-09-05T04:00:00.000Z'],
])('%s is read with %s', (text, pattern, expected) => {
  expect(newYork.parseDate(text, { pattern }).toISOString()).toBe(expected);
});

test.each([
  ['Tue 2024-07-01', 'EEE yyyy-MM-dd'],
  ['2024 23', 'yyyy yy'],
  ['13:00 PM', 'h:mm a'],
  ['24:00', 'HH:mm'],
  ['2024-13-01', 'yyyy-MM-dd'],
  ['999999999', 'yyyy'],
  ['12:00 XYZ', 'HH:mm z'],
])('%s is refused by %s', (text, pattern) => {
  expect(errorOf(() => newYork.parseDate(text, { pattern }))).toMatchObject({ code: 'unparsable-date', input: text });
});

test('a day whose midnight is skipped starts when the clocks go on', () => {
  const date = newYork.parseDate('2018-11-04', { pattern: 'yyyy-MM-dd', timeZone: 'America/Sao_Paulo' });
  expect(date.toISOString()).toBe('2018-11-04T03:00:00.000Z');
});

test("the calendar agrees with Date's", () => {
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => {
      const { year, month, day, weekday, epochDay } = clockFields(date.getTime());
      expect([year + 0, month, day, weekday % 7]).toEqual([
        date.getUTCFullYear(),
        date.getUTCMonth() + 1,
        date.getUTCDate(),
        date.getUTCDay(),
      ]);
      expect(epochDayOf(year, month, day)).toBe(Math.floor(date.getTime() / DAY));
      expect(epochDay).toBe(Math.floor(date.getTime() / DAY));
    }),
    SEEDED,
  );
});

/** Each of `ZONES` that has daylight saving changes its clocks at one of these. */
const CLOCK_CHANGES = [
  '2024-03-31T01:00Z',
  '2024-10-27T01:00Z',
  '2024-03-10T07:00Z',
  '2024-11-03T06:00Z',
  '2024-04-06T15:00Z',
  '2024-10-05T15:30Z',
  '2018-11-04T03:00Z',
  '2018-02-18T02:00Z',
];
const times = fc.oneof(
  fc.integer({ min: 0, max: 2 ** 31 - 1 }).map((seconds) => seconds * 1000),
  fc
    .tuple(fc.constantFrom(...CLOCK_CHANGES), fc.integer({ min: -7200, max: 7200 }))
    .map(([change, seconds]) => Date.parse(change) + seconds * 1000),
);
const styles = fc.record({
  type: fc.constantFrom('date', 'time', 'both'),
  dateStyle: fc.constantFrom(...STYLES),
  timeStyle: fc.constantFrom(...STYLES),
});
const contexts = fc.record({ locale: fc.constantFrom(...LOCALES), timeZone: fc.constantFrom(...ZONES) });

test("styled dates equal Intl.DateTimeFormat's", () => {
  fc.assert(
    fc.property(
      contexts,
      styles,
      fc.array(times, { minLength: 5, maxLength: 5 }),
      ({ locale, timeZone }, { type, dateStyle, timeStyle }, times) => {
        const intl = new Intl.DateTimeFormat(locale, {
          timeZone,
          ...(type !== 'time' && { dateStyle }),
          ...(type !== 'date' && { timeStyle }),
        });
        const context = fmt.context({ locale, timeZone });
        for (const time of times)
          expect(context.formatDate(time, { type, dateStyle, timeStyle })).toBe(intl.format(time));
      },
    ),
    SEEDED,
  );
});

test('formatting, parsing and formatting again gives the same text', () => {
  const patterns = [
    'EEEE d MMMM yyyy G',
    'd MMM yy h:mm a',
    "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
    'yyyyMMddHHmmss',
    'YYYY-ww-u k',
    'yyyy-MM-dd HH:mm zzzz',
    'LLLL yyyy',
  ];
  const options = fc.oneof(
    // Without its date, a time is read on 1 January 1970, when the zone may have had another name.
    styles.filter(({ type, timeStyle }) => type !== 'time' || ['short', 'medium'].includes(timeStyle)),
    fc.constantFrom(...patterns).map((pattern) => ({ pattern })),
  );
  fc.assert(
    fc.property(contexts, options, times, (wanted, options, time) => {
      const context = fmt.context(wanted);
      const text = context.formatDate(time, options);
      expect(context.formatDate(context.parseDate(text, options), options)).toBe(text);
    }),
    SEEDED,
  );
});
