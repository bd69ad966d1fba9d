import type { HostRow } from '../host.js';

export const lineFileRows: readonly HostRow[] = [
  {
    files: [
      '**/*.gitattributes',
      '**/.gitattributes',
      '**/.git/info/attributes',
      '**/.config/git/attributes',
      '**/.gitattributes{_,-,.}global',
    ],
    languages: ['gitattributes'],
    dialects: ['gitattributes'],
    load: () => import('./gitattributes.js'),
  },
  { files: ['**/CODEOWNERS'], dialects: ['codeowners', 'gitlab-codeowners'], load: () => import('./codeowners.js') },
  { files: ['**/.editorconfig'], dialects: ['editorconfig'], load: () => import('./editorconfig.js') },
  { files: ['**/.prettierignore'], dialects: ['prettierignore'], load: () => import('./prettier.js') },
  { files: ['**/.eslintignore'], dialects: ['eslintignore'], load: () => import('./eslintignore.js') },
  { files: ['**/.stylelintignore'], dialects: ['stylelintignore'], load: () => import('./stylelint.js') },
  { files: ['**/.ignore', '**/.rgignore'], dialects: ['rgignore'], load: () => import('./ripgrep.js') },
  { files: ['**/.helmignore'], dialects: ['helmignore'], load: () => import('./helm.js') },
  { files: ['**/.gcloudignore'], dialects: ['gcloudignore'], load: () => import('./gcloud.js') },
  { files: ['**/.*ignore'], languages: ['ignore'], fallback: true, load: () => import('./other-ignore.js') },
];
