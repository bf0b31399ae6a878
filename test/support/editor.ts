import express from 'express';
import { parse } from 'parse5';
import request from 'supertest';
import { createEditor } from '../../src/editor';
import { fmtFrom, folderWith } from './fixtures';
import { open } from './sql';

const below = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...below(child)]);
const textIn = (node) =>
  below(node)
    .map(({ value }) => value ?? '')
    .join('');
const attribute = (node, wanted) => node.attrs?.find(({ name }) => name === wanted)?.value;

/** A page as its reader and its form see it. */
export function readPage({ text, status }) {
  const nodes = below(parse(text));
  const named = (tagName) => nodes.filter((node) => node.tagName === tagName);
  const fields = Object.fromEntries(named('textarea').map((node) => [attribute(node, 'name'), textIn(node)]));
  const hidden = Object.fromEntries(named('input').map((node) => [attribute(node, 'name'), attribute(node, 'value')]));
  return {
    status,
    words: textIn(named('main')[0] ?? {})
      .replace(/[\u2068\u2069]/g, '')
      .replace(/\s+/g, ' '),
    fields,
    form: { ...hidden, ...fields },
    preview: named('li').map((node) => textIn(node).replace(/[\u2068\u2069]/g, '')),
    keys: Array.from(text.matchAll(/<td>\s*<a [^>]*key=([\w.]+)/g), ([, key]) => key),
  };
}

/** An application with these files and the editor, in which one language is being translated. */
export async function editorFor(files, locale, options = {}) {
  const folder = folderWith(files);
  const source = open({ url: 'sqlite::memory:' });
  const { fmt, problems } = fmtFrom([folder, source], { locales: ['en', locale], ...options });
  const app = express().use(createEditor({ fmt, source, authorize: () => 'translator' }));
  const agent = request.agent(app);
  const urlOf = (path, query = '') => `/${path}?bundle=${options.basename ?? 'messages'}&locale=${locale}&${query}`;
  const get = async (url) => readPage(await agent.get(url));
  const send = async (key, fields, query = '') => {
    const url = urlOf('message', `key=${key}&${query}`);
    const { form } = await get(url);
    return agent
      .post(url)
      .type('form')
      .send({ ...form, ...fields });
  };
  return {
    app,
    folder,
    fmt,
    problems,
    context: fmt.context(locale),
    get,
    send,
    list: async (query) => (await get(urlOf('messages', query))).keys,
    open: (key, query = '') => get(urlOf('message', `key=${key}&${query}`)),
  };
}
