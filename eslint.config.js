const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

const noImportCycle = require('./eslint/no-import-cycle');

/** Each folder of the core may import only those before it. */
const CORE = ['common', 'locale', 'url', 'number', 'date', 'message', 'bundle', 'catalog', 'context'];
const OUTSIDE_THE_CORE = [
  'express',
  'nunjucks',
  'sql',
  'check',
  'editor',
  'review',
  'transfer',
  'extract',
  'i18next',
  'i18next-syntax',
  'cli',
];

module.exports = typescript.config(
  { ignores: ['dist', 'build', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['resources/**/*.js'], languageOptions: { sourceType: 'module', globals: globals.browser } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,bench,examples}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: { project: ['tsconfig.json', 'tsconfig.tools.json'], tsconfigRootDir: __dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Write a declaration for each variable.',
        },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: { 'local/no-import-cycle': 'error' },
  },
  {
    // `createFmt` needs i18next's syntax, and the drop-in needs `createFmt`.
    files: ['src/*.ts', 'src/i18next-syntax/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '\\./i18next/|\\.\\./create-fmt' }] }] },
  },
  ...CORE.map((folder, index) => ({
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(express|nunjucks)$|\\.\\./(${[...CORE.slice(index + 1), ...OUTSIDE_THE_CORE].join('|')})/` },
          ],
        },
      ],
    },
  })),
);
