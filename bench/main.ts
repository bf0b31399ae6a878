import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchHttp } from './http';
import { benchPage } from './page';
import { benchLoading, benchMiddleware, benchSorting } from './scaling';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { jstl: { type: 'string' } } });
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
  if (values.jstl !== undefined) return benchHttp(values.jstl);
  benchPage();
  benchMiddleware();
  benchSorting();
  benchLoading();
}

void main();
