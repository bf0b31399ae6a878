import express from 'express';
import request from 'supertest';
import { createEditor } from '../../src/editor';
import { sqlSource } from '../../src/sql';
import { errorOf, fmtFrom, folderWith } from '../support/fixtures';
import { elementsOf } from '../support/html';

const FILES = {
  'messages.properties': `greet=Hello {0}\nlink=<a href="/help" title="Help">{0}</a>\nurl=https://example.com/help\nplain=Plain\nouter=<a title="\${plain}">x</a>\n${Array.from({ length: 60 }, (_, index) => `n${index}=Number`).join('\n')}`,
  'messages_ar.properties': 'greet=مرحبا {0}',
};

async function setUp(options = {}) {
  const source = sqlSource({ url: 'sqlite::memory:' });
  const { fmt } = fmtFrom([folderWith(FILES), source], options);
  const authorize = async (req) => (req.get('Deny') ? JSON.parse(req.get('Deny')) : '<translator>');
  const agent = request.agent(express().use('/admin', createEditor({ fmt, source, authorize })));
  const urlOf = (key) => `/admin/message?bundle=messages&locale=ar&key=${key}`;
  const fieldsOf = ({ text }) =>
    Object.fromEntries(
      elementsOf(text)
        .filter(({ tagName }) => tagName === 'input')
        .map(({ attributes }) => [attributes.name, attributes.value]),
    );
  const formOf = async (key) => fieldsOf(await agent.get(urlOf(key)).expect(200));
  const post = (key, fields) => agent.post(urlOf(key)).type('form').send(fields);
  const save = async (key, text) => post(key, { ...(await formOf(key)), text });
  return { source, fmt, agent, urlOf, fieldsOf, formOf, post, save, textOf: (key) => fmt.context('ar').message(key) };
}

test('it refuses to start without authorize, or with a source that pages do not read', async () => {
  const { fmt, source } = await setUp();
  expect(errorOf(() => createEditor({ fmt, source })).message).toContain('authorize(req)');
  expect(errorOf(() => createEditor({ fmt: fmtFrom([]).fmt, source, authorize: () => 'x' })).message).toContain(
    'among the sources',
  );
});

test.each(['false', 'null', 'true', '""'])('when authorize gives %s, nothing is shown or changed', async (Deny) => {
  const { agent, formOf, post, textOf } = await setUp();
  await agent.get('/admin/').set({ Deny }).expect(403);
  await post('plain', { ...(await formOf('plain')), text: 'x' })
    .set({ Deny })
    .expect(403);
  expect(textOf('plain')).toBe('Plain');
});

test('it shows completeness, and searches and pages the messages', async () => {
  const { agent } = await setUp();
  const overview = await agent.get('/admin').expect('Content-Security-Policy', /default-src 'none'/);
  expect(overview.text).toMatch(/1 of 65[^]*64 untranslated[^]*65 of 65/);
  expect(overview.text).not.toContain('messages_ar');
  const keysAt = async (query) => {
    const { text } = await agent.get(`/admin/messages?bundle=messages&locale=ar&${query}`);
    return Array.from(text.matchAll(/key=(\w+)/g), ([, key]) => key);
  };
  expect([(await keysAt('')).length, (await keysAt('page=2')).length, (await keysAt('page=99')).length]).toEqual([
    50, 15, 15,
  ]);
  expect(await keysAt('q=HEL')).toEqual(['greet', 'link', 'url']);
  expect(await keysAt('q=HEL&untranslated=on')).toEqual(['link', 'url']);
  expect(await keysAt(`q=${encodeURIComponent('مرحبا')}`)).toEqual(['greet']);
});

test('a long history shows its latest 50 edits, and counts the rest', async () => {
  const { agent, source, urlOf } = await setUp();
  const pageAfter = async (from, to) => {
    for (let edit = from; edit <= to; edit++)
      await source.put({ basename: 'messages', locale: 'ar', key: 'plain', value: `Edit ${edit}.` });
    return (await agent.get(urlOf('plain'))).text;
  };
  expect(await pageAfter(1, 50)).not.toContain('older edit');
  const page = await pageAfter(51, 52);
  expect(page.match(/<time/g)).toHaveLength(50);
  expect(page).toMatch(/Edit 52\.[^]*Edit 3\.[^]*2 older edits are kept/);
});

test('a save shows in the application and the history, and a revert brings the file back', async () => {
  const { agent, urlOf, formOf, post, save, textOf } = await setUp();
  expect((await save('greet', '\r\nأهلا {0}')).headers.location).toBe(`${urlOf('greet')}&done=saved`);
  expect(textOf('greet')).toBe('\nأهلا {0}');
  const { text } = await agent.get(urlOf('greet'));
  expect(text).toMatch(
    /lang="en" dir="ltr">Hello[^]*<textarea[^>]*lang="ar" dir="rtl">\n\nأهلا[^]*<time[^]*&lt;translator&gt;/,
  );
  await post('greet', { ...(await formOf('greet')), action: 'revert' }).expect(303);
  expect(textOf('greet')).toBe('مرحبا {0}');
});

