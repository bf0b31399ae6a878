import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterTest } from './clean-up';

/** Stands before a test's own database server, and falls silent as a firewall does: it closes nothing, and forwards nothing. */
export async function proxyTo(url) {
  const target = new URL(url);
  const links = [];
  const proxy = {
    url: '',
    /** All that clients have sent. */
    heard: '',
    /** While set, new connections are silent too. */
    isDown: false,
    /** A connection falls silent when its client sends this. */
    cutsAt: undefined,
    cut: () => links.forEach((link) => (link.isSilent = true)),
    silentLinks: () => links.filter(({ isSilent }) => isSilent).length,
  };
  const server = createServer((client) => {
    const upstream = connect(Number(target.port), target.hostname);
    const link = { isSilent: proxy.isDown, sockets: [client, upstream] };
    links.push(link);
    client.on('data', (bytes) => {
      proxy.heard += bytes.toString('latin1');
      if (proxy.cutsAt?.test(bytes.toString('latin1'))) link.isSilent = true;
    });
    for (const [from, to] of [link.sockets, link.sockets.toReversed()]) {
      from.on('data', (bytes) => link.isSilent || to.write(bytes));
      from.on('close', () => link.isSilent || to.end()).on('error', () => {});
    }
  });
  server.allowHalfOpen = true;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => {
    for (const socket of links.flatMap(({ sockets }) => sockets)) socket.destroy();
    server.close();
  });
  proxy.url = Object.assign(new URL(url), { port: server.address().port }).href;
  return proxy;
}
