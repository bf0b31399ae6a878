import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Express } from 'express';

/** Listens on loopback, at `PORT` or 3000, and gives the address. */
export async function listen(app: Express): Promise<string> {
  const server = createServer(app).listen(Number(process.env.PORT || 3000), '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
