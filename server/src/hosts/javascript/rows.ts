import type { HostRow } from '../host.js';

export const javascriptRows: readonly HostRow[] = [
  {
    files: ['**/tsconfig*.json', '**/jsconfig.json'],
    dialects: ['tsconfig', 'tsconfig-exclude'],
    view: 'typescript-inputs',
    readsUtf16: true,
    load: () => import('./typescript/tsconfig.js'),
  },
];
