import nunjucks from 'nunjucks';
import { environmentWith, errorOf, fmtWith } from '../support/fixtures';

const TEXTS = { en: {}, sv: {}, de: {} };
const NAMES = ['Zoë', null, 'Östen', 'anna', '', 'Oz', 'Room 10', 'Room 9'];

test.each([
  ['en', {}, ['anna', 'Östen', 'Oz', 'Room 9', 'Room 10', 'Zoë', null, '']],
  ['sv', {}, ['anna', 'Oz', 'Room 9', 'Room 10', 'Zoë', 'Östen', null, '']],
  ['sv', { sortOrder: 'desc' }, ['Östen', 'Zoë', 'Room 10', 'Room 9', 'Oz', 'anna', null, '']],
])('in %s with %j', (lang, options, sorted) => {
  expect(fmtWith(TEXTS).fmt.context(lang).sortByText(Object.freeze(NAMES), options)).toEqual(sorted);
});

test.each([
  ['"a.name"', '2,0,3,1'],
  ['"a.name", ignorePunctuation=true', '0,3,2,1'],
  ['"a.name", { sortOrder: "desc" }', '0,3,2,1'],
])('the filter with %s keeps equal items in order', (args, order) => {
  const people = [{ name: 'Ben' }, undefined, { name: "'t Hart" }, { name: 'Ben' }].map((a, id) => ({ id, a }));
  const page = `{{ people | sortByText(${args}) | join(",", "id") }}`;
  expect(environmentWith(fmtWith(TEXTS).fmt).renderString(page, { people })).toBe(order);
});

test('a value that is no text comes last and is reported, and objects need a property', () => {
  const { fmt, problems } = fmtWith(TEXTS);
  const people = [{ name: { toString: 1 } }, { name: 'b' }, { name: 7 }];
  expect(fmt.context('en').sortByText(people, 'name')).toEqual(people.toReversed());
  expect(problems).toMatchObject([{ code: 'invalid-value' }]);
  expect(errorOf(() => fmt.context('en').sortByText(people)).message).toContain('sortByText("name")');
});

test("an application's own sortByText wins", () => {
  const env = new nunjucks.Environment().addFilter('sortByText', () => 'own');
  expect(fmtWith(TEXTS).fmt.install(env).renderString('{{ [] | sortByText }}')).toBe('own');
});
