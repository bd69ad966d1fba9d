import type { HostRow } from '#server/selection/pattern-list.js';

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
    load: () => import('../../tools/gitattributes/tool.js'),
  },
  { files: ['**/CODEOWNERS'], dialects: ['codeowners', 'gitlab-codeowners'], load: () => import('../../tools/codeowners/tool.js') },
  { files: ['**/.editorconfig'], dialects: ['editorconfig'], load: () => import('../../tools/editorconfig/tool.js') },
  { files: ['**/.prettierignore'], dialects: ['prettierignore'], load: () => import('../../tools/prettier/prettierignore.js') },
  { files: ['**/.eslintignore'], dialects: ['eslintignore'], load: () => import('../../tools/eslint/eslintignore.js') },
  { files: ['**/.stylelintignore'], dialects: ['stylelintignore'], load: () => import('../../tools/stylelint/tool.js') },
  { files: ['**/.ignore', '**/.rgignore'], dialects: ['rgignore'], load: () => import('../../tools/ripgrep/tool.js') },
  { files: ['**/.helmignore'], dialects: ['helmignore'], load: () => import('../../tools/helm/tool.js') },
  { files: ['**/.gcloudignore'], dialects: ['gcloudignore'], load: () => import('../../tools/gcloud/tool.js') },
  { files: ['**/.*ignore'], languages: ['ignore'], fallback: true, load: () => import('../../tools/other-ignore/tool.js') },
];
