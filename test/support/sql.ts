import { memorySource } from '../../src';
import { sqlSource } from '../../src/sql';
import { afterTest } from './clean-up';
import { eventually, fmtFrom } from './fixtures';

export const K = { basename: 'messages', locale: 'de', key: 'k' };

export function open(options) {
  const source = sqlSource(options);
  afterTest(() => source.close());
  return source;
}

/** An application whose files have these bundles, with a database after them. */
export async function serve(options, messages = { de: { k: 'file' } }, fallbackLocale = 'de') {
  const source = open(options);
  const { fmt, problems } = fmtFrom([memorySource({ messages }), source], { fallbackLocale });
  await fmt.ready;
  const shows = (text) => eventually(() => expect(fmt.context('de').message('k')).toBe(text));
  return { source, fmt, problems, shows };
}
