import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import typescript from 'typescript-eslint';

const disk = { regex: '^(node:)?(fs|fs/promises|child_process)$', message: 'Only server/src/workspace touches the disk.' };
const lsp = { regex: '^vscode', message: 'Only server/src/lsp and the client know the editor.' };
const layers = (...names) => ({
  regex: `(^|/)(${names.join('|')})/`,
  message: 'Data flows one way: workspace, hosts, analysis, then lsp or cli.',
});

/** The directions in which code may import. */
const imports = {
  'shared/src/**': [{ regex: '^[^.]', message: 'shared is pure: it imports no package.' }, layers('server', 'client')],
  'server/src/workspace/**': [lsp, layers('hosts', 'analysis', 'lsp', 'cli', 'client')],
  'server/src/hosts/**': [disk, lsp, layers('analysis', 'lsp', 'cli', 'client')],
  'server/src/analysis/**': [disk, lsp, layers('lsp', 'cli', 'client')],
  'server/src/lsp/**': [disk, layers('cli', 'client')],
  'server/src/cli/**': [disk, lsp, layers('lsp', 'client')],
  'client/src/**': [{ regex: '/server/|/shared/src/(?!protocol|explain/phrase)', message: 'The client has no glob logic.' }],
};

export default defineConfig(
  globalIgnores(['dist/', 'out/', '.vscode-test/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['{shared,server,client}/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { regexp },
    rules: {
      // These regexes run on users' text, on the thread that answers every request.
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { ignorePartial: false }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  Object.entries(imports).map(([folder, patterns]) => ({
    files: [`${folder}/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })),
);
