import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFmt } from 'fmt-tags';
import { sqlSource } from 'fmt-tags/sql';
import { median } from './measure';
import { numbered } from './storefront';

const LOCALES = ['en', 'de', 'fr', 'ru', 'ja'];
const KEYS = numbered('section.page.key', 20_000);
const LOADS = 5;
const EDITS = 15;

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function importRows(url: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fmt-bench-'));
  for (const locale of LOCALES) {
    writeFileSync(
      join(folder, `messages_${locale}.properties`),
      KEYS.map((key) => `${key}=The text of ${key}`).join('\n'),
    );
  }
  const command = fork(join('bin', 'fmt-tags.js'), ['import', '--locales', folder, '--url', url]);
  const [exitCode] = (await once(command, 'exit')) as [number];
  rmSync(folder, { recursive: true });
  if (exitCode !== 0) throw new Error('The import failed');
}

/** Fills the empty database at `url` with 100,000 rows, and measures a start and an edit. */
export async function benchDatabase(url: string): Promise<void> {
  const existing = sqlSource({ url });
  const isEmpty = (await existing.load()).length === 0;
  await existing.close();
  if (!isEmpty) throw new Error('The benchmark writes to the database, so it takes only an empty one');
  const importTime = await milliseconds(() => importRows(url));

  const loads: number[] = [];
  for (let round = 0; round < LOADS; round++) {
    const fmt = createFmt({ sources: [sqlSource({ url })] });
    loads.push(await milliseconds(() => fmt.ready.then(() => fmt.context('de').has(KEYS[0]!))));
    await fmt.close();
  }

  // The reader has its own connections, and learns of an edit only by polling.
  const reader = createFmt({ sources: [sqlSource({ url })] });
  const writer = sqlSource({ url });
  await reader.ready;
  const delays: number[] = [];
  for (const [round, key] of KEYS.slice(0, EDITS).entries()) {
    // Edits fall at all points between two polls.
    await sleep(round * 33);
    const edit = async (): Promise<void> => {
      await writer.put({ basename: 'messages', locale: 'de', key, value: 'edited' });
      while (reader.context('de').message(key) !== 'edited') await sleep(2);
    };
    delays.push(await milliseconds(edit));
  }
  await Promise.all([reader.close(), writer.close()]);

  console.log(`100,000 rows: import ${importTime.toFixed(0)} ms, load ${median(loads).toFixed(0)} ms`);
  console.log(
    `  an edit shows after ${median(delays).toFixed(0)} ms, and at worst after ${Math.max(...delays).toFixed(0)} ms`,
  );
}
