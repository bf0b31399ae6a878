import fc from 'fast-check';
import { msg } from '../../src';
import { environmentWith, fmtWith, SEEDED } from '../support/fixtures';
import { elementsOf, shapeOf } from '../support/html';

const hostile = fc
  .array(
    fc.constantFrom(
      ...'<>"\'`=/\\&;# \t\n\0\uFFFFß',
      ...[
        'script',
        '</script>',
        '<img src=x>',
        '</b>',
        ' onload=',
        'java',
        'script:',
        '&colon;',
        '&lt;',
        '<!--',
        '{0}',
        '[x]',
        '$&',
        '$`',
      ],
    ),
    { maxLength: 6 },
  )
  .map((pieces) => pieces.join(''));

const MESSAGES = [
  'Hi {0}, [x] &amp; more',
  '<b title="[x] {0}">[x]</b> {0}',
  '<a href="[x]" title=[x]>{0}</a> [x]',
  '<a href="{0}[x]" onclick="go([x])">x</a>',
  '1 <[x] &[x]; <i [x]>{0}</i>',
  '<script>go("[x]")</script><style>[x]</style><!-- [x] -->{0}',
];
const FILTERS = [
  ...['upper', 'lower', 'capitalize', 'title', 'trim', 'string'],
  ...[
    'replace("[x]", b)',
    'replace("[X]", b, 1)',
    'replace(r/[a-z<>]/g, b)',
    'replace("", b)',
    'replace("[x]", nested)',
  ],
  ...['replace("[x]", "inner" | message(b))', 'replace("&lt;", b)', 'replace("&", "")', 'replace(a, b)'],
  ...['truncate(9, true, b)', 'truncate(20)'],
];
const STARTS = [
  '{% set m = k | message(a) %}',
  '{% message k, var="m" %}{% param %}{{ a }}{% endparam %}{% endmessage %}',
  '{% set m = k | message("inner" | message(a) | replace("a", b)) %}',
];

/** What would run: handlers, scripts, styles, and the schemes of links. */
function codeIn(html) {
  return [
    ...(html.match(/<(script|style)>[^]*?<\/\1>/gi) ?? []),
    ...elementsOf(html).flatMap(({ attributes: { onclick, href = '' } }) => {
      const protocol = URL.parse(href, 'https://example.com')?.protocol ?? 'https:';
      return [onclick ?? [], ['https:', 'about:'].includes(protocol) ? [] : protocol].flat();
    }),
  ];
}

test('no argument, param body or replacement adds an element, an attribute or code, through any chain of filters', () => {
  const { fmt } = fmtWith({ '': { ...MESSAGES, inner: '{0}' } });
  const env = environmentWith(fmt);
  const chains = fc.array(fc.constantFrom(...FILTERS), { maxLength: 4 });
  fc.assert(
    fc.property(
      fc.nat(MESSAGES.length - 1),
      fc.constantFrom(...STARTS),
      chains,
      hostile,
      hostile,
      (k, start, chain, a, b) => {
        const html = env.renderString(`${start}{{ ${['m', ...chain].join(' | ')} }}<hr>`, {
          k,
          a,
          b,
          nested: msg('inner', b),
        });
        const written = `${MESSAGES[k]}<hr>`;
        expect(shapeOf(written)).toEqual(expect.arrayContaining(shapeOf(html)));
        expect(codeIn(written)).toEqual(expect.arrayContaining(codeIn(html)));
        // Nothing was left open that would take in the rest of the page.
        expect(shapeOf(html).at(-1)).toBe('hr');
      },
    ),
    { ...SEEDED, numRuns: 4000 },
  );
});

test.each([
  ['Sent to <b>[email]</b>', 'replace("[email]", "<a>")', 'Sent to <b>&lt;a&gt;</b>'],
  ['Sent to [email]', 'replace("[email]", "<i>x</i>" | safe)', 'Sent to <i>x</i>'],
  ['<a href="/Id">ili</a>&nbsp;&szlig;', 'upper', '<a href="/Id">İLİ</a>&nbsp;&szlig;'],
  ['<b>one two three</b> four', 'truncate(9)', '<b>one two...</b>'],
])('%s | %s', (k, filter, html) => {
  const { fmt } = fmtWith({ tr: { k } });
  expect(environmentWith(fmt).renderString(`{{ "k" | message | ${filter} }}`, { fmt: fmt.context('tr') })).toBe(html);
});

