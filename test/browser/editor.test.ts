import { once } from 'node:events';
import { open } from '../support/browser';
import { afterTest } from '../support/clean-up';
import { editorFor } from '../support/editor';
import { eventually } from '../support/fixtures';

const FILES = {
  'messages.properties': [
    'title=Basket',
    'done=Already translated',
    'items={0, plural, one {# item} other {# items}}',
    'brand=Leaf <b>Tea</b>',
    'greeting=Hello {0}',
  ].join('\n'),
  'messages_ar.properties': 'done=تم',
};
const LIST = '/messages?bundle=messages&locale=ar&untranslated=on';

async function startEditor() {
  const editor = await editorFor(FILES, 'ar');
  const server = editor.app.listen(0, '127.0.0.1');
  afterTest(() => server.close());
  await once(server, 'listening');
  return { ...editor, server, origin: `http://127.0.0.1:${server.address().port}` };
}

async function tabTo(page, text) {
  for (let presses = 0; !(await page.evaluate('document.activeElement.textContent')).startsWith(text); presses++) {
    if (presses > 30) throw new Error(`The keyboard does not reach "${text}"`);
    await page.keyboard.press('Tab');
  }
}

test('a translator works through the untranslated messages by keyboard alone', async () => {
  const { origin, context } = await startEditor();
  const page = await open(origin + LIST);
  const { keyboard } = page;
  const leaveBy = (keys) => Promise.all([page.waitForEvent('load'), keyboard.press(keys)]);
  await tabTo(page, 'Start with the first');
  await leaveBy('Enter');

  await keyboard.type('السلة');
  await leaveBy('Control+Enter');

  for (const form of ['لا عناصر', 'عنصر واحد', 'عنصران', '# عناصر', '# عنصرًا', '# عنصر']) {
    await keyboard.type(form);
    await keyboard.press('Tab');
  }
  await eventually(async () => expect(await page.locator('.preview li').count()).toBe(6));
  await leaveBy('Control+Enter');

  await tabTo(page, 'Copy the source');
  await keyboard.press('Enter');
  await eventually(async () => expect(await page.inputValue('textarea')).toBe('Leaf <b>Tea</b>'));
  await keyboard.type('!');
  await leaveBy('Control+Enter');

  await keyboard.type('مرحبا {1}');
  await keyboard.press('Control+Enter');
  await page.waitForSelector('text=Not saved');
  await keyboard.press('Backspace');
  await keyboard.press('Backspace');
  await keyboard.type('0}');
  await leaveBy('Control+Enter');

  expect(await page.textContent('main')).toMatch(/last message of this filter[^]*No message matches/);
  expect(['title', 'brand', 'greeting'].map((key) => context.message(key, 'x'))).toEqual([
    'السلة',
    'Leaf <b>Tea</b>!',
    'مرحبا x',
  ]);
  expect([0, 1, 2, 3, 11, 100].map((count) => context.message('items', count).replace(/\p{Nd}+/u, '#'))).toEqual([
    ...['لا عناصر', 'عنصر واحد', 'عنصران'],
    ...['# عناصر', '# عنصرًا', '# عنصر'],
  ]);
});

test('a save that gets no answer leaves the typed text on the page', async () => {
  const { origin, server } = await startEditor();
  const page = await open(`${origin}/message?bundle=messages&locale=ar&key=title`);
  server.close();
  server.closeAllConnections();
  await page.keyboard.type('السلة');
  await page.keyboard.press('Control+Enter');
  await page.waitForSelector('#no-answer');
  expect(await page.inputValue('textarea')).toBe('السلة');
});

test('no page is wider than a phone', async () => {
  const { origin } = await startEditor();
  const page = await open(origin, { viewport: { width: 360, height: 700 } });
  for (const path of ['/', LIST, '/message?bundle=messages&locale=ar&key=items', '/message?bundle=none']) {
    await page.goto(origin + path);
    expect([path, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([path, 360]);
  }
});
