import { joinPath, nameOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { namedPaths } from '../files/retarget.js';
import { isSelection, mayComeLater } from '../files/rule-context.js';
import { nearMissRule, type Correction, type CorrectionContext } from './correction.js';
import { bodyOf, rewritten, withoutLeadingMark, withoutOwnFolder } from './variations.js';

export const wrongBase = nearMissRule({
  code: 'wrong-base',
  description:
    'The pattern is written from another folder than the one that the tool starts from: it repeats the way to its own folder, it needs a `../`, or it starts with a `/` that the tool takes for the root of the disk.',
  example: { 'web/.gitignore': 'web/out/\n', 'web/out/a.js': '' },

  *corrections(context) {
    const { entry, view, empty } = context;
    const { tool } = entry.pattern.dialect;
    if (!empty) return;
    if (entry.format.leadingSlash === 'absolute' && /^!*\//.test(entry.source.text)) {
      yield {
        meant: withoutLeadingMark(entry),
        cause: `${tool} takes a leading \`/\` for the root of the disk`,
      };
      return;
    }
    yield* fromAbove(context);
    // A project's top folder is often named like a folder inside it, and its name is the user's own
    // choice.
    if (view.workspace.rootOf(entry.base) === entry.base) return;
    yield {
      meant: withoutOwnFolder(entry),
      cause: `${tool} starts this pattern inside ${quote(`${nameOf(entry.base)}/`)} already`,
      // The tool may be run from above, and then the line spares those sources as it should.
      shows: (path) => entry.format.role !== 'ignores' || !context.isTracked(path),
    };
  },
});

/** A selection that is written from a folder above, for a tool that follows `../`. */
function* fromAbove(context: CorrectionContext): Iterable<Correction> {
  const { entry, view, matchSet } = context;
  const [first] = namedPaths(entry);
  if (
    !isSelection(entry) ||
    entry.format.dotSegments !== 'resolved' ||
    !first ||
    view.kindOf(first)
  )
    return;
  const steps = view
    .foldersUpFrom(entry.base)
    .findIndex((folder) => view.kindOf(joinPath(folder, nameOf(first))));
  if (steps < 1 || entry.listFolder !== undefined) return;
  yield {
    meant: rewritten(entry, '../'.repeat(steps) + bodyOf(entry).replace(/^\.\//, '')),
    cause: `${entry.pattern.dialect.tool} starts this pattern inside ${quote(`${nameOf(entry.base)}/`)}`,
    // Each package of a monorepo may list a `test` or a `README.md` that only the top has.
    isTentative: matchSet.marks.length > 0 || mayComeLater(context),
  };
}
