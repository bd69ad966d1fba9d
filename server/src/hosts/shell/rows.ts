import type { HostRow } from '#server/selection/pattern-list.js';

export const shellRows: readonly HostRow[] = [
  {
    files: ['**/*.glob'],
    languages: ['glob'],
    dialects: ['posix', 'sh', 'bash', 'yash', 'zsh', 'tcsh'],
    decidesNothing: true,
    load: () => import('../../tools/glob-file/tool.js'),
  },
  {
    files: [
      '**/*.{sh,bash,zsh,yash,csh,tcsh}',
      '**/.{bashrc,bash_profile,bash_login,bash_logout,bash_aliases,profile,zshrc,zshenv,zprofile,zlogin,yashrc,cshrc,tcshrc}',
    ],
    languages: ['shellscript', 'sh', 'bash', 'zsh', 'csh', 'tcsh'],
    decidesNothing: true,
    shebang: /^#!.*[/ ](?:ba|da|a|z|ya|t?c)?sh\b/,
    load: () => import('../../tools/shell/tool.js'),
  },
];
