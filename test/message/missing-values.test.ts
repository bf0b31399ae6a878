import { memorySource } from '../../src';
import { errorOf, fmtFrom, fmtWith, folderWith } from '../support/fixtures';

test('a select takes other for a value that is missing, unless the message gets none at all', () => {
  const text = '{g, select, female {she} other {they}}';
  const context = fmtWith({ '': { named: text, numbered: '{0} {1, select, a {A} other {B}}' } }).fmt.context('en');
  expect(context.message('named', { g: undefined })).toBe('they');
  expect(context.message('named', { name: 'A' })).toBe('they');
  expect(context.message('numbered', 'x')).toBe('x B');
  expect(context.message('named')).toBe(text);
});

test("list gives an empty text for an array's null, where no fallback has one", () => {
  const { fmt } = fmtFrom([
    folderWith({
      'en.json': '{ "months": [null, "Jan", null, "Mar", null], "days": ["Mon"], "text": "[null, 1]" }',
      'de.yml': 'months: [~, ~, Feb]\ndays: [~, Di]',
    }),
  ]);
  expect(fmt.context('en').list('months')).toEqual(['', 'Jan', '', 'Mar', '']);
  expect(fmt.context('en').list('text')).toEqual(['', '1']);
  expect(fmt.context('de').list('months')).toEqual(['', 'Jan', 'Feb']);
  expect(fmt.context('de').list('days')).toEqual(['Mon', 'Di']);
});

test('a list in a bundle that its key names keeps its gaps too', () => {
  const files = { 'en/messages.json': '{ "a": "A" }', 'en/dates.json': '{ "months": [null, "Jan"] }' };
  const { fmt } = fmtFrom([folderWith(files)], { syntax: 'i18next' });
  expect(fmt.context('en').list('dates:months')).toEqual(['', 'Jan']);
});

test('an item that a later source adds to a shorter array is listed', () => {
  const files = folderWith({ 'en.json': '{ "days": ["a", "b", "c"] }', 'de.json': '{ "days": ["A"] }' });
  const { fmt } = fmtFrom([files, memorySource({ messages: { de: { 'days.1': 'B' } } })]);
  expect(fmt.context('de').list('days')).toEqual(['A', 'B']);
});

test("JSON without an object is passed over, unless it has a bundle's name", () => {
  const files = {
    'messages.properties': 'a=A',
    'plugins.json': '\uFEFF// all\n[1]',
    'data/n.json': '3',
    'empty.json': '',
  };
  const { fmt } = fmtFrom([folderWith({ ...files, 'mail.json': '\uFEFF/* [ */ { "b": "B" }' })]);
  expect([fmt.context('en').message('a'), fmt.context('en').bundle('mail').message('b')]).toEqual(['A', 'B']);
  for (const name of ['messages_de.json', 'mail_de.json', 'de/mail.json'])
    expect(errorOf(() => fmtFrom([folderWith({ ...files, [name]: '[1]' })])).message).toContain('must hold an object');
});
