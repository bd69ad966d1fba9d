import type { HostRow } from '../host.js';

export const lineFileRows: readonly HostRow[] = [
  { files: ['**/.prettierignore'], dialects: ['prettierignore'], load: () => import('./prettier.js') },
  { files: ['**/.eslintignore'], dialects: ['eslintignore'], load: () => import('./eslintignore.js') },
  { files: ['**/.stylelintignore'], dialects: ['stylelintignore'], load: () => import('./stylelint.js') },
  { files: ['**/.ignore', '**/.rgignore'], dialects: ['rgignore'], load: () => import('./ripgrep.js') },
  { files: ['**/.helmignore'], dialects: ['helmignore'], load: () => import('./helm.js') },
  { files: ['**/.gcloudignore'], dialects: ['gcloudignore'], load: () => import('./gcloud.js') },
  { files: ['**/.*ignore'], languages: ['ignore'], fallback: true, load: () => import('./other-ignore.js') },
];
