import { readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { environmentWith, eventually, fmtFrom, folderWith, node, write } from '../support/fixtures';

function watched(files, subfolder = '') {
  const folder = folderWith(files);
  return { folder, ...fmtFrom([join(folder, subfolder)], { watch: true }) };
}

const shows = (fmt, locale, text) => eventually(() => expect(fmt.context(locale).message('k')).toBe(text));

test('changed, added, renamed and removed files are noticed', async () => {
  const { fmt, folder } = watched({ 'messages.properties': 'k=one' });
  write(folder, { 'messages.properties': 'k=two' });
  await shows(fmt, 'en', 'two');
  write(folder, { 'messages_de.properties': 'k=eins' });
  await shows(fmt, 'de', 'eins');
  expect(fmt.locales).toEqual(['de', 'en']);
  write(folder, { '.draft': 'k=zwei' });
  renameSync(join(folder, '.draft'), join(folder, 'messages_de.properties'));
  await shows(fmt, 'de', 'zwei');
  rmSync(join(folder, 'messages_de.properties'));
  await shows(fmt, 'de', 'two');
});

test("a swapped link is noticed, in the folder as Kubernetes has it or as the folder's own", async () => {
  const folder = folderWith({ '..v1/messages.properties': 'k=one', '..v2/messages.properties': 'k=two' });
  symlinkSync('..v1', join(folder, '..data'));
  symlinkSync('..data/messages.properties', join(folder, 'messages.properties'));
  const watchers = [folder, join(folder, '..data')].map((source) => fmtFrom([source], { watch: true }).fmt);
  symlinkSync('..v2', join(folder, '..next'));
  renameSync(join(folder, '..next'), join(folder, '..data'));
  for (const fmt of watchers) await shows(fmt, 'en', 'two');
});

test('a broken edit keeps the last good text, is reported with its place, and is left as it is', async () => {
  const { fmt, folder, problems } = watched({ 'messages.properties': 'k=good' });
  const file = join(folder, 'messages.properties');
  write(folder, { 'messages.properties': 'k=bad\nx=\\u1' });
  await eventually(() => expect(problems).toMatchObject([{ code: 'malformed-file', file, line: 2 }]));
  expect(fmt.context().message('k')).toBe('good');
  expect(readFileSync(file, 'utf8')).toBe('k=bad\nx=\\u1');
  write(folder, { 'messages.properties': 'k=mended' });
  await shows(fmt, 'en', 'mended');
});

test('a folder that goes away keeps its text', async () => {
  const { fmt, folder, problems } = watched({ 'locales/messages.properties': 'k=good' }, 'locales');
  rmSync(join(folder, 'locales'), { recursive: true });
  await fmt.reload();
  expect([fmt.context().message('k'), problems[0].code]).toEqual(['good', 'unreadable-file']);
});

test('a render keeps the bundles that it started with, and a context does not', async () => {
  const files = (text) => ({ 'messages.properties': `k=${text}`, 'other.properties': `k=${text}` });
  const folder = folderWith(files('old'));
  const { fmt } = fmtFrom([folder]);
  const context = fmt.context('en');
  const env = environmentWith(fmt, {
    page: '{% message "k" %} {{ 0 | reload }}{% include "part" %} {% message "k", bundle=other %} {% setLocale "de" %}{{ fmt.message("k") }}',
    part: '{% message "k", bundle="other" %}',
  });
  env.addFilter(
    'reload',
    (_value, done) => (write(folder, files('new')), fmt.reload().then(() => done(null, ''))),
    true,
  );
  expect(await promisify(env.render.bind(env))('page', { fmt: context, other: context.bundle('other') })).toBe(
    'old old old old',
  );
  expect(context.message('k')).toBe('new');
});

test('close() lets the process exit', () => {
  const { status, stdout } = node([
    '-e',
    'require("fmt-tags").createFmt({ watch: true }).close().then(() => console.log("closed"))',
  ]);
  expect([status, stdout]).toEqual([0, 'closed\n']);
});
