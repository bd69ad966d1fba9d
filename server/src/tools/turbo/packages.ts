// The packages of a Turborepo, as its package manager lists them.
import { defineFormat } from '#server/formats/read-entry.js';
import { matchingFolders } from '#server/hosts/config/matching-folders.js';
import { entriesOf } from '#server/hosts/fields.js';
import { readJson } from '#server/readers/json.js';
import { get, stringsOf, textAt, type Value } from '#server/readers/value.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { turbo } from '#shared/dialects/turbo.js';
import { ancestorsOf, joinPath } from '#shared/text/paths.js';

const format = defineFormat({
  dialect: turbo,
  role: 'selects',
  negation: 'first',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
  effect: { verb: ['Lists'], state: 'a package' },
});

function jsonIn(folder: string, name: string, view: WorkspaceView): Value | undefined {
  const file = view.file(joinPath(folder, name));
  return file && readJson(file);
}

/** The nearest folder, from this one up, whose configuration extends no other. */
export function turboRoot(folder: string, view: WorkspaceView): string | undefined {
  return ancestorsOf(folder).find((above) => {
    const config = jsonIn(above, 'turbo.json', view) ?? jsonIn(above, 'turbo.jsonc', view);
    return config && !get(config, 'extends');
  });
}

/** Without workspaces, the root is the only package. */
export async function packageFolders(root: string, view: WorkspaceView): Promise<string[]> {
  const pnpm = view.file(joinPath(root, 'pnpm-workspace.yaml'));
  const workspaces = pnpm ? (await import('../../readers/yaml.js')).readYaml(pnpm) : get(jsonIn(root, 'package.json', view), 'workspaces');
  const entries = entriesOf(stringsOf(get(workspaces, 'packages') ?? workspaces), format, root);
  if (entries.length === 0) return [root];
  const { matches } = matchingFolders(entries, root, ['.git', 'node_modules'], view);
  return matches
    .filter((match) => match.folder.hasFile('package.json') && !match.entries.some((entry) => entry.negated))
    .map(({ folder }) => folder.path);
}

export function packageName(folder: string, view: WorkspaceView): string | undefined {
  return textAt(jsonIn(folder, 'package.json', view), 'name');
}
