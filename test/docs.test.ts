import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applicationWith, node, ROOT } from './support/fixtures';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** A block with a path after its language is a file. A `js` block with `// →` comments is run, and must print them. */
const examples = PAGES.flatMap((page) => {
  const blocks = Array.from(read(page).matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```/gm), ([, language, path, code]) => ({
    language,
    path,
    code,
  }));
  const files = Object.fromEntries(blocks.filter(({ path }) => path).map(({ path, code }) => [path, code]));
  return blocks
    .filter(({ language, code }) => language === 'js' && code.includes('// →'))
    .map(({ code }, index) => [page, index + 1, code, files]);
});

test.each(examples)('%s, example %d', (_page, _number, code, files) => {
  const { stdout, stderr } = node(['example.mjs'], { cwd: applicationWith({ ...files, 'example.mjs': code }) });
  const printed = stdout
    .replace(/[\u00A0\u202F]/g, ' ')
    .trimEnd()
    .split('\n');
  expect([stderr, ...printed]).toEqual(['', ...Array.from(code.matchAll(/\/\/ → (.*)/g), ([, line]) => line)]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = Array.from(read(page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) =>
    join(ROOT, page, '..', target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test('every error code and finding is documented', () => {
  const codesIn = (file, pattern) => Array.from(read(file).matchAll(pattern), ([, code]) => code);
  const undocumented = (codes, page) => codes.filter((code) => !read(page).includes(`\`${code}\``));
  expect(undocumented(codesIn('src/common/fmt-error.ts', /\| '([\w-]+)'/g), 'docs/problems.md')).toEqual([]);
  expect(
    undocumented(codesIn('src/check/finding.ts', /([\w-]+)'?: '(?:error|warning)',/g), 'docs/command-line.md'),
  ).toEqual([]);
});
