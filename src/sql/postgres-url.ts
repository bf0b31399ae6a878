import { FmtError, quote } from '../common/fmt-error';
import { splitUrl } from '../url/same-site-link';
import { squeezed } from './mysql-url';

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
