import { vary } from '../../../../../shared/src/dialects/dialect.js';
import { minimatch } from '../../../../../shared/src/dialects/minimatch.js';
import { nodeTest } from '../../../../../shared/src/matching/compile.js';
import { ancestorsOf, relativePath } from '../../../../../shared/src/paths.js';
import { parse } from '../../../../../shared/src/syntax/parse.js';
import type { WorkspaceView } from '../../../workspace/view.js';
import { manifestIn, type Manifest } from '../manifest.js';

const workspaceGlob = vary(minimatch, { wildcardsMatchLeadingDot: false, globstarMatchesParent: true, backslash: 'separator' });

function hasWorkspace(root: Manifest, folder: string): boolean {
  const path = relativePath(root.folder, folder);
  const matching = root.workspaces.filter((text) =>
    nodeTest(parse(text.replace(/^!*(?:\.?\/+)?|(?<!\/)\/+$/g, ''), workspaceGlob).nodes, workspaceGlob)(path),
  );
  return matching.length > 0 && !matching.some((text) => /^(?:!!)*!(?!!)/.test(text)) && !path.split('/').includes('node_modules');
}

/** The nearest package above that lists this one among its `workspaces`. */
export function workspaceRootOf({ folder }: Manifest, view: WorkspaceView): Manifest | undefined {
  for (const above of ancestorsOf(folder).slice(1)) {
    const root = manifestIn(above, view);
    // npm passes over a package.json above that does not parse.
    if (root && !root.fault && hasWorkspace(root, folder)) return root;
  }
  return undefined;
}
