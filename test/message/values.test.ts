import nunjucks from 'nunjucks';
import { LocalizableMessage, LocalizedError, memorySource, msg } from '../../src';
import storedLists from '../fixtures/stored-messages-v1-lists.json';
import stored from '../fixtures/stored-messages-v1.json';
import { environmentWith, errorOf, fmtFrom, fmtWith } from '../support/fixtures';

const BUNDLES = {
  messages: {
    '': {
      failed: 'Failed: {0}',
      late: '<b>late</b> for {who}',
      twice: '{0}{0}',
      'error.unknown': 'Sorry',
      'error.ENOENT': 'No file',
      'error.TypeError': 'Wrong type',
    },
    de: { failed: 'Fehler: {0}', late: '<b>zu spät</b> für {who}', 'error.unknown': 'Leider' },
  },
  other: { '': { failed: 'Other: {0}' } },
};
const fmtOf = () => fmtFrom([memorySource(BUNDLES)]).fmt;

describe('a message as a value', () => {
  const value = msg('failed', msg('late', { who: '<Ada>' }));

  test("is put into each reader's words", () => {
    const fmt = fmtOf();
    expect(fmt.context('en').message(value)).toBe('Failed: <b>late</b> for <Ada>');
    const page = environmentWith(fmt).renderString(
      '{% message value %}|{{ value | message }}|{{ value | messageText }}',
      { value, fmt: fmt.context('de') },
    );
    expect(page.split('|')).toEqual([
      ...Array(2).fill('Fehler: <b>zu spät</b> für &lt;Ada&gt;'),
      'Fehler: zu spät für &lt;Ada&gt;',
    ]);
  });

  test("ignores an enclosing prefix, and finds its own bundle or the page's", () => {
    const template = '{% bundle "other", prefix="x." %}{% message own %}|{% message inner %}{% endbundle %}';
    const variables = { own: msg({ key: 'failed', basename: 'messages', args: [1] }), inner: value };
    expect(environmentWith(fmtOf()).renderString(template, variables)).toBe(
      'Failed: 1|Other: <b>late</b> for &lt;Ada&gt;',
    );
  });

  test('sorts by its text, and a raw one is escaped and never translated', () => {
    const items = [msg('failed', 'b'), LocalizableMessage.raw('<failed>'), msg('failed', 'a')];
    const page = environmentWith(fmtOf()).renderString(
      '{% sortedForEach m in items %}{% message m %};{% endsortedForEach %}',
      { items },
    );
    expect(page).toBe('&lt;failed&gt;;Failed: a;Failed: b;');
  });

  test('is immutable, and keeps what its arguments were', () => {
    const [date, named] = [new Date(0), { a: 1 }];
    const message = msg('k', date, named);
    date.setTime(1);
    named.a = 2;
    expect(message.equals(msg('k', new Date(0), { a: 1 }))).toBe(true);
    expect([message, message.args, message.args[1]].every(Object.isFrozen)).toBe(true);
  });

  test('equals only what has the same key, bundle and arguments', () => {
    expect(msg('k', { a: 1, b: NaN }).equals(msg('k', { b: NaN, a: 1 }))).toBe(true);
    const others = [
      msg('k', '1'),
      msg('k', 1n),
      msg('j', 1),
      msg({ key: 'k', basename: 'b', args: [1] }),
      LocalizableMessage.raw('k'),
      'k',
    ];
    expect(others.filter((other) => msg('k', 1).equals(other))).toEqual([]);
  });

  test('is one line in a log', () => {
    expect(String(msg({ key: 'a\nb', basename: 'shop', args: ['x\n', 1n, value] }))).toBe(
      'shop:a\\u000ab("x\\n", 1, failed(late({who: "<Ada>"})))',
    );
  });

  test('cannot grow without bound by repeating itself', () => {
    const { fmt, problems } = fmtFrom([memorySource(BUNDLES)]);
    const bomb = Array.from({ length: 31 }).reduce((inner) => msg('twice', inner), msg('twice', 'x'));
    expect(fmt.context().message(bomb).length).toBeLessThanOrEqual(2 ** 19);
    expect(problems[0].code).toBe('limit-exceeded');
  });
});

