import { memorySource } from '../../src';
import { fmtFrom } from './fixtures';

/**
 * What every source must do. `create` gives one that holds rows of `[basename, locale, key, text]`,
 * with a `change(row)` if what it reads from can change.
 */
export function sourceContract(create) {
  const open = async (rows, before = []) => {
    const { source, change } = await create(rows);
    const { fmt, problems } = fmtFrom([...before, source]);
    await fmt.ready;
    return { fmt, problems, change };
  };

  test('gives bundles by basename and locale', async () => {
    const { fmt, problems } = await open([
      ['messages', '', 'cart.title', 'Cart'],
      ['messages', 'pt-BR', 'cart.title', 'Carrinho'],
      ['mail', 'de', 'cart.title', 'Korb'],
    ]);
    expect(fmt.locales).toEqual(['en', 'pt-BR']);
    expect(fmt.context('pt').message('cart.title')).toBe('Carrinho');
    expect(fmt.context({ locale: 'de', basename: 'mail' }).message('cart.title')).toBe('Korb');
    expect(problems).toEqual([]);
  });

  test('keeps the case of keys, and any text', async () => {
    const texts = { key: ' a\\b\n"<&>" ', Key: '😀 日本 é e\u0301', KEY: '', constructor: 'c' };
    const context = (await open(Object.entries(texts).map((entry) => ['messages', '', ...entry]))).fmt.context();
    expect(Object.fromEntries(context.keys().map((key) => [key, context.message(key)]))).toEqual(texts);
  });

  test('overrides key by key, within its own locale only', async () => {
    const shipped = memorySource({ messages: { '': { a: 'root a', b: 'root b' }, de: { a: 'de a', b: 'de b' } } });
    const { fmt } = await open(
      [
        ['messages', '', 'a', 'own a'],
        ['messages', 'de', 'b', 'own b'],
      ],
      [shipped],
    );
    const texts = (locale) => ['a', 'b'].map((key) => fmt.context(locale).message(key));
    expect([texts('en'), texts('de')]).toEqual([
      ['own a', 'root b'],
      ['de a', 'own b'],
    ]);
  });

  test('is loaded again by reload', async () => {
    const { fmt, change } = await open([['messages', '', 'k', 'old']]);
    await change?.(['messages', '', 'k', 'new']);
    await fmt.reload();
    expect(fmt.context().message('k')).toBe(change ? 'new' : 'old');
  });
}
