import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import MessageFormat from '@messageformat/core';
import { createFmt, memorySource } from 'fmt-tags';
import { heapMegabytes, inTurn, report } from './measure';
import { numbered } from './storefront';

const MESSAGES = 50_000;
const WATCHED_FILES = 2000;
const IDLE_MS = 20_000;

function folderWith(files: readonly (readonly [string, string])[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'fmt-bench-'));
  for (const [name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export function benchStart(): void {
  const lines = numbered('key', 50).map((key) => `${key}=Hello, {0}`);
  const folder = folderWith(['', '_de', '_fr'].map((suffix) => [`messages${suffix}.properties`, lines.join('\n')]));
  const timeOf = (code: string) => (): number => {
    // The first use of Intl loads ICU's data, which is no library's doing.
    const script = `new Intl.NumberFormat('de').format(1); const start = performance.now(); ${code}; console.log(performance.now() - start)`;
    return Number(execFileSync(process.execPath, ['-e', script]));
  };
  const environment = "new (require('nunjucks').Environment)([])";
  const plain = `${environment}.renderString('Hello, {{ "Ada" }}')`;
  const start = `require('fmt-tags').createFmt({ sources: [${JSON.stringify(folder)}] }).install(${environment}).renderString('{% message "key0", "Ada" %}')`;
  const [nunjucks, own] = inTurn(21, [timeOf(plain), timeOf(start)]);
  rmSync(folder, { recursive: true });
  console.log('A new process');
  report(
    `require, createFmt, install and a first page, against ${nunjucks!.toFixed(1)} ms for Nunjucks and that page alone`,
    own! / nunjucks!,
  );
}

/** The texts themselves are in memory before, for both. */
export function benchMessageHeap(): void {
  const texts = Object.fromEntries(
    numbered('section.page.key', MESSAGES).map((key, index) => [key, `Text number ${index}, with {name} in it`]),
  );
  const entries = Object.entries(texts);
  const bytesEach = (formatOnce: (key: string, text: string) => unknown): number => {
    const before = heapMegabytes();
    for (const [key, text] of entries) formatOnce(key, text);
    return ((heapMegabytes() - before) * 2 ** 20) / MESSAGES;
  };
  const context = createFmt({ sources: [memorySource({ messages: { en: texts } })] }).context();
  const compiler = new MessageFormat('en');
  const compiled = new Map<string, (values: { name: string }) => string>();
  context.has('section.page.key0');
  const own = bytesEach((key) => context.message(key, { name: 'Ada' }));
  const peer = bytesEach((key, text) => compiled.set(key, compiler.compile(text)).get(key)!({ name: 'Ada' }));
  console.log(
    `The heap for a message that was formatted once, over ${Math.min(compiled.size, context.keys().length)} messages`,
  );
  report(`${own.toFixed(0)} bytes, against ${peer.toFixed(0)} for @messageformat/core`, own / peer);
}

export async function benchWatching(): Promise<void> {
  const languages = 'ar cs da de el en es fi fr he hu it ja ko nl pl pt ru sv tr'.split(' ');
  const bundles = numbered('bundle', WATCHED_FILES / languages.length);
  const folder = folderWith(
    languages.flatMap((language) => bundles.map((bundle) => [`${language}/${bundle}.json`, '{ "k": "x" }'] as const)),
  );
  const fmt = createFmt({ sources: [folder], basename: bundles[0], watch: true });
  await sleep(1000);
  const before = process.cpuUsage();
  await sleep(IDLE_MS);
  const { user, system } = process.cpuUsage(before);
  await fmt.close();
  rmSync(folder, { recursive: true });
  console.log(`Watching ${WATCHED_FILES} files`);
  report('per cent of one core, while nothing changes', (100 * (user + system)) / 1000 / IDLE_MS);
}
