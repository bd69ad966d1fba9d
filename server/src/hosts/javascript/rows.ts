import type { HostRow } from '../host.js';

export const javascriptRows: readonly HostRow[] = [
  {
    files: ['**/tsconfig*.json', '**/jsconfig.json'],
    dialects: ['tsconfig', 'tsconfig-exclude'],
    view: 'typescript-inputs',
    readsUtf16: true,
    comment: '//',
    load: () => import('./typescript/tsconfig.js'),
  },
  { files: ['**/package.json'], dialects: ['npm-workspaces'], load: () => import('./workspaces/npm.js') },
  { files: ['**/pnpm-workspace.yaml'], dialects: ['pnpm-10', 'pnpm-12'], load: () => import('./workspaces/pnpm.js') },
  {
    files: ['**/package.{json,yaml}', '**/.lintstagedrc', '**/.lintstagedrc.{json,yaml,yml}'],
    dialects: ['lint-staged'],
    load: () => import('./lint-staged.js'),
  },
  {
    files: ['**/package.{json,yaml}', '**/.prettierrc', '**/.prettierrc.{json,yaml,yml,toml}'],
    dialects: ['prettier'],
    load: () => import('./prettier.js'),
  },
  { files: ['**/package.json', '**/jest.config.{json,js,cjs,mjs,ts,cts,mts}'], dialects: ['jest'], load: () => import('./jest.js') },
  {
    files: ['**/eslint.config.{js,cjs,mjs,ts,cts,mts}'],
    dialects: ['eslint-files', 'eslint-ignores'],
    load: () => import('./eslint/flat-config.js'),
  },
];
