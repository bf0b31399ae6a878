import { fmtWith } from '../support/fixtures';

function format(k, args, options = {}, locale = 'en') {
  const { fmt, problems } = fmtWith({ [locale]: { k } }, options);
  return [fmt.context(locale).message('k', ...args), ...problems.map(({ code }) => code)];
}

test.each([
  ["It''s {0}", [], "It''s {0}"],
  ["'{'x'}'", [], '{x}'],
  ["'{ {0}", ['a'], "'{ a"],
  ["{0, select, other {'{1}'}}", ['a', 'b'], "'b'"],
  ["{0, select, other {a '}' b}}", ['a'], 'a } b'],
  ["{0,choice,0#l'un|1#d'autres {0}}", [2], "d'autres 2"],
  ['a{2,5} {b, c} {0}', ['x'], 'a{2,5} {b, c} x'],
  ['{0} {1}', [true, '1234'], 'true 1234'],
  ['{0, plural, other {# {1, select, other {#}}}} #', [3, 'x'], '3 3 #'],
  ['{0, plural, one {one} other {#}}', ['12345678901234567891'], '12,345,678,901,234,567,891'],
  ['{0, select, constructor {c} other {o}}', ['toString'], 'o'],
  ['{名前}', [{ 名前: 'x' }], 'x'],
])('%s with %p is %s', (message, args, expected) => {
  expect(format(message, args)).toEqual([expected]);
});

test.each([
  ['{0} {1,number,integer}', ['a'], 'a {1,number,integer}'],
  ['[{0}] {1}', [null, undefined], '[] {1}'],
])('%s with %p is %s, and is reported', (message, args, expected) => {
  expect(format(message, args)).toEqual([expected, 'unfilled-argument']);
});

test.each([
  ["l'{0}", 'l{0}'],
  ["{0,choice,0#it''''s {0}|9#it''s}", "it's 1"],
  ["{0,choice,0#'|'}", '|'],
  ['{٠}', '1'],
  ['a {b {c', 'a '],
])('as in Java, %s is %s', (message, expected) => {
  expect(format(message, [1], { apostrophes: 'java' })).toEqual([expected]);
});

test.each([
  '{0, plural, one {x}}',
  '{0, plural, other {x}',
  '{0, plural, once {x} other {y}}',
  '{0, plural, offset:9007199254740992 other {#}}',
  '{n, plurl, other {x}}',
  '{0,numbr}',
  '{0,number,0.0.0}',
  '{0,number,::currency/euros}',
  '{0,choice,2#a|1#b}',
  '{0,choice}',
  '{0,date,qq}',
])('%s prints as written, and is reported', (message) => {
  expect(format(message, [1])).toEqual([message, 'broken-message']);
});

test('a long count takes the plural form of its last digits', () => {
  expect(format('{0, plural, one {one} other {other}}', [10n ** 25n + 1n], {}, 'ru')).toEqual(['one']);
});

test('a message with more ways than it remembers stays right', () => {
  const branches = Array.from({ length: 40 }, (_, index) => `=${index} {<i>${index}</i>}`).join(' ');
  const context = fmtWith({ '': { k: `{0, plural, ${branches} other {}}` } }).fmt.context();
  for (let count = 0; count < 80; count++) expect(context.message('k', count % 40)).toBe(`<i>${count % 40}</i>`);
});

test('a select takes other for a value that is missing, unless the message gets none at all', () => {
  const text = '{g, select, female {she} other {they}}';
  const context = fmtWith({ '': { named: text, numbered: '{0} {1, select, a {A} other {B}}' } }).fmt.context('en');
  expect(context.message('named', { g: undefined })).toBe('they');
  expect(context.message('named', { name: 'A' })).toBe('they');
  expect(context.message('numbered', 'x')).toBe('x B');
  expect(context.message('named')).toBe(text);
});
