import fc from 'fast-check';
import { LocalizableMessage, msg } from '../../src';
import { environmentWith, fmtWith, SEEDED } from '../support/fixtures';
import { elementsOf, shapeOf } from '../support/html';

function render(k, template, variables = {}) {
  const { fmt, problems } = fmtWith({ '': { k, inner: '<i>{0}</i>' } });
  return [environmentWith(fmt).renderString(template, variables), ...problems.map(({ code }) => code)];
}

test.each([
  ['<user@example.com> &bogus; <b', '', '&lt;user@example.com&gt; &amp;bogus; &lt;b'],
  ['<{0}>', 'img', '&lt;img&gt;'],
  ['<a title={0} href="/">', '', '<a title="" href="/">'],
  ['<a title={0}>', 'a b=c', '<a title=a&#32;b&#61;c>'],
  ['<a href="java{0}">', 'script:x', '<a href="about:invalid">'],
  ['<a href="javascript&{0}">', 'colon;x', '<a href="about:invalid">'],
  ['<a href="{0}">', '\u0001java\tscript:x', '<a href="about:invalid">'],
  ['<a href="{0}">', 'mailto:a@b', '<a href="mailto:a@b">'],
  ['<a href="xmpp:{0}">', 'a@b', '<a href="xmpp:a@b">'],
  ['<a href="/find?q={0}">', 'javascript:x', '<a href="/find?q=javascript:x">'],
])('%s with %j', (message, value, expected) => {
  expect(render(message, '{% message "k", value %}', { value })).toEqual([expected]);
});

test('an unfilled placeholder is printed as text', () => {
  expect(render("{1,number,'<img src=x>'0}{0}", '{% message "k", "a" %}')).toEqual([
    '{1,number,&#39;&lt;img src=x&gt;&#39;0}a',
    'unfilled-argument',
  ]);
});

test('a character reference of any length is read as a browser reads it', () => {
  const [zeros, nines] = ['0', '9'].map((digit) => digit.repeat(400));
  const references = `&#${zeros}65;&#X${zeros}4a;&#${nines};&#${zeros};`;
  expect(render(references, '{{ "k" | messageText }}')).toEqual(['AJ\uFFFD\uFFFD']);
  expect(render(`&#${zeros}65`, '{{ "k" | messageText | safe }}')).toEqual([`&#${zeros}65`]);
  expect(render('found', `{% message %}&#${zeros}107;{% endmessage %}`)).toEqual(['found']);
  expect(render('<a href="{0}">', '{% message "k", url | safe %}', { url: `&#${zeros}106avascript:x` })).toEqual([
    '<a href="about:invalid">',
  ]);
});

test.each([
  '<a {0}>',
  '<a onclick="go({0})">',
  '<a STYLE={0}>',
  '<iframe srcdoc="{0}">',
  '<a href="javascript:go({0})">',
  '<script>go({0})</script>',
  '<script src="{0}"></script>',
  '<style>{0}</style>',
  '<!-- {0} -->',
])('%s is broken unless its argument is marked safe', (message) => {
  expect(render(message, '{% message "k", "1" %}')).toEqual([message, 'broken-message']);
  expect(render(message, '{% message "k", nested %}', { nested: LocalizableMessage.raw('1') })).toEqual([
    message,
    'broken-message',
  ]);
  expect(render(message, '{% message "k", "1" | safe %}')).toEqual([message.replace('{0}', '1')]);
});

test("an argument cannot finish a tag's name", () => {
  expect(render('<h{0}>', '{% message "k", "1" %}')).toEqual(['&lt;h{0}&gt;', 'broken-message']);
});

test('messageText drops tags and scripts, also those of a safe argument', () => {
  const template = '{{ "k" | messageText("<b>1 &lt; 2</b>" | safe, "&amp;") | safe }}';
  expect(render('<a title="{1}">{0}</a><script>x</script> {1}', template)).toEqual(['1 < 2 &amp;']);
});

test('a default is text unless it is marked safe, and takes arguments', () => {
  const template =
    '{% message "x", default=text %}|{% message "x", "<", default=text %}|{% message "x", "<", default=text | safe %}';
  expect(render('', template, { text: '<b>{0}</b>' })).toEqual([
    '&lt;b&gt;{0}&lt;/b&gt;|&lt;b&gt;&lt;&lt;/b&gt;|<b>&lt;</b>',
  ]);
});

test('no argument adds an element, an attribute or a scheme to the page', () => {
  const messages = [
    'Hi {0}{1}',
    '<b>{0}</b> {1, select, other {<i title="{0}">{1}</i>}}',
    '<a href="{0}" title=\'{1}\'>x</a>',
    '<a href={0}{1} class=x>x</a>',
    '<img alt={0} src="{1}{0}">',
    '1 <{0} &{1};',
  ];
  const { fmt } = fmtWith({ '': { ...messages, inner: '{0}' } });
  const env = environmentWith(fmt, {
    page: '{% message k, a, b %}<p title="{% message "0", a, b %}" id=\'{{ k | messageText(a, b) }}\'></p>{% message k, nested, "inner" | message(b) %}<script>"{{ k | messageJs(a, b) }}"</script>',
  });
  const hostile = fc
    .array(
      fc.constantFrom(
        ...'<>"\'`=/\\&;# \t\n\f\0\uFFFF',
        'script',
        '</script>',
        '<img',
        'onload',
        'java',
        'script:',
        '&colon;',
        '<!--',
        '{0}',
      ),
      { maxLength: 8 },
    )
    .map((pieces) => pieces.join(''));
  const page = (k, a, b) => env.render('page', { k, a, b, nested: msg('inner', a) });
  fc.assert(
    fc.property(fc.nat(messages.length - 1), hostile, hostile, (k, a, b) => {
      const html = page(k, a, b);
      expect(shapeOf(html)).toEqual(shapeOf(page(k, 'a', 'b')));
      for (const { attributes } of elementsOf(html)) {
        const protocol =
          URL.parse(attributes.href ?? attributes.src ?? '', 'https://example.com')?.protocol ?? 'https:';
        expect(['https:', 'about:']).toContain(protocol);
      }
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
