import { manifestIn, type Manifest } from '#server/readers/package-json.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { minimatch } from '#shared/dialects/minimatch.js';
import { nodeTest } from '#shared/matching/compile.js';
import { vary } from '#shared/syntax/dialect.js';
import { parse } from '#shared/syntax/parse.js';
import { ancestorsOf, relativePath } from '#shared/text/paths.js';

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
