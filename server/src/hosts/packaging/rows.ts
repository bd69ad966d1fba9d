import type { HostRow } from '../host.js';

export const packagingRows: readonly HostRow[] = [
  {
    files: ['**/*.{dockerignore,containerignore}', '**/.{dockerignore,containerignore}'],
    dialects: ['dockerignore'],
    view: 'docker-context',
    load: () => import('./docker/dockerignore.js'),
  },
  {
    files: ['**/.npmignore'],
    dialects: ['npmignore', 'npm-files', 'npm12-files'],
    view: 'npm-package',
    load: () => import('./npm/npmignore.js'),
  },
  { files: ['**/.gitignore'], load: () => import('./npm/gitignore-fallback.js') },
  {
    files: ['**/.vscodeignore'],
    dialects: ['vscodeignore'],
    view: 'vsce-package',
    readsLoneCr: true,
    load: () => import('./vsce/vscodeignore.js'),
  },
  { files: ['**/package.json'], readsLoneCr: true, load: () => import('./package-files.js') },
];
