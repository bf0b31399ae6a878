import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import { createFmt } from 'fmt-tags';
import { createEditor } from 'fmt-tags/editor';
import { sqlSource } from 'fmt-tags/sql';
import { heapMegabytes, report } from './measure';
import { numbered } from './storefront';

/** Ten times Openfire's keys, in as many languages. */
const KEYS = 35_000;
const LANGUAGES = 'en cs de es fa fr he it ja ko nl pl pt pt_BR ru sk tr uk zh'.split(' ');
const MESSAGE = '/message?bundle=messages&locale=de&key=section.page.key20000';

/** The longest that the event loop goes without a turn during some work. */
async function longestBlock(work: () => Promise<unknown>): Promise<number> {
  let last = performance.now();
  let longest = 0;
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 1);
  await work();
  clearInterval(timer);
  return Math.max(longest, performance.now() - last);
}

export async function benchEditor(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fmt-bench-'));
  for (const language of LANGUAGES) {
    const lines = numbered('section.page.key', KEYS).map(
      (key, index) => `${key}=Text ${index} in ${language}, with <b>{0}</b> in it`,
    );
    writeFileSync(join(folder, `messages_${language}.properties`), lines.join('\n'));
  }
  const source = sqlSource({ url: 'sqlite::memory:' });
  const fmt = createFmt({ sources: [folder, source] });
  const server = express()
    .use(createEditor({ fmt, source, authorize: () => 'translator' }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const token = 'x'.repeat(43);
  const ask = async (path: string, fields?: Record<string, string>): Promise<void> => {
    const form = fields && { method: 'POST', body: new URLSearchParams({ ...fields, token }) };
    const response = await fetch(origin + path, { ...form, headers: { cookie: `fmt-editor-token=${token}` } });
    await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  };
  // The first fetch loads its own code, which is not the editor's doing.
  await ask('/editor.css');
  const pages: Record<string, (round: number) => Promise<void>> = {
    'a message': () => ask(MESSAGE),
    'the overview': () => ask('/'),
    'a list of those with warnings': () => ask('/messages?bundle=messages&locale=de&warning=on'),
    'a search': () => ask('/messages?bundle=messages&locale=de&q=Text+3'),
    'save and next': (round) => ask(MESSAGE, { action: 'next', text: `<b>{0}</b> ${round}`, version: String(round) }),
  };
  console.log(
    `The editor, on ${KEYS} keys in ${LANGUAGES.length} languages: the longest block of the event loop in five requests`,
  );
  for (const [name, request] of Object.entries(pages)) {
    // Each page meets bundles that were just loaded, and has none of their garbage to collect.
    await fmt.reload();
    heapMegabytes();
    let longest = 0;
    for (let round = 0; round < 5; round++) longest = Math.max(longest, await longestBlock(() => request(round)));
    report(`${name}, ms`, longest);
  }
  server.close();
  await fmt.close();
  rmSync(folder, { recursive: true });
}
