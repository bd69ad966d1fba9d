import type { HostRow } from '../host.js';
import { mappingsFor } from './custom/mapping.js';

export const configRows: readonly HostRow[] = [
  {
    files: ['**/.github/workflows/*.{yml,yaml}', '**/action.{yml,yaml}'],
    dialects: ['github-actions', 'hashfiles'],
    load: () => import('./github/workflow.js'),
  },
  {
    files: ['**/.gitlab-ci.yml', '**/*.gitlab-ci.yml', '**/.gitlab/ci/**/*.{yml,yaml}'],
    dialects: ['gitlab-ci'],
    load: () => import('./gitlab-ci.js'),
  },
  {
    files: ['**/.vscode/settings.json', '**/*.code-workspace'],
    dialects: ['vscode'],
    comment: '//',
    load: () => import('./vscode/settings.js'),
  },
  { files: ['**/biome.{json,jsonc}', '**/.biome.{json,jsonc}'], dialects: ['biome'], load: () => import('./biome.js') },
  { files: ['**/turbo.{json,jsonc}'], dialects: ['turbo'], comment: '//', load: () => import('./turbo/turbo-json.js') },
  { files: ['**/Cargo.toml'], dialects: ['cargo', 'cargo-members'], load: () => import('./cargo/manifest.js') },
  { files: ['**/pyproject.toml', '**/ruff.toml', '**/.ruff.toml'], dialects: ['ruff'], load: () => import('./python/ruff.js') },
  { files: ['**/pyproject.toml', '**/hatch.toml'], dialects: ['hatch'], load: () => import('./python/hatch.js') },
  { files: [], claims: (path, view) => mappingsFor(path, view).length > 0, load: () => import('./custom/custom-file.js') },
];
