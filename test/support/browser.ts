import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterTest } from './clean-up';

let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Install Chromium, or name its path in CHROMIUM');
  browser = await chromium.launch({ executablePath });
});

afterAll(() => browser?.close());

export async function open(url, options = {}) {
  const context = await browser.newContext(options);
  afterTest(() => context.close());
  const page = await context.newPage();
  await page.goto(url);
  return page;
}
