import { once } from 'node:events';
import { join } from 'node:path';
import { open } from '../support/browser';
import { afterTest } from '../support/clean-up';
import { appWith, background, eventually, fmtWith, folderWith } from '../support/fixtures';

const HOSTILE = `</script><img src=x onerror="window.hit=1">'"\`\${1}\\ onfocus=window.hit=1 `.trim();

/** Starts what `npm start` or `npm run start:editor` does, and reads what it prints. */
async function start(script, pattern) {
  const env = { PORT: '0', FMT_DATABASE_URL: `sqlite:${join(folderWith(), 'shop.sqlite')}` };
  const running = background([join('build', 'examples', 'shop', script)], env);
  await eventually(() => expect(running.output).toMatch(pattern));
  return pattern.exec(running.output).slice(1);
}

const startShop = async () => (await start('start.js', /open at (http:\/\/127\.0\.0\.1:\d+)\n/))[0];
const follow = (page, selector) => Promise.all([page.waitForEvent('load'), page.click(selector)]);

test("the shop speaks the browser's language, and Arabic runs from right to left", async () => {
  const shop = await startShop();
  const headings = {
    'en-US': 'Loose tea',
    'de-AT': 'Loser Tee',
    fr: 'Du thé',
    ru: 'Листовой чай',
    ja: '茶園',
    'ar-EG': 'أوراق شاي',
    ko: 'Loose tea',
  };
  for (const [locale, heading] of Object.entries(headings)) {
    const page = await open(shop, { locale });
    expect(await page.textContent('h1')).toContain(heading);
    const [first, second] = await Promise.all([0, 1].map((index) => page.locator('.product').nth(index).boundingBox()));
    expect(first.x > second.x).toBe(locale === 'ar-EG');
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  }
});

test('the switcher keeps the query, and its cookie the language', async () => {
  const shop = await startShop();
  const page = await open(`${shop}/?zone=Asia/Tokyo`, { locale: 'en-US' });
  await follow(page, 'nav a[lang=de]');
  expect(await page.textContent('time')).toMatch(/ 00:00$/);
  expect(await page.context().cookies()).toMatchObject([{ name: 'lang', value: 'de', sameSite: 'Lax' }]);
  await page.goto(shop);
  expect([await page.getAttribute('html', 'lang'), await page.textContent('[aria-current]')]).toEqual([
    'de',
    'Deutsch',
  ]);
});

test("a visitor arrives, switches language on a tea's page, comes back, and sends the gift form", async () => {
  const shop = await startShop();
  const page = await open(shop, { locale: 'de-DE' });
  expect(page.url()).toBe(`${shop}/de/`);
  await follow(page, 'text=Assam');
  expect(page.url()).toBe(`${shop}/de/tees/goldener-assam`);
  await follow(page, 'nav a[lang=fr]');
  expect(await page.getAttribute('link[rel=canonical]', 'href')).toBe(`${shop}/fr/th%C3%A9s/assam-dor%C3%A9`);
  await page.goto(shop);
  for (const [name, value] of Object.entries({ recipient: 'Ada', amount: '20,5', date: '01/03/2099' }))
    await page.fill(`#${name}`, value);
  await follow(page, '.gift button');
  expect([page.url(), await page.textContent('.confirmation')]).toEqual([
    `${shop}/fr/#gift`,
    expect.stringMatching(/Ada.*20,50/),
  ]);
});

test('the form reads a German amount and date, and says what is wrong with others', async () => {
  const page = await open(await startShop(), { locale: 'de-DE' });
  const submit = async (amount, date) => {
    for (const [name, value] of Object.entries({ recipient: HOSTILE, amount, date }))
      await page.fill(`#${name}`, value);
    await follow(page, '.gift button');
  };
  await submit('1.5', '31.02.2099');
  expect(await page.locator('.error').allTextContents()).toEqual([
    expect.stringContaining('„1.5“ ist kein Betrag'),
    expect.stringContaining('kein Datum'),
  ]);
  expect(await page.inputValue('#recipient')).toBe(HOSTILE);
  await submit('1.234,5', '1.3.2099');
  expect((await page.textContent('.confirmation')).trim()).toBe(
    `${HOSTILE} bekäme am 1. März 2099 einen Gutschein über 1.234,50\u00A0€.`,
  );
});

test('hostile text stays text in an element, an attribute and a script', async () => {
  const { fmt } = fmtWith({ '': { echo: '{0}', link: '<a title={0} href="{1}">link</a>' } });
  const view = `{% set text = fmt.parameter("text") %}
    <p title="{% message "echo", text %}">{% message "echo", text %}</p>{% message "link", text, "javascript:window.hit=1" %}
    <button onclick="window.clicked = '{{ "echo" | messageJs(text) }}'">go</button>
    <script>window.texts = ["{{ "echo" | messageJs(text) }}", \`{{ "echo" | messageJs(text) }}\`]</script>`;
  const server = appWith(fmt, { 'page.njk': view }, fmt.middleware()).listen(0, '127.0.0.1');
  afterTest(() => server.close());
  await once(server, 'listening');
  const page = await open(`http://127.0.0.1:${server.address().port}/?text=${encodeURIComponent(HOSTILE)}`);
  await page.click('button');
  const shown = [
    await page.textContent('p'),
    await page.getAttribute('p', 'title'),
    await page.getAttribute('a', 'title'),
    ...(await page.evaluate('[clicked, ...texts]')),
  ];
  expect(shown).toEqual(Array(6).fill(HOSTILE));
  expect([
    await page.getAttribute('a', 'href'),
    await page.locator('img').count(),
    await page.evaluate('window.hit'),
  ]).toEqual(['about:invalid', 0, undefined]);
});

test('a translator edits a text without JavaScript, and the shop shows it', async () => {
  const [editor, password] = await start('start-editor.js', /texts at (\S+) .* password (\S+)\n/);
  expect((await fetch(editor)).status).toBe(401);
  const page = await open(editor, {
    locale: 'de',
    javaScriptEnabled: false,
    httpCredentials: { username: 'translator', password },
  });
  await follow(page, 'a[href$="bundle=messages&locale=de"]');
  await page.fill('[type=search]', 'Gärten');
  await follow(page, '.filter button');
  await follow(page, 'text=shop.tagline');
  await page.fill('textarea', 'Tee <script>');
  await follow(page, 'button[value=save]');
  expect([await page.textContent('[role=alert]'), await page.inputValue('textarea')]).toEqual([
    expect.stringContaining('Not saved'),
    'Tee <script>',
  ]);
  await page.fill('textarea', 'Tee für alle');
  await follow(page, 'button[value=save]');
  expect(await page.textContent('tbody')).toContain('translator');

  const shop = await open(new URL('/', editor).href, { locale: 'de' });
  expect(await shop.textContent('h1')).toBe('Tee für alle');
  await follow(page, 'button[value=revert]');
  await shop.reload();
  expect(await shop.textContent('h1')).toContain('Loser Tee');
});
