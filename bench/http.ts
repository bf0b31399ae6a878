import { strictEqual } from 'node:assert';
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { JAVA_MESSAGES, jspPage } from './jsp-page';
import { median, report } from './measure';
import { LOCALE } from './storefront';

/** A module that starts Tomcat with JSTL on loopback. */
interface JstlHost {
  startJstl(this: void, options: { bundles: string }): Promise<{ publish(jsp: string): string; stop(): void }>;
}

const WARM_UP_SECONDS = 30;
const ROUND_SECONDS = 4;
const ROUNDS = 5;

async function pagesPerSecond(url: string, seconds: number): Promise<number> {
  const { stdout } = await promisify(execFile)('wrk', [
    '-t1',
    '-c8',
    `-d${seconds}s`,
    '-H',
    `Accept-Language: ${LOCALE}`,
    url,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Some requests failed:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)?.[1]);
}

async function compare(ours: string, theirs: string): Promise<void> {
  const pageAt = async (url: string): Promise<string> =>
    (await fetch(url, { headers: { 'accept-language': LOCALE } })).text();
  strictEqual(await pageAt(ours), await pageAt(theirs), 'Tomcat prints another page');
  const rates = new Map([ours, theirs].map((url): [string, number[]] => [url, []]));
  for (const url of rates.keys()) await pagesPerSecond(url, WARM_UP_SECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [url, results] of rates) results.push(await pagesPerSecond(url, ROUND_SECONDS));
  }
  const [express, tomcat] = [...rates.values()].map(median);
  console.log(
    `Over HTTP: Express with fmt-tags ${express!.toFixed(0)} pages a second, Tomcat with JSTL ${tomcat!.toFixed(0)}`,
  );
  report("pages a second, against Tomcat's", express! / tomcat!);
}

export async function benchHttp(hostModule: string): Promise<void> {
  const { startJstl } = (await import(pathToFileURL(resolve(hostModule)).href)) as JstlHost;
  const bundles = mkdtempSync(join(tmpdir(), 'fmt-bench-'));
  writeFileSync(
    join(bundles, 'messages_de.properties'),
    Object.entries(JAVA_MESSAGES)
      .map((entry) => entry.join('='))
      .join('\n'),
  );
  const tomcat = await startJstl({ bundles });
  const server = fork(join(__dirname, 'http-server.js'), { env: { ...process.env, NODE_ENV: 'production' } });
  try {
    const [port] = (await once(server, 'message')) as [number];
    await compare(`http://127.0.0.1:${port}/`, tomcat.publish(jspPage()));
  } finally {
    server.disconnect();
    tomcat.stop();
    rmSync(bundles, { recursive: true });
  }
}
