import { quote } from '../../../../shared/src/explain/phrase.js';
import { nameOf } from '../../../../shared/src/paths.js';
import { replacing } from '../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import { withoutLeadingMark, withoutOwnFolder } from '../variations.js';
import { endsOtherwise, shown, type Scene, type TreeRule } from './scene.js';

function isAbsolute(entry: Entry): boolean {
  return entry.format.leadingSlash === 'absolute' && /^!*\//.test(entry.source.text);
}

function mendedOf({ entry, view }: Scene): Entry | undefined {
  // A project's top folder is often named like a folder inside it, and its name is the user's own choice.
  return isAbsolute(entry) ? withoutLeadingMark(entry) : view.workspace.roots.includes(entry.base) ? undefined : withoutOwnFolder(entry);
}

export const wrongBase: TreeRule = {
  code: 'wrong-base',
  description:
    'The pattern is written from another folder than the one that the tool starts from: it repeats the way to its own folder, or it starts with a `/` that the tool takes for the root of the disk.',
  example: { 'web/.gitignore': 'web/out/\n', 'web/out/a.js': '' },
  trial: (scene) => (scene.empty ? mendedOf(scene) : undefined),
  check(scene, hits) {
    const { entry } = scene;
    const missed = hits.find(
      (path) => endsOtherwise(scene, path) && (entry.format.role !== 'ignores' || isAbsolute(entry) || !scene.isTracked(path)),
    );
    if (missed === undefined) return undefined;
    const mended = mendedOf(scene)!.source.text;
    const start = isAbsolute(entry)
      ? 'takes a leading `/` for the root of the disk'
      : `starts this pattern inside ${quote(`${nameOf(entry.base)}/`)} already`;
    return {
      severity: 'warning',
      span: entry.span,
      message: `${entry.pattern.dialect.tool} ${start}, so it misses ${shown(scene, missed)}.`,
      fixes: [replacing(entry, undefined, mended, `Write ${mended}`, 'guess')],
    };
  },
};
