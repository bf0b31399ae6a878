import { memorySource } from '../../src';
import { errorOf, fmtFrom, fmtWith, folderWith, write } from '../support/fixtures';

describe('$parent', () => {
  test("names a bundle to fall back on, in the reader's language", () => {
    const { fmt } = fmtFrom([
      memorySource({
        messages: { '': { $parent: 'base', own: 'Own' } },
        base: { '': { own: 'x', k: 'Base' }, de: { k: 'Basis' } },
      }),
    ]);
    expect(['en', 'de'].map((locale) => fmt.context(locale).message('k'))).toEqual(['Base', 'Basis']);
    expect(fmt.context('de').message('own')).toBe('Own');
    expect(fmt.context().keys().sort()).toEqual(['k', 'own']);
  });

  test.each([
    ['messages', 'cycle'],
    ['absent', 'does not exist'],
  ])('that leads to %s is reported, not followed', ($parent, reason) => {
    const { fmt, problems } = fmtFrom([
      memorySource({ messages: { '': { $parent: 'base' } }, base: { '': { $parent, k: 'Base' } } }),
    ]);
    expect(fmt.context().message('k')).toBe('Base');
    expect(problems).toMatchObject([{ code: 'broken-parent', message: expect.stringContaining(reason) }]);
  });
});

describe('references', () => {
  const options = { references: true, modifiers: { os: ['win', 'mac', 'default'] } };

  test("take in the reader's text, with its placeholders", () => {
    const messages = {
      '': {
        k: '${app} ${none} ${quit.[$os]} ${x.[$other]}',
        app: 'Shop {0}',
        'quit.mac': '⌘Q',
        'quit.default': 'Ctrl+Q',
      },
      de: { app: 'Laden {0}' },
    };
    expect(fmtWith(messages, options).fmt.context('de').message('k', 1)).toBe('Laden 1 ${none} ⌘Q ${x.[$other]}');
    expect(fmtWith(messages).fmt.context('de').message('k')).toBe(messages[''].k);
  });

  const doubling = (last) => ({ ...Array.from({ length: 30 }, (_, index) => `\${${index + 1}}`.repeat(2)), 30: last });

  test.each([
    [{ 0: 'a${1}', 1: 'b${0}' }, 'broken-message'],
    [doubling('x'), 'limit-exceeded'],
    [{ ...Array.from({ length: 99 }, (_, index) => `\${${index + 1}}`) }, 'limit-exceeded'],
  ])('that run away are reported, and print as written (case %#)', (texts, code) => {
    const { fmt, problems } = fmtWith({ '': texts }, options);
    expect(fmt.context().message('0')).toBe(texts[0]);
    expect(problems).toMatchObject([{ code, key: '0' }]);
  });

  test('that double nothing 30 times come to nothing', () => {
    expect(
      fmtWith({ '': doubling('') }, options)
        .fmt.context()
        .message('0'),
    ).toBe('');
  });
});

describe('structured messages', () => {
  const MESSAGES = {
    '': {
      usage: { title: 'Usage', text: 'Run {0}' },
      usages: 'x',
      days: ['a', 'b', 'c'],
      'step.0': 'one',
      'step.1': 'two',
      inline: '["x", "y"]',
      size: ' 1200 ',
      name: 'Name',
      done: 'Done:',
      open: 'Open',
    },
    de: { 'usage.title': 'Aufruf', days: ['A', 'B'], 'step.0': 'eins' },
    fr: { name: 'Nom' },
    ja: { name: '名前' },
  };
  const contextFor = (locale) => fmtWith(MESSAGES).fmt.context(locale);

  test('entries gives the keys below an id', () => {
    expect(contextFor('de').entries('usage', 'it')).toEqual({ title: 'Aufruf', text: 'Run it' });
  });

  test('a translated array ends where it ends, and numbered keys fall back one by one', () => {
    expect(['days', 'step', 'inline', 'none'].map((key) => contextFor('de').list(key))).toEqual([
      ['A', 'B'],
      ['eins', 'two'],
      ['x', 'y'],
      [],
    ]);
  });

  test('integer gives a number or an error', () => {
    expect(contextFor('de').integer('size')).toBe(1200);
    expect(['name', 'none'].map((key) => errorOf(() => contextFor('de').integer(key)).code)).toEqual([
      'invalid-value',
      'missing-key',
    ]);
  });

  test("a label has the colon of its text's language, once", () => {
    expect(['en', 'fr', 'ja'].map((locale) => contextFor(locale).label('name'))).toEqual([
      'Name:',
      'Nom\u00A0:',
      '名前：',
    ]);
    expect([
      contextFor('fr').label('open'),
      contextFor('en').label('done'),
      contextFor('en').menuLabel('open'),
    ]).toEqual(['Open:', 'Done:', 'Open…']);
  });
});

describe('assets', () => {
  function withAssets() {
    const names = [
      'flag.png',
      'flag_de.png',
      'flag_de_CH.png',
      'flag_fr_CA.png',
      'docs/my terms_en.pdf',
      'app_de.min.js',
    ];
    const directory = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    return { directory, ...fmtWith({ '': {} }, { assets: { directory, url: '/static/' } }) };
  }

  test.each([
    ['de-CH', 'flag.png', 'flag_de_CH.png'],
    ['de-AT', 'flag.png', 'flag_de.png'],
    ['fr-FR', 'flag.png', 'flag.png'],
    ['ja', 'docs/my terms.pdf', 'docs/my%20terms_en.pdf'],
    ['de', 'app.min.js', 'app_de.min.js'],
  ])('in %s, %s is %s', (locale, name, file) => {
    expect(withAssets().fmt.context(locale).asset(name)).toBe(`/static/${file}`);
  });

  test('are looked up in an index, which reload renews', async () => {
    const { fmt, directory } = withAssets();
    write(directory, { 'flag_ja.png': '' });
    expect(fmt.context('ja').asset('flag.png')).toBe('/static/flag.png');
    await fmt.reload();
    expect(fmt.context('ja').asset('flag.png')).toBe('/static/flag_ja.png');
  });

  test('a missing one is reported, and none lies outside the folder', () => {
    const { fmt, problems } = withAssets();
    expect(fmt.context().asset('no"ne.png')).toBe('/static/no%22ne.png');
    expect(problems).toMatchObject([{ code: 'missing-asset' }]);
    expect(errorOf(() => fmt.context().asset('../secret')).code).toBe('invalid-value');
  });
});
