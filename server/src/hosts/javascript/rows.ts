import type { HostRow } from '#server/selection/pattern-list.js';

export const javascriptRows: readonly HostRow[] = [
  {
    files: ['**/tsconfig*.json', '**/jsconfig.json'],
    dialects: ['tsconfig', 'tsconfig-exclude'],
    view: 'typescript-inputs',
    readsUtf16: true,
    comment: '//',
    load: () => import('../../tools/typescript/tool.js'),
  },
  { files: ['**/package.json'], dialects: ['npm-workspaces'], load: () => import('../../tools/npm-workspaces/tool.js') },
  { files: ['**/pnpm-workspace.yaml'], dialects: ['pnpm-10', 'pnpm-12'], load: () => import('../../tools/pnpm/tool.js') },
  {
    files: ['**/package.{json,yaml}', '**/.lintstagedrc', '**/.lintstagedrc.{json,yaml,yml}'],
    dialects: ['lint-staged'],
    load: () => import('../../tools/lint-staged/tool.js'),
  },
  {
    files: ['**/package.{json,yaml}', '**/.prettierrc', '**/.prettierrc.{json,yaml,yml,toml}'],
    dialects: ['prettier'],
    load: () => import('../../tools/prettier/tool.js'),
  },
  {
    files: ['**/package.json', '**/jest.config.{json,js,cjs,mjs,ts,cts,mts}'],
    dialects: ['jest'],
    load: () => import('../../tools/jest/tool.js'),
  },
  {
    files: ['**/eslint.config.{js,cjs,mjs,ts,cts,mts}'],
    dialects: ['eslint-files', 'eslint-ignores'],
    load: () => import('../../tools/eslint/tool.js'),
  },
];
