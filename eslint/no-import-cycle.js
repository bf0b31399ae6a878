const { existsSync, readFileSync } = require('node:fs');
const { dirname, relative, resolve } = require('node:path');
const { preProcessFile } = require('typescript');

const importsByFile = new Map();

function importsOf(file, source) {
  if (source !== undefined || !importsByFile.has(file)) {
    const imports = preProcessFile(source ?? readFileSync(file, 'utf8'), true, true)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName, pos }) => ({ file: `${resolve(dirname(file), fileName)}.ts`, pos }))
      .filter((imported) => existsSync(imported.file));
    importsByFile.set(file, imports);
  }
  return importsByFile.get(file);
}

function pathBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { file } of importsOf(from)) {
    const rest = pathBetween(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** The import plugins' own rule overlooks imports of types, which tangle a design just as much. */
module.exports = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import leads back here: {{path}}' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { file, pos } of importsOf(filename, sourceCode.text)) {
        const path = pathBetween(file, filename)?.map((each) => relative(cwd, each));
        if (!path) continue;
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: 'cycle', data: { path: path.join(' → ') } });
      }
    },
  }),
};
