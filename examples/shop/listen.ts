import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Express } from 'express';

/**
 * Listens on loopback, at `PORT` or 3000, and gives the address. `createApp` gets the origin that visitors see,
 * which is `ORIGIN` behind a proxy.
 */
export async function listen(createApp: (origin: string) => Express): Promise<string> {
  const server = createServer().listen(Number(process.env.PORT || 3000), '127.0.0.1');
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  server.on('request', createApp(process.env.ORIGIN || address));
  return address;
}