test.each([
  ['<a onclick="go({0})">', '{% message "k" %}{% param %}{{ input }}{% endparam %}{% endmessage %}'],
  ['<a onclick="go({0})">', '{% message "k", "inner" | message(input) %}'],
  ['<script><!--<script></script>{0}</script>', '{% message "k", input %}'],
])('%s is broken by %s', (k, template) => {
  const { fmt, problems } = fmtWith({ '': { k, inner: '{0}' } });
  expect(environmentWith(fmt).renderString(template, { input: 'alert(1)' })).not.toContain('alert');
  expect(problems).toMatchObject([{ code: 'broken-message' }]);
});

test.each([
  ['m | lower | urlencode', 'tea%20%26%20cake'],
  ['{ q: m, n: 1 } | urlencode | safe', 'q=Tea%20%26%20cake&n=1'],
  ['[["q", m]] | urlencode', 'q=Tea%20%26%20cake'],
  ['{ all: [m] } | dump | safe', '{"all":["Tea & cake"]}'],
  ['"k" | messageJs | dump | safe', '"Tea & cake"'],
  ['m | first ~ m | last ~ m | list | length', 'Te10'],
  ['m | reverse', 'ekac &amp; aeT'],
])('%s takes the text of a message', (expression, html) => {
  const { fmt } = fmtWith({ en: { k: '<b>Tea</b> & cake' } });
  expect(environmentWith(fmt).renderString(`{% set m = "k" | message %}{{ ${expression} }}`)).toBe(html);
});

describe('long texts', () => {
  const render = (k, filter, variables = {}) => {
    const { fmt, problems } = fmtWith({ en: { k } });
    return [environmentWith(fmt).renderString(`{{ "k" | message | ${filter} }}`, variables), ...problems];
  };

  test.each(["it's T&C", "it's T&amp;C", 'it&#39;s T&amp;C'])('a long search text is found as %s', (spelling) => {
    expect(render(`[${"it's T&amp;C".repeat(3000)}]`, 'replace(s, "x")', { s: spelling.repeat(3000) })).toEqual([
      '[x]',
    ]);
  });

  test('a replacement is not copied past the limit', () => {
    expect(render('a'.repeat(2000), 'replace("a", s)', { s: 'b'.repeat(1000) })).toEqual([
      'a'.repeat(2000),
      expect.objectContaining({ code: 'limit-exceeded' }),
    ]);
  });

  test.each(['語', '👩‍👩‍👧', '🇩🇪', `e${'\u0301'.repeat(300)}`])('truncate counts whole characters (%#)', (character) => {
    expect(render(`a${character.repeat(700)}`, 'truncate(500)')).toEqual([`a${character.repeat(499)}...`]);
  });
});

test.each([
  ['{ a: [{ b: "to" | message(x) }] } | dump', '{"a":[{"b":"To \\u003C/script>"}]}'],
  ['"to" | message(x) | dump', '"To \\u003C/script>"'],
  ['[x, "to" | message("")] | dump(1)', '[\n "\\u003C/script>",\n "To "\n]'],
  ['[x] | dump', '["</script>"]'],
  ['absent | dump', ''],
])('%s gives %s', (expression, json) => {
  const env = environmentWith(fmtWith({ '': { to: 'To {0}' } }).fmt);
  expect(env.renderString(`{{ ${expression} | safe }}`, { x: '</script>' })).toBe(json);
});

test.each([[2024], [1234.5], [undefined], [null], [false], [''], ['<&>'], [[1, 'a']], [{ a: 1 }], [new Date(0)]])(
  'asText gives a message what a view prints for %p',
  (value) => {
    const env = environmentWith(fmtWith({ en: { k: '[{v}]' } }).fmt);
    for (const written of ['value', 'value | safe'])
      expect(env.renderString(`{{ "k" | message(v=${written} | asText) }}`, { value })).toBe(
        env.renderString(`[{{ ${written} }}]`, { value }),
      );
  },
);