describe('the stored form', () => {
  test('version 1 is read, and still written', () => {
    const args = [
      'text',
      1.5,
      true,
      null,
      undefined,
      12345678901234567890n,
      -Infinity,
      new Date('2024-03-01T12:30Z'),
      { reason: msg('late') },
    ];
    const messages = [LocalizableMessage.raw('<b>as it is</b>'), msg({ key: 'order', basename: 'shop', args })];
    expect(stored.map((json) => LocalizableMessage.fromJSON(json))).toEqual(messages);
    expect(stored.map((json) => LocalizableMessage.fromJSON(JSON.stringify(json)))).toEqual(messages);
    expect(JSON.parse(JSON.stringify(messages))).toEqual(stored);
  });

  test('never brings text back as safe HTML', () => {
    const json = JSON.stringify(msg('failed', new nunjucks.runtime.SafeString('<i>')));
    expect(environmentWith(fmtOf()).renderString('{% message m %}', { m: LocalizableMessage.fromJSON(json) })).toBe(
      'Failed: &lt;i&gt;',
    );
  });

  test.each([
    ['{', 'not JSON'],
    [null, 'must be an object'],
    [{ version: 2, key: 'k' }, 'version 2'],
    [{ version: 1 }, 'a key or a text'],
    [{ version: 1, key: 'k', args: [{ val: '<i>', length: 3 }] }, 'args[0]'],
    [{ version: 1, key: 'k', named: { a: { type: 'date', value: 'soon' } } }, 'named["a"]'],
  ])('%j is refused', (json, reason) => {
    expect(errorOf(() => LocalizableMessage.fromJSON(json))).toMatchObject({
      code: 'invalid-json',
      message: expect.stringContaining(reason),
    });
  });

  test('nesting has a limit, both ways', () => {
    const json = Array.from({ length: 5000 }).reduce(
      (value) => ({ version: 1, key: 'k', args: [{ type: 'message', value }] }),
      { version: 1, key: 'k' },
    );
    expect(errorOf(() => LocalizableMessage.fromJSON(json)).code).toBe('limit-exceeded');
    expect(errorOf(() => Array.from({ length: 33 }).reduce((inner) => msg('k', inner), 'x')).code).toBe(
      'limit-exceeded',
    );
  });
});

describe('errors', () => {
  test.each([
    [new LocalizedError(msg('failed', 1)), 'Fehler: 1'],
    [Object.assign(new TypeError('secret'), { code: 'ENOENT' }), 'No file'],
    [new TypeError('secret'), 'Wrong type'],
    [new Error('secret'), 'Leider'],
    ['secret', 'Leider'],
    [undefined, 'Leider'],
  ])('a visitor reads %p as %s', (error, expected) => {
    expect(fmtOf().context('de').errorMessage(error)).toBe(expected);
  });

  test("without error.unknown, an error's text is still not shown", () => {
    expect(fmtWith().fmt.context().errorMessage(new Error('secret'))).toBe('???error.unknown???');
  });

  test('the chain follows causes and aggregates, once each, through a cycle', () => {
    const looping = new Error('disk full');
    const error = new LocalizedError(msg('failed', 1), {
      cause: new AggregateError([looping, new Error('disk full'), 'plain', new TypeError('x')]),
    });
    looping.cause = error;
    expect(fmtOf().context('de').errorChain(error)).toEqual(['Fehler: 1', 'disk full', 'plain', 'Wrong type']);
  });
});

test('a list is stored as its items, beside the text that the first release reads', () => {
  expect(JSON.parse(JSON.stringify([msg('names', ['a', 1])]))).toEqual(storedLists);
  const { fmt } = fmtWith({ '': { names: '{0, list}' } });
  expect(
    [storedLists[0], LocalizableMessage.fromJSON(storedLists[0])].map((each) => fmt.context().message(each)),
  ).toEqual(['a and 1', 'a and 1']);
});

test('a string without letters is isolated only in a right-to-left message', () => {
  const { fmt } = fmtWith({ en: { call: 'Call {0}' }, he: { call: 'חייגו {0}' } }, { isolate: true });
  expect(['en', 'he'].map((locale) => fmt.context(locale).message('call', '+1 555 0199'))).toEqual([
    'Call +1 555 0199',
    'חייגו \u2068+1 555 0199\u2069',
  ]);
});
