import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '../../src/cli/main';
import { fmtFrom, folderWith, write } from './fixtures';

/** A folder of bundles, and the translators' commands for it. */
export function projectWith(files, ...flags) {
  const folder = folderWith();
  const locales = write(join(folder, 'locales'), files);
  const run = async (...args) => {
    const lines = [];
    const spies = ['log', 'error'].map((name) =>
      jest.spyOn(console, name).mockImplementation((line) => lines.push(line)),
    );
    const status = await main([...args, '--locales', locales, ...flags]).finally(() =>
      spies.forEach((spy) => spy.mockRestore()),
    );
    return { status, output: lines.join('\n').replaceAll(`${folder}/`, '') };
  };
  return {
    folder,
    run,
    write: (changed) => write(locales, changed),
    read: (name) => readFileSync(join(locales, name), 'utf8'),
    context: (locale) => fmtFrom([locales]).fmt.context(locale),
    async handoff(name, ...args) {
      expect((await run('handoff', '--out', join(folder, name), ...args)).status).toBe(0);
      return readFileSync(join(folder, name), name.endsWith('.xlsx') ? undefined : 'utf8');
    },
    handback: (content, ...args) => run('handback', join(write(folder, { back: content }), 'back'), ...args),
  };
}
