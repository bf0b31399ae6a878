// Reads the encryption settings in a database's URL. Both drivers ignore a spelling that they do not know, and then connect in
// plain text. So each such setting is either understood here, or refused.

import { readFileSync } from 'node:fs';
import { connect, isIP, type Socket } from 'node:net';
import type * as Mysql from 'mysql2';
import { FmtError, quote, reasonOf } from '../common/fmt-error';
import { splitUrl } from '../url/same-site-link';

/** mysql2 knows none of the MySQL clients' modes, and would connect in plain text whatever they say. */
const SSL_MODES = new Map<string, Mysql.SslOptions | undefined>([
  ['disabled', undefined],
  ['disable', undefined],
  ['preferred', undefined],
  ['prefer', undefined],
  ['required', { rejectUnauthorized: false }],
  ['require', { rejectUnauthorized: false }],
  ['verifyca', { rejectUnauthorized: true }],
  ['verifyidentity', { rejectUnauthorized: true, verifyIdentity: true }],
  ['verifyfull', { rejectUnauthorized: true, verifyIdentity: true }],
]);
const SSL_FILES = new Map([
  ['sslca', 'ca'],
  ['sslcert', 'cert'],
  ['sslkey', 'key'],
]);

const DEFAULT_PORT = 3306;

const squeezed = (word: string): string => word.toLowerCase().replace(/[-_]/g, '');

/** The options for mysql2. A parameter about encryption is honoured or refused, and never ignored. */
export function readMysqlUrl(text: string): Pick<Mysql.PoolOptions, 'uri' | 'ssl' | 'stream'> {
  // The URL is not quoted, since it may hold a password.
  if (!URL.canParse(text))
    throw new FmtError('invalid-option', 'url is malformed; percent-encode the characters of its password');
  const refuse = (reason: string): never => {
    throw new FmtError('invalid-option', `in the url, ${reason}`);
  };
  const url = new URL(text);
  const files: Record<string, Buffer> = {};
  let mode: string | undefined;
  for (const [written, value] of [...url.searchParams].filter(([name]) => name !== 'ssl' && /ssl|tls/i.test(name))) {
    const name = squeezed(written);
    if (name === 'sslmode') mode = squeezed(value);
    else if (SSL_FILES.has(name)) files[SSL_FILES.get(name)!] = readFile(value, refuse);
    else if (!/^(?:false|0)$/i.test(value))
      refuse(`${quote(written)} is not understood; write ssl-mode=REQUIRED, VERIFY_CA or VERIFY_IDENTITY`);
    url.searchParams.delete(written);
  }
  if (mode === undefined && Object.keys(files).length === 0) return { uri: url.href };
  mode ??= files.ca ? 'verifyca' : 'required';
  if (!SSL_MODES.has(mode)) refuse('ssl-mode must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY');
  const ssl = SSL_MODES.get(mode);
  if (!ssl) return { uri: url.href };
  if (url.searchParams.has('ssl')) refuse('give either ssl or ssl-mode');
  const address = url.hostname.replace(/^\[|\]$/g, '');
  const stream =
    ssl.verifyIdentity && isIP(address) ? () => socketTo(address, Number(url.port || DEFAULT_PORT)) : undefined;
  return { uri: url.href, ssl: { ...ssl, ...files }, stream };
}

/**
 * For an address, mysql2 gives TLS no name, and Node then holds the certificate against the socket's `_host`, or else
 * `localhost`. Node sets that only for a name that it looks up.
 */
function socketTo(address: string, port: number): Socket {
  return Object.assign(connect({ host: address, port, keepAlive: true, noDelay: true }), { _host: address });
}

function readFile(path: string, refuse: (reason: string) => never): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    return refuse(`the file ${quote(path)} cannot be read (${reasonOf(error)})`);
  }
}

/** All that pg reads about encryption. It skips any other spelling, and then connects in plain text. */
const SSL_PARAMETERS = ['ssl', 'sslmode', 'sslcert', 'sslkey', 'sslrootcert', 'sslnegotiation'];

export function checkPostgresUrl(url: string): void {
  const parameters = new URLSearchParams(splitUrl(url).query);
  const isDecided = SSL_PARAMETERS.some((name) => parameters.has(name));
  for (const [name, value] of parameters) {
    if (!/ssl|tls/i.test(name) || SSL_PARAMETERS.includes(name) || /^(?:false|0)$/i.test(value)) continue;
    // Beside a known one, another of libpq's, such as `sslsni`, changes nothing that matters.
    if (isDecided && !SSL_PARAMETERS.includes(squeezed(name))) continue;
    throw new FmtError(
      'invalid-option',
      `in the url, ${quote(name)} is not understood; write sslmode=verify-full, in lower case`,
    );
  }
}
