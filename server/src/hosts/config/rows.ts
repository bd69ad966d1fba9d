import type { HostRow } from '#server/selection/pattern-list.js';
import { mappingsFor } from '#server/tools/custom/mapping.js';

export const configRows: readonly HostRow[] = [
  {
    files: ['**/.github/workflows/*.{yml,yaml}', '**/action.{yml,yaml}'],
    dialects: ['github-actions', 'hashfiles'],
    load: () => import('../../tools/github-actions/tool.js'),
  },
  {
    files: ['**/.gitlab-ci.yml', '**/*.gitlab-ci.yml', '**/.gitlab/ci/**/*.{yml,yaml}'],
    dialects: ['gitlab-ci'],
    load: () => import('../../tools/gitlab-ci/tool.js'),
  },
  {
    files: ['**/.vscode/settings.json', '**/*.code-workspace'],
    dialects: ['vscode'],
    comment: '//',
    load: () => import('../../tools/vscode/tool.js'),
  },
  { files: ['**/biome.{json,jsonc}', '**/.biome.{json,jsonc}'], dialects: ['biome'], load: () => import('../../tools/biome/tool.js') },
  { files: ['**/turbo.{json,jsonc}'], dialects: ['turbo'], comment: '//', load: () => import('../../tools/turbo/tool.js') },
  { files: ['**/Cargo.toml'], dialects: ['cargo', 'cargo-members'], load: () => import('../../tools/cargo/tool.js') },
  { files: ['**/pyproject.toml', '**/ruff.toml', '**/.ruff.toml'], dialects: ['ruff'], load: () => import('../../tools/ruff/tool.js') },
  { files: ['**/pyproject.toml', '**/hatch.toml'], dialects: ['hatch'], load: () => import('../../tools/hatch/tool.js') },
  { files: [], claims: (path, view) => mappingsFor(path, view).length > 0, load: () => import('../../tools/custom/tool.js') },
];
