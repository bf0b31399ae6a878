import { memorySource } from '../../src';
import { fmtFrom, folderWith } from '../support/fixtures';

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
