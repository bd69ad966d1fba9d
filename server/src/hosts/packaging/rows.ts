import type { HostRow } from '#server/selection/pattern-list.js';

export const packagingRows: readonly HostRow[] = [
  {
    files: ['**/*.{dockerignore,containerignore}', '**/.{dockerignore,containerignore}'],
    dialects: ['dockerignore'],
    view: 'docker-context',
    load: () => import('../../tools/docker/tool.js'),
  },
  {
    files: ['**/.npmignore'],
    dialects: ['npmignore', 'npm-files', 'npm12-files'],
    view: 'npm-package',
    load: () => import('../../tools/npm/tool.js'),
  },
  { files: ['**/.gitignore'], load: () => import('../../tools/npm/gitignore-fallback.js') },
  {
    files: ['**/.vscodeignore'],
    dialects: ['vscodeignore'],
    view: 'vsce-package',
    readsLoneCr: true,
    load: () => import('../../tools/vsce/tool.js'),
  },
  { files: ['**/package.json'], readsLoneCr: true, load: () => import('../../tools/npm/package-files.js') },
];
