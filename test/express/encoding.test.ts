import express from 'express';
import request from 'supertest';
import { sameSiteLink } from '../../src/url/same-site-link';
import { appWith, fmtWith } from '../support/fixtures';

const FORM = 'application/x-www-form-urlencoded';

function site(view, parser?) {
  const { fmt } = fmtWith();
  const showBody = (req, res, next) => (req.path === '/body' ? res.json(req.body) : next());
  return request(
    appWith(
      fmt,
      { 'page.njk': `${view}{{ fmt.parameter("q") }}` },
      parser ?? fmt.urlencoded({ limit: '4kb' }),
      fmt.middleware(),
      showBody,
    ),
  );
}

test('requestEncoding decodes the query and the form', async () => {
  await site('{% requestEncoding "Shift_JIS" %}').get('/?q=%93%FA%96%7B').expect('日本');
  await site('{% requestEncoding value="ISO-8859-1" %}').post('/').type(FORM).send('q=caf%E9+%80').expect('café €');
});

test("without a value, the request's own charset counts, else UTF-8", async () => {
  const view = '{% requestEncoding "latin1" %}{% requestEncoding %}';
  await site(view).post('/').type(`${FORM}; charset=Shift_JIS`).send('q=%93%FA%96{').expect('日本');
  await site(view).get('/?q=caf%C3%A9%').expect('café%');
});

test('an unknown charset is an error', async () => {
  await site('{% requestEncoding "Klingon" %}')
    .get('/')
    .expect(500, /requestEncoding: "Klingon"/);
  await site('').post('/').type(`${FORM}; charset=Klingon`).send('q=1').expect(415);
});

test('urlencoded fills req.body, within its limits', async () => {
  await site('')
    .post('/body')
    .type(`${FORM}; charset=latin1`)
    .send('a=%E9&a=2&a=3&__proto__=x&b')
    .expect('{"a":["é","2","3"],"__proto__":"x","b":""}');
  await site('')
    .post('/')
    .type(FORM)
    .send(`q=${'x'.repeat(5000)}`)
    .expect(413);
  await site('').post('/').type(FORM).send('a&'.repeat(1001)).expect(413);
});

test("parameter also reads what Express's own parser has read", async () => {
  await site('', express.urlencoded()).post('/').type(FORM).send('q=caf%C3%A9').expect('café');
});

test.each(['/\\example.org', '/\t/example.org', 'http://example.org//x', '/"><b>'])(
  'a link from the target %j stays on the site',
  (target) => {
    const link = sameSiteLink(target, '');
    expect(new URL(link, 'https://shop.example').host).toBe('shop.example');
    expect(link).not.toMatch(/["<>]/);
  },
);
