import { likelyPath } from '#shared/matching/sample-path.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isInverted } from '#shared/syntax/path-set.js';
import { ancestorsOf, isWithin, joinPath, relativePath, resolvePath } from '#shared/text/paths.js';
import { onFiles } from '../stages.js';
import type { FilesRule, RuleContext } from './rule-context.js';

export const matchesNothing: FilesRule = {
  code: 'matches-nothing',
  severity: 'warning',
  on: onFiles,
  description:
    'An entry that selects files matches none. It is not reported when it points at something that git ignores, which may not be built yet, or into an empty folder, which may be a submodule. Nor is `*.tsx` beside a `*.ts` that matches, or an entry in a fixture, a template or an installed package. An ignore rule that matches nothing is normal.',
  example: { 'tsconfig.json': '{ "include": ["src", "test"] }\n', 'src/a.ts': '' },
  // Some tools' counts leave out what git ignores, so the entry is tried on all files once more.
  candidate(context) {
    const { entry, list, empty } = context;
    const selects =
      entry.format.role === 'selects' &&
      !entry.negated &&
      !isInverted(entry) &&
      entry.pattern.nodes.length > 0;
    return empty && selects && list.expectsMatches && !isSample(context) && !hasKin(context)
      ? entry
      : undefined;
  },
  evenWithoutHits: true,
  *check(context) {
    const { entry, list, hits } = context;
    if (hits.some((path) => context.isGitIgnored(path)) || mayComeLater(context)) return;
    const noun =
      'noun' in list.subject && list.subject.noun === 'folder'
        ? 'folder that it could use'
        : 'file';
    yield {
      span: entry.span,
      message: `This matches no ${noun}, so ${entry.pattern.dialect.tool} passes over it without a word.`,
    };
  },
};

/** A file among fixtures, templates or installed packages is not about the files beside it. */
function isSample({ entry: { source }, view }: RuleContext): boolean {
  return /(?:^|\/)(?:node_modules|_*fixtures?_*|testdata|templates?(?:-[^/]*)?)\//.test(
    relativePath(view.rootOf(source.file.path), source.file.path),
  );
}

/** `*.tsx` beside a `*.ts` that matches is provision for files to come. */
function hasKin({ entry, list, matchSet }: RuleContext): boolean {
  const stem = ({ source }: Entry): string | undefined =>
    /^(?:\.\/)?(?:\*\*\/)?(.*\*)\.[\w.]+$/.exec(source.text)?.[1];
  return (
    stem(entry) !== undefined &&
    list.entries.some((other) => stem(other) === stem(entry) && matchSet.marksOf(other).length > 0)
  );
}

function mayComeLater(context: RuleContext): boolean {
  const { entry, view } = context;
  return [0, 1].some((variant) => {
    const path = resolvePath(entry.base, likelyPath(entry, variant));
    const deepest = ancestorsOf(path)
      .map((folder) => view.folderUntracked(folder))
      .find((folder) => !isWithin(entry.base, folder.path) || folder.error === undefined);
    const hollow =
      deepest !== undefined &&
      deepest.path !== entry.base &&
      deepest.files.length + deepest.folders.length === 0;
    return (
      hollow ||
      context.isGitIgnored(path, false) ||
      context.isGitIgnored(joinPath(path, 'index.js'), false)
    );
  });
}
