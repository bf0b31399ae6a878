import request from 'supertest';
import { createShop, shopFmt } from '../examples/shop/shop';
import { afterTest } from './support/clean-up';

function shop(extras = {}) {
  const fmt = shopFmt();
  afterTest(() => fmt.close());
  return request(createShop(fmt, extras));
}

test.each([
  ['en-GB', '€1,249.00', '21 in stock', 'Austria'],
  ['de', '1.249,00\u00A0€', '21 Packungen', 'Ägypten'],
  ['fr', '1\u202F249,00\u00A0€', '21 paquets', 'Allemagne'],
  ['ru', '1\u00A0249,00\u00A0€', 'Осталась 21 пачка', 'Австрия'],
  ['ja', '€1,249.00', '残り21点', 'アメリカ合衆国'],
  ['ar-EG', '١٬٢٤٩٫٠٠', 'بقيت ٢١ علبة', 'إسبانيا'],
])('the shop in %s', async (language, price, stock, firstCountry) => {
  const { text } = await shop().get('/').set('Accept-Language', language).expect(200);
  expect(text).toContain(price);
  expect(text).toContain(stock);
  expect(/id="country"[^]*?<option[^>]*>([^<]*)/.exec(text)[1]).toBe(firstCountry);
  expect(text.match(/<link rel="alternate" hreflang/g)).toHaveLength(7);
  expect(text).not.toContain('???');
});

test("the error page shows a localized error, and never another's text", async () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => {});
  const visitor = shop({ '/fail': (_req, _res, next) => next(new Error('secret')) });
  await visitor.get('/de/nowhere').expect(404, /Unter \/de\/nowhere gibt es keine Seite/);
  const { text } = await visitor.get('/fr/fail').expect(500, /Une erreur est survenue/);
  expect(text).not.toContain('secret');
  expect(log).toHaveBeenCalledWith('secret');
  log.mockRestore();
});

test('a form that is empty, or too large, is answered in words', async () => {
  await shop()
    .post('/')
    .expect(422, /Enter a name[^]*is not an amount[^]*is not a date[^]*Choose a country/);
  await shop()
    .post('/')
    .type('form')
    .send({ amount: 'x'.repeat(200_000) })
    .expect(413, /too large to send/);
});

test('each URL of the sitemap is a page that calls itself canonical, whatever the Host', async () => {
  const visitor = shop();
  const get = (path) => visitor.get(path).set({ Accept: 'text/html', Host: 'evil.example' }).expect(200);
  const urls = Array.from((await get('/sitemap.xml')).text.matchAll(/<loc>(.*)<\/loc>/g), ([, url]) => url);
  expect([new Set(urls).size, urls]).toEqual([
    30,
    expect.arrayContaining(['http://127.0.0.1:3000/de/tees/goldener-assam']),
  ]);
  for (const url of urls) expect((await get(new URL(url).pathname)).text).toContain(`rel="canonical" href="${url}"`);
});

test('English is British: it reads 02/03 as 2 March, and its hint shows that order', async () => {
  const form = { recipient: 'Ada', amount: '20', date: '02/03/2099', country: 'gb' };
  const { text } = await shop().post('/en/').set('Accept-Language', 'en-US').type('form').send(form).expect(200);
  expect(text).toMatch(/2 March 2099[^]*placeholder="31\/12\/\d{4}"/);
});

test("a tea's page names its slug in each language", async () => {
  const { text } = await shop().get('/de/tees/goldener-assam').expect(200);
  expect(text).toContain('<a href="/en/teas/golden-assam"');
  expect(text).toContain('hreflang="x-default" href="http://127.0.0.1:3000/en/teas/golden-assam"');
});
