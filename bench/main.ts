import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchHeap, benchLinearity } from './bounds';
import { benchDatabase } from './database';
import { benchHttp } from './http';
import { benchPage } from './page';
import { benchLoading, benchMiddleware, benchSorting } from './scaling';

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { jstl: { type: 'string' }, database: { type: 'string' }, bounds: { type: 'boolean' } },
  });
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
  if (values.jstl !== undefined) return benchHttp(values.jstl);
  if (values.database !== undefined) return benchDatabase(values.database);
  if (values.bounds) {
    benchLinearity();
    return benchHeap();
  }
  benchPage();
  benchMiddleware();
  benchSorting();
  benchLoading();
}

void main();
