// The files that pytest imports when it is run with no arguments.
import { hasAnswer } from '#server/formats/entries.js';
import type { ListContext } from '#server/framework/declaration.js';
import { deciding } from '#server/selection/deciding.js';
import type { Selection } from '#server/selection/selection.js';
import {
  opposite,
  sharedVerdictOf,
  UNDECIDED,
  verdictOf,
  type Verdict,
} from '#server/selection/verdict.js';
import type { Folder } from '#server/workspace/folder.js';
import type { EntrySet } from '#shared/matching/list-matcher.js';
import { literalText } from '#shared/syntax/tree.js';
import { isWithin, resolvePath } from '#shared/text/paths.js';

const NO_MODULE: Verdict = { selected: false, reason: 'not named like a test module' };
const SKIPPED: Verdict = { selected: false, reason: 'skipped by the default `norecursedirs`' };
const NOT_PYTHON: Verdict = { selected: false, reason: 'not a Python file' };
/** Inside a folder that pytest never enters. */
const UNSEEN: Verdict = { selected: true };

function isEnvironment(folder: Folder): boolean {
  return (
    folder.hasFile('pyvenv.cfg') ||
    folder.folders.some((inner) => inner.name === 'conda-meta' && inner.hasFile('history'))
  );
}

/** Whether `testpaths` names the path itself. A `.` only holds it. */
function isNamedByTestpaths({ entries }: EntrySet): boolean {
  return entries.some(({ source }) => /[^./]/.test(source.text));
}

/** If `testpaths` finds nothing, pytest searches its whole folder. */
function isNarrowed({ entriesOf: { testpaths = [] }, view }: ListContext): boolean {
  return (
    testpaths.every(hasAnswer) &&
    testpaths.some(({ base, pattern }) => {
      const path = literalText(pattern.nodes);
      return path === undefined || view.kindOf(resolvePath(base, path)) !== undefined;
    })
  );
}

/** The collection as the counted list sees it. */
export function collection(_own: Selection, list: ListContext): Selection {
  const { entries, base } = list;
  const { testpaths = [], norecursedirs = [], python_files: modules = [] } = list.entriesOf;
  const narrowed = entries === testpaths || isNarrowed(list);
  return deciding(
    [narrowed ? testpaths : [], norecursedirs, modules],
    {
      enters: ({ cursors: [starts], folder }) =>
        narrowed
          ? !starts.dead || starts.own.last !== undefined || starts.covering.last !== undefined
          : isWithin(base, folder.path) || isWithin(folder.path, base),
      // `norecursedirs` has no say about a folder that `testpaths` names, nor about those above it.
      handDown({ cursors: [starts, skips], inherited, folder }) {
        const isSearched = narrowed ? starts.covering.last : !isWithin(folder.path, base);
        if (isNamedByTestpaths(starts.own) || !isSearched) return UNDECIDED;
        if (inherited.selected) return inherited;
        if (skips.own.last) return sharedVerdictOf(skips.own.last);
        return folder.name === '__pycache__' || isEnvironment(folder) ? UNSEEN : UNDECIDED;
      },
      file({ cursors: [starts, , patterns], inherited }, name) {
        const start = starts.reach(name).last;
        // A file that `testpaths` names is collected whatever it is called.
        const isNamed = isNamedByTestpaths(starts.match(name));
        if ((narrowed && !start) || (inherited === UNSEEN && !isNamed)) return undefined;
        const isPython = /.\.py$/.test(name);
        const module = patterns.match(name).last;
        if (entries === norecursedirs)
          return isPython && module && !isNamed ? inherited : undefined;
        if (inherited.selected && !isNamed)
          return inherited.decider ? opposite(verdictOf(inherited.decider)) : SKIPPED;
        if (entries === modules) return isPython ? sharedVerdictOf(module) : undefined;
        if (!isPython) return NOT_PYTHON;
        return module || isNamed ? sharedVerdictOf(start) : NO_MODULE;
      },
    },
    [entries],
  );
}
