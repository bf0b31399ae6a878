import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { applicationWith, background, cli, eventually, node, ROOT } from './support/fixtures';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const linesOf = (text) =>
  text
    .replace(/[\u00A0\u2009\u202F]/g, ' ')
    .trimEnd()
    .split('\n');

function blocksOf(page) {
  const blocks = read(page).matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```/gm);
  return Array.from(blocks, ([, language, path, code]) => ({ language, path, code }));
}

/** A block with a path after its language is a file. */
const filesOf = (page) => Object.fromEntries(blocksOf(page).flatMap(({ path, code }) => (path ? [[path, code]] : [])));

const scripts = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language, code }) => language === 'js' && code.includes('// →'))
    .map(({ code }, index) => [page, index + 1, code]),
);

test.each(scripts)('%s, example %d prints what its comments say', (page, _number, code) => {
  const cwd = applicationWith({ ...filesOf(page), 'example.mjs': code });
  const { stdout, stderr } = node(['example.mjs'], { cwd });
  const expected = Array.from(code.matchAll(/\/\/ → (.*)/g), ([, line]) => line);
  expect([stderr, ...linesOf(stdout)]).toEqual(['', ...expected]);
});

const testFiles = PAGES.flatMap((page) =>
  Object.keys(filesOf(page))
    .filter((path) => path.endsWith('.test.mjs'))
    .map((path) => [page, path]),
);

test.each(testFiles)('%s, the tests in %s pass', (page, path) => {
  const files = filesOf(page);
  const cwd = applicationWith(files);
  symlinkSync(join(ROOT, 'node_modules', 'supertest'), join(cwd, 'node_modules', 'supertest'), 'junction');
  const { stdout, status } = node(['--test', '--test-reporter=tap', path], { cwd });
  const count = files[path].match(/^test\(/gm).length;
  expect(stdout).toContain(`# pass ${count}\n# fail 0\n`);
  expect(status).toBe(0);
});

const commands = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language }) => language === 'console')
    .map(({ code }) => [page, ...linesOf(code)])
    .map(([, command, ...output]) => [page, command.slice('$ '.length), output]),
);

/** Starts the page's `server.mjs`, and asks it as curl would. The command may have `-H` and `-d`. */
async function curl(folder, command) {
  const [, flags, body, path] = /^curl((?: -H '[^']*')*)(?: -d '([^']*)')? http:\/\/127\.0\.0\.1:3000(\S*)$/.exec(
    command,
  );
  const headers = new Headers(body === undefined ? {} : { 'Content-Type': 'application/x-www-form-urlencoded' });
  for (const [, name, value] of flags.matchAll(/'([\w-]+): ([^']*)'/g)) headers.set(name, value);
  const method = body === undefined ? 'GET' : 'POST';
  const server = background(['server.mjs'], { PORT: '0' }, folder);
  await eventually(() => expect(server.output).toMatch(/^http:\S+\n/));
  return (await fetch(server.output.trim() + path, { method, headers, body })).text();
}

test.each(commands)('%s shows the output of %s', async (page, command, output) => {
  const folder = applicationWith(filesOf(page));
  const [, args] = /^npx fmt-tags (.*)/.exec(command) ?? [];
  expect(linesOf(args ? cli(folder, ...args.split(' ')).stdout : await curl(folder, command))).toEqual(output);
});

test.each(PAGES)('the links of %s lead to a file and a heading', (page) => {
  const anchorsOf = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)).filter(([, path, anchor]) => {
    const file = path === '' ? join(ROOT, page) : join(ROOT, page, '..', path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test('every error code and finding is documented', () => {
  const codesIn = (file, pattern) => Array.from(read(file).matchAll(pattern), ([, code]) => code);
  const undocumented = (codes, page) => codes.filter((code) => !read(page).includes(`\`${code}\``));
  expect(undocumented(codesIn('src/common/fmt-error.ts', /\| '([\w-]+)'/g), 'docs/problems.md')).toEqual([]);
  expect(undocumented(codesIn('src/check/finding.ts', /([\w-]+)'?: '(?:error|warning)',/g), 'docs/check.md')).toEqual(
    [],
  );
});