test('a conflicting save keeps what was typed and shows the other text, and may then be repeated', async () => {
  const { fieldsOf, formOf, post, save, textOf } = await setUp();
  const stale = await formOf('plain');
  await save('plain', 'theirs');
  // A refusal for another reason must not bring the form up to date unseen.
  const refused = await post('plain', { ...stale, text: '<b>' }).expect(422);
  const conflict = await post('plain', { ...fieldsOf(refused), text: 'mine' }).expect(
    409,
    /someone else[^]*theirs[^]*mine<\/textarea>/,
  );
  expect(textOf('plain')).toBe('theirs');
  await post('plain', { ...fieldsOf(conflict), text: 'mine' }).expect(303);
  expect(textOf('plain')).toBe('mine');
});

test('a save that the database does not take keeps what was typed', async () => {
  const { source, formOf, post } = await setUp();
  const form = await formOf('plain');
  await source.close();
  await post('plain', { ...form, text: 'typed' }).expect(503, /did not confirm[^]*typed<\/textarea>/);
});

test.each([
  [{ token: '' }, {}],
  [{ token: 'x'.repeat(43) }, {}],
  [{}, { 'Sec-Fetch-Site': 'same-site' }],
  [{}, { Origin: 'https://example.org' }],
  [{}, { Origin: 'null' }],
])('a write with %j and %j is taken for a forgery', async (fields, headers) => {
  const { formOf, post, textOf } = await setUp();
  await post('plain', { ...(await formOf('plain')), text: 'forged', ...fields })
    .set(headers)
    .expect(403);
  expect(textOf('plain')).toBe('Plain');
});

test.each([
  'bundle=none&locale=ar&key=plain',
  'bundle=messages&locale=fr&key=plain',
  'bundle=messages&locale=ar&key=$parent',
])('%s is not found', async (query) => {
  await (await setUp()).agent.get(`/admin/message?${query}`).expect(404);
});

test.each([
  ['plain', ' '],
  ['greet', '{0} {1}'],
  ['greet', '{0, plural, one {x}}'],
  ['plain', '</textarea><script>alert(1)</script>'],
  ['plain', '<!-- '],
  ['plain', '<img src=x onerror=alert(1) '],
  ['plain', 'See https://example.org'],
  ['plain', 'See www&#46;example.org'],
  ['plain', `See www&#${'0'.repeat(400)}46example.org`],
  ['plain', ' java\tscript&colon; alert(1)'],
  ['greet', 'java{0}script:alert(1)'],
  ['greet', '<{0, select, a {img} other {}} src=x>'],
  ['greet', "{0,number,'<img src=x>'0}"],
  ['url', '/elsewhere'],
  ['url', 'https://example.com/help.example.org'],
  ['link', '<a href="/help" onclick="x">{0}</a>'],
  ['link', '<a href="/other">{0}</a>'],
  ['link', '<a href="{0}">x</a>'],
  ['link', '<a href="/other" href="/help">{0}</a>'],
  ['link', '<a href="/help" title="</title><img src=x>">{0}</a>'],
])('for %s, %j is refused and kept in the form', async (key, typed) => {
  const { save, textOf } = await setUp();
  const before = textOf(key);
  const { status, text } = await save(key, typed);
  expect([status, textOf(key)]).toEqual([422, before]);
  expect(text).toContain(
    `\n${typed.replace(/[&<>"']/g, (special) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' })[special])}</textarea>`,
  );
  expect(elementsOf(text).filter(({ tagName }) => ['script', 'img'].includes(tagName))).toEqual([]);
});

test.each([
  ['link', "<A title='مساعدة' href=/help>{0}</a>!"],
  ['link', '{0}'],
  ['plain', 'Data: 1 < 2, "and/or" Tel: 5'],
])('for %s, %j is taken', async (key, typed) => {
  expect((await (await setUp()).save(key, typed)).status).toBe(303);
});

test('a warning does not refuse a save, and is shown after it', async () => {
  const { agent, save } = await setUp();
  await agent.get((await save('greet', 'أهلا')).headers.location).expect(200, /Saved[^]*leaves out \{0\}/);
});

test.each([
  ['plain', '" onmouseover="alert(1)'],
  ['n0', '${link}'],
  ['n0', '<${n99} src=x>'],
])('with references, %s cannot become %j', async (key, typed) => {
  expect((await (await setUp({ references: true })).save(key, typed)).status).toBe(422);
});
