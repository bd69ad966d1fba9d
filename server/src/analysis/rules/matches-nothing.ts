import { likelyPath } from '../../../../shared/src/explain/examples.js';
import { ancestorsOf, isWithin, joinPath, relativePath, resolvePath } from '../../../../shared/src/paths.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import type { Scene, TreeRule } from './scene.js';

export const matchesNothing: TreeRule = {
  code: 'matches-nothing',
  description:
    'An entry that selects files matches none. It is not reported when it points at something that git ignores, which may not be built yet, or into an empty folder, which may be a submodule. Nor is `*.tsx` beside a `*.ts` that matches, or an entry in a fixture, a template or an installed package. An ignore rule that matches nothing is normal.',
  example: { 'tsconfig.json': '{ "include": ["src", "test"] }\n', 'src/a.ts': '' },
  // Some tools' counts leave out what git ignores, so the entry is tried on all files once more.
  trial(scene) {
    const { entry, list, empty } = scene;
    const selects = entry.format.role === 'selects' && !entry.negated && !entry.inverted && entry.pattern.nodes.length > 0;
    return empty && selects && !list.speculative && !isSample(scene) && !hasKin(scene) ? entry : undefined;
  },
  evenWithoutHits: true,
  check(scene, hits) {
    const { entry, list } = scene;
    if (hits.some((path) => scene.isGitIgnored(path)) || mayComeLater(scene)) return undefined;
    const noun = 'noun' in list.subject && list.subject.noun === 'folder' ? 'folder that it could use' : 'file';
    return {
      severity: 'warning',
      span: entry.span,
      message: `This matches no ${noun}, so ${entry.pattern.dialect.tool} passes over it without a word.`,
    };
  },
};

/** A file among fixtures, templates or installed packages is not about the files beside it. */
function isSample({ entry: { source }, view }: Scene): boolean {
  return /(?:^|\/)(?:node_modules|_*fixtures?_*|testdata|templates?(?:-[^/]*)?)\//.test(
    relativePath(view.rootOf(source.file.path), source.file.path),
  );
}

/** `*.tsx` beside a `*.ts` that matches is provision for files to come. */
function hasKin({ entry, list, survey }: Scene): boolean {
  const stem = ({ source }: Entry): string | undefined => /^(?:\.\/)?(?:\*\*\/)?(.*\*)\.[\w.]+$/.exec(source.text)?.[1];
  return stem(entry) !== undefined && list.entries.some((other) => stem(other) === stem(entry) && survey.marksOf(other).length > 0);
}

function mayComeLater(scene: Scene): boolean {
  const { entry, view } = scene;
  return [0, 1].some((variant) => {
    const path = resolvePath(entry.base, likelyPath(entry, variant));
    const deepest = ancestorsOf(path)
      .map((folder) => view.passage(folder))
      .find((folder) => !isWithin(entry.base, folder.path) || folder.error === undefined);
    const hollow = deepest !== undefined && deepest.path !== entry.base && deepest.files.length + deepest.folders.length === 0;
    return hollow || scene.isGitIgnored(path, false) || scene.isGitIgnored(joinPath(path, 'index.js'), false);
  });
}
