import fc from 'fast-check';
import { environmentWith, errorOf, fmtWith, SEEDED } from '../support/fixtures';

const MESSAGES = { '': { a: '<b>Zebra</b>', b: '&Auml;pfel', c: 'Birne' } };
const render = (template, variables = {}) => environmentWith(fmtWith(MESSAGES).fmt).renderString(template, variables);

test('Sets and Maps are sorted by their plain text', () => {
  const context = fmtWith(MESSAGES).fmt.context();
  expect(context.sortByMessage(new Set(['a', 'b', 'c']))).toEqual(['b', 'c', 'a']);
  const map = new Map([
    ['a', 'b'],
    ['b', 'a'],
  ]);
  expect(context.sortByMessage(map)).toEqual([
    { key: 'b', value: 'a' },
    { key: 'a', value: 'b' },
  ]);
  expect(context.sortByMessage(map, { bundleKeySortProperty: 'value' })[0]).toEqual({ key: 'a', value: 'b' });
});

test.each([
  [[{ key: 'a' }], {}, 'bundleKeySortProperty'],
  [5, {}, 'items'],
  [[], { step: 0 }, 'step'],
  [[], { begin: -1 }, 'begin'],
])('%j with %j is refused', (items, options, named) => {
  expect(errorOf(() => fmtWith(MESSAGES).fmt.context().sortByMessage(items, options)).message).toContain(named);
});

test('nested loops keep their own status, and leave an outer variable alone', () => {
  const inner = '{% sortedForEach y in "a,c", varStatus="s" %}{{ s.current }}{{ loop.revindex }}{% endsortedForEach %}';
  const template = `{% set s = "own" %}{% sortedForEach x in "a, b", varStatus="s" %}${inner}{{ s.count }}{{ s.message }} {% endsortedForEach %}{{ s }}`;
  expect(render(template)).toBe('c2a11Äpfel c2a12Zebra own');
});

test('an end before the beginning is an empty loop', () => {
  expect(
    render('{% sortedForEach x in "a,b", begin=1, end=0, varStatus="s" %}x{% else %}none{% endsortedForEach %}'),
  ).toBe('none');
});

test('kept ranks give what the collator gives, whatever was sorted before', () => {
  const words = fc.sample(fc.string({ unit: fc.constantFrom(...'aAäbz 0129'), maxLength: 3 }), {
    seed: 1,
    numRuns: 300,
  });
  const context = fmtWith({ sv: { ...words } }).fmt.context('sv');
  const collator = new Intl.Collator('sv', { numeric: true });
  fc.assert(
    fc.property(
      fc.array(fc.nat(302), { maxLength: 200, size: 'max' }),
      fc.constantFrom('asc', 'desc'),
      (keys, sortOrder) => {
        const items = keys.map((key, place) => ({ key, place, text: context.message(String(key)) }));
        const expected = items.toSorted(
          (one, other) => (sortOrder === 'asc' ? 1 : -1) * collator.compare(one.text, other.text),
        );
        expect(context.sortByMessage(items, { bundleKeySortProperty: 'key', sortOrder })).toEqual(expected);
      },
    ),
    { ...SEEDED, numRuns: 300 },
  );
});
