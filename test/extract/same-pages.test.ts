import fc from 'fast-check';
import { extracted, filesIn, treeOf } from '../support/extraction';
import { SEEDED } from '../support/fixtures';

const of = fc.constantFrom;
const joined = (item, maxLength, between = '') =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(between));
/** A template literal whose parts are arbitraries. */
const shaped = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

const space = of(' ', ' ', ' ', '', '\n', '\n    ', '\r\n  ');
const word = of(
  ..."Tea pot green is ready Order now. today! a of 3 it's '' {0} {a} } #1 $t(x) ${y} \\n = : % é 茶".split(' '),
  ...'&amp; &nbsp; &lt;b&gt; &copy; &#39; & &quot; ’'.split(' '),
);
const words = joined(shaped`${word}${space}`, 4);
const name = of('a', 'b', 'user.name', 'count', 'list[0]', 'list.length', 'locale', 'gone.deep');
const quoted = words.map((text) => JSON.stringify(text));
const operand = fc.oneof(quoted, quoted, of('a', 'count', 'user.name', '(count | round)', 'badge(b)'));
const condition = of('a', 'not b', 'count == 1', 'count > 2', 'list.length');
const expression = fc.oneof(
  name,
  name,
  shaped`${name} | ${of('safe', 'escape', 'default("No name")', 'string | upper', 'dump')}`.filter(
    (code) => !/\| string/.test(code) || code.startsWith('list.length'),
  ),
  quoted,
  shaped`${quoted} ${of('+', '~')} ${operand}`,
  shaped`${operand} ~ ${quoted} ~ ${operand}`,
  shaped`${quoted} if ${condition} else ${operand}`,
  shaped`${name} or ${quoted}`,
  shaped`${quoted} | ${of('safe', 'upper', 'length', 'trim', 'escape', 'urlencode')}`,
  shaped`("<b>" ~ ${operand} ~ "</b> " ~ ${quoted}) | safe`,
  shaped`badge(${operand})`,
  shaped`card({ ${of('text', 'html', 'id')}: ${quoted} ~ ${operand} })`,
  of('kept', 'kept | safe', 'title'),
);
const value = shaped`${of('{{', '{{', '{{-')} ${expression} ${of('}}', '}}', '-}}')}`;
const tag = (code) => shaped`${of('{%', '{%', '{%-')} ${code} ${of('%}', '%}', '-%}')}${space}`;
const plainTag = (code) => tag(fc.constant(code));
const attribute = joined(fc.oneof(words, shaped`{{ ${name} }}`), 3);

const { blocks } = fc.letrec((tie) => ({
  inline: joined(
    fc.oneof(
      { depthSize: 'small' },
      { arbitrary: words, weight: 5 },
      { arbitrary: shaped`${value}${space}`, weight: 3 },
      of('<br>', '<code>a b</code>', '{# note #}', '<!-- a note -->', '{% raw %}{{ as is }}{% endraw %}', '"'),
      shaped`<b>${tie('inline')}</b>${space}`,
      shaped`<a href="/to/{{ ${name} }}" title="${attribute}">${tie('inline')}</a>`,
      shaped`<img alt="${attribute}">`,
      shaped`${tag(shaped`if ${condition}`)}${tie('inline')}${plainTag('endif')}`,
      shaped`${tag(shaped`if ${condition}`)}${words}${plainTag('else')}${tie('inline')}${plainTag('endif')}`,
    ),
    4,
  ),
  blocks: joined(
    fc.oneof(
      { depthSize: 'small' },
      { arbitrary: shaped`<p>${space}${tie('inline')}</p>`, weight: 6 },
      shaped`<title>${attribute}</title>`,
      shaped`<pre>${words}${value}</pre>`,
      shaped`<script>use("${value}")</script>`,
      shaped`<select><option>${words}</option><option value="1">${words}</option></select>`,
      shaped`${plainTag('set kept')}${tie('inline')}${plainTag('endset')}`,
      tag(shaped`set title = ${expression}`),
      shaped`${plainTag('filter upper')}${words}${plainTag('endfilter')}`,
      shaped`${plainTag('for a in list')}<div>${tie('blocks')}</div>${plainTag('endfor')}`,
    ),
    4,
    '\n',
  ),
}));

const MACROS =
  '{% macro badge(text) %}<i>New {{ text }}</i>{% endmacro %}' +
  '{% macro card(params) %}<u id="{{ params.id }}">{{ params.html | safe if params.html else params.text }}</u>{% endmacro %}';

// The design lets a missing value that is joined to a string print nothing, so only `b` and `locale` may be missing.
const present = of('Ada', '', 0, 1, 2024, 1234.5, true, false, '&\'"{0}', ' $t(x) {{a}} ', ['x', 2], { a: 1 }, 'Ω');
const data = fc.record({
  a: present,
  b: fc.oneof(present, of(null, undefined)),
  locale: of(undefined, 'fr'),
  count: of(0, 1, 3, 12_000),
  user: fc.record({ name: fc.oneof(present, of('<u>Bo</u>')) }),
  list: fc.array(present, { maxLength: 2 }),
});
const settings = fc.record({ trimBlocks: fc.boolean(), lstripBlocks: fc.boolean() });
const options = of({}, { syntax: 'i18next' }, { apostrophes: 'java' }, { references: true });

test('every page is the same after extract, and a second run changes nothing', () => {
  let moved = 0;
  const pages = fc.array(fc.tuple(data, settings), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(blocks, options, pages, (view, own, samples) => {
      const result = extracted({ 'page.njk': MACROS + view }, own);
      moved += Object.keys(result.messages).length;
      for (const [variables, trimming] of samples) {
        const pageIn = (folder) => treeOf(result.render(folder, variables, trimming));
        expect(pageIn('views')).toEqual(pageIn('before'));
      }
      expect(result.problems).toEqual([]);
      const files = filesIn(result.folder);
      result.run();
      expect(filesIn(result.folder)).toEqual(files);
    }),
    { ...SEEDED, numRuns: 200 },
  );
  expect(moved).toBeGreaterThan(400);
});
