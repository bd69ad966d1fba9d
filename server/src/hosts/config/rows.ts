import type { HostRow } from '../host.js';

export const configRows: readonly HostRow[] = [
  { files: ['**/.github/workflows/*.{yml,yaml}', '**/action.{yml,yaml}'], dialects: ['github-actions', 'hashfiles'], load: () => import('./github/workflow.js') },
];
