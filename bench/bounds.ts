import type { Request, Response } from 'express';
import { createFmt, FmtError, memorySource } from 'fmt-tags';
import { Environment } from 'nunjucks';
import { heapMegabytes, inTurn, microseconds } from './measure';

const VALUES = 1_000_000;

/** Texts that would take a careless parser quadratic time. */
const HOSTILE_PIECES = [
  "'{",
  '{',
  "'{0,number,",
  "'{a,select,b{",
  '{0, ',
  '<a ',
  '<a b="',
  '<!--',
  '&',
  '${',
  '{0}',
  '<a b={0} ',
];

function region(index: number): string {
  return `${['de', 'en', 'fr'][index % 3]}-${100 + (index % 900)}-v${index.toString(36).padStart(4, '0')}`;
}

export function benchHeap(): void {
  const warn = console.warn;
  console.warn = (): void => undefined;
  const fmt = createFmt({ sources: [memorySource({ messages: { '': { k: 'x' }, de: { k: 'y' } } })] });
  const middleware = fmt.middleware();
  const context = fmt.context('de');
  const uses: Record<string, (index: number) => unknown> = {
    headers(index) {
      const req = { url: '/', headers: { 'accept-language': region(index) } } as Request;
      void middleware(req, { locals: {}, headersSent: true } as Response, () => req.fmt.message('k'));
    },
    locales: (index) => fmt.context(region(index)).message('k'),
    'missing keys, each with its warning': (index) => context.message(`key${index}`),
    basenames: (index) => context.bundle(`bundle${index}`).has('k'),
    'number patterns': (index) => context.formatNumber(1, { pattern: `0'${index}'` }),
    'date patterns': (index) => context.formatDate(0, { pattern: `'${index}'` }),
    zones: (index) => context.formatDate(0, { timeZone: `Zone/${index}` }),
    days: (index) => context.formatDate(index * 4e8, { pattern: 'H', timeZone: 'Europe/Berlin' }),
  };
  console.log('Growth of the heap, from 100,000 distinct values to 1,000,000');
  for (const [name, use] of Object.entries(uses)) {
    let before = 0;
    for (let index = 0; index < VALUES; index++) {
      if (index === VALUES / 10) before = heapMegabytes();
      try {
        use(index);
      } catch (error) {
        if (!(error instanceof FmtError)) throw error;
      }
    }
    console.log(`  ${name}: ${(heapMegabytes() - before).toFixed(1)} MB`);
  }
  console.warn = warn;
}

export function benchLinearity(): void {
  console.log('Time for a hostile message of 200,000 characters, against one of 20,000');
  for (const piece of HOSTILE_PIECES) {
    const renderOf = (length: number) => (): number => {
      const source = memorySource({ messages: { '': { k: piece.repeat(length / piece.length) } } });
      const envs = (['forgiving', 'java'] as const).map((apostrophes) =>
        createFmt({ sources: [source], apostrophes, references: true, onProblem: () => undefined }).install(
          new Environment(),
        ),
      );
      return microseconds(() => envs.forEach((env) => env.renderString('{% message "k", 1 %}', {})));
    };
    const [short, long] = inTurn(5, [renderOf(20_000), renderOf(200_000)]);
    console.log(
      `  ${piece.padEnd(16)}${(long! / short!).toFixed(1).padStart(6)} ×${(long! / 1000).toFixed(0).padStart(6)} ms`,
    );
  }
}
