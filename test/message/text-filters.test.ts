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
