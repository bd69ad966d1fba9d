import type { HostRow } from '#server/selection/pattern-list.js';

export const gitRows: readonly HostRow[] = [
  {
    files: ['**/*.gitignore', '**/.gitignore', '**/.git/info/exclude', '**/.config/git/ignore', '**/.gitignore{_,-,.}global'],
    dialects: ['gitignore'],
    view: 'git-ignored',
    load: () => import('../../tools/git/tool.js'),
  },
];
