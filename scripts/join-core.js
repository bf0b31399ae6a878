// Runs after tsc. Node takes longer to find and read some sixty small modules than to run them, so all that
// `createFmt` needs is joined into one file. Each of those modules becomes a pointer to it, and so stays one instance.
const { readFileSync, writeFileSync } = require('node:fs');
const { dirname, join, relative, resolve } = require('node:path');
const { build } = require('esbuild');

const SOURCE = resolve(__dirname, '../src');
const DIST = resolve(__dirname, '../dist');
const JOINED = join(DIST, 'joined/create-fmt.js');
/** Packages that every start needs. They go in too, with their licences. */
const JOINED_PACKAGES = ['accept-language-parser', 'properties-file'];

const pathFrom = (file, target) => `./${relative(dirname(file), target).replaceAll('\\', '/')}`;

/** What the source loads with `require` is meant to load later, and stays in its own file. */
const keepApart = {
  name: 'keep-apart',
  setup({ onResolve }) {
    onResolve({ filter: /./ }, ({ path, kind, importer, resolveDir }) => {
      if (!importer.startsWith(SOURCE) || JOINED_PACKAGES.includes(path.split('/')[0])) return undefined;
      if (!path.startsWith('.')) return { external: true };
      if (kind !== 'require-call') return undefined;
      return {
        external: true,
        path: pathFrom(JOINED, join(DIST, relative(SOURCE, resolve(resolveDir, `${path}.js`)))),
      };
    });
  },
};

const OPTIONS = { absWorkingDir: SOURCE, bundle: true, platform: 'node', target: 'node20', plugins: [keepApart] };

/** The modules that the main entry imports, each with the names that it exports. */
async function coreModules() {
  const probe = { ...OPTIONS, write: false, metafile: true, outdir: DIST, logLevel: 'error' };
  const { metafile: graph } = await build({ ...probe, entryPoints: ['./index.ts'] });
  const entryPoints = Object.keys(graph.inputs).filter((file) => !file.startsWith('..'));
  const { metafile } = await build({ ...probe, entryPoints, bundle: false, plugins: [], format: 'esm' });
  return Object.values(metafile.outputs).map(({ entryPoint, exports }) => ({ name: entryPoint.slice(0, -3), exports }));
}

function licenceOf(name) {
  return `/*! ${name}\n\n${readFileSync(join(SOURCE, '../node_modules', name, 'LICENSE'), 'utf8')}*/`;
}

/** esbuild calls a class that names itself `_Name`, which logs would show. Its `keepNames` would slow the start. */
function withClassNames(code) {
  const names = Array.from(code.matchAll(/^var (\w+) = class _\1\b/gm), ([, name]) => name);
  return code.replace(/\b_([A-Z]\w+)/g, (word, name) => (names.includes(name) ? name : word));
}

/** esbuild leaves other characters in regular expressions, and one is enough to make Node read the file much more slowly. */
function inAscii(code) {
  return code.replace(/[\u0080-\uFFFF]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function main() {
  const modules = await coreModules();
  const imports = modules.map(({ name }, index) => `import * as m${index} from './${name}';`);
  const getters = modules.map(
    ({ name, exports }, index) => `'${name}': () => ({ ${exports.map((each) => `${each}: m${index}.${each}`)} })`,
  );
  await build({
    ...OPTIONS,
    stdin: { contents: `${imports.join('\n')}\nexport const modules = { ${getters} };`, resolveDir: SOURCE },
    outfile: JOINED,

    banner: { js: '"use strict";' },
    footer: { js: JOINED_PACKAGES.map(licenceOf).join('\n') },
  });
  writeFileSync(JOINED, inAscii(withClassNames(readFileSync(JOINED, 'utf8'))));
  for (const { name, exports } of modules) {
    const file = join(DIST, `${name}.js`);
    const lines = [
      '"use strict";',
      'Object.defineProperty(exports, "__esModule", { value: true });',
      `const joined = require("${pathFrom(file, JOINED)}").modules["${name}"]();`,
      // One by one, so that `import` finds the names.
      ...exports.map((each) => `exports.${each} = joined.${each};`),
    ];
    writeFileSync(file, `${lines.join('\n')}\n`);
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
