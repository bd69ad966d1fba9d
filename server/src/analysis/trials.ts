// Tries other texts in an entry's place, to see what a small change would match. All of a list's trials
// share one walk, and their results are kept until the disk changes.
import type { Entry } from '../../../shared/src/syntax/entry.js';
import type { Work } from '../../../shared/src/work.js';
import type { Judge, Tree } from '../hosts/host.js';
import { UNDECIDED } from '../hosts/list-judge.js';
import type { WorkspaceView } from '../workspace/view.js';
import { entryKey } from './entry-key.js';
import { Survey } from './survey.js';
import { walk } from './walk.js';

const MOST_HITS = 40;
const MOST_KEPT = 20_000;

function everything(foldersToo: boolean): Judge {
  const itself = foldersToo ? () => UNDECIDED : undefined;
  // One file tells of a node_modules folder as well as all of them would.
  const inside = (depth: number): Judge => ({ file: () => UNDECIDED, folder: () => (depth < 2 ? inside(depth + 1) : undefined), itself });
  const judge: Judge = {
    file: () => UNDECIDED,
    folder: ({ name }) => (name === '.git' ? undefined : name === 'node_modules' ? inside(0) : judge),
    itself,
  };
  return judge;
}

/** For each trial, the absolute paths of some of its matches: one from each folder. */
export function* runTrials(
  trials: readonly Entry[],
  tree: Tree & { readonly noun?: string },
  view: WorkspaceView,
): Work<Map<Entry, readonly string[]>> {
  const { workspace } = view;
  const known = workspace.untilChange(`trials ${tree.noun} ${tree.root}`, () => new Map<string, readonly string[]>());
  if (known.size > MOST_KEPT) known.clear();
  const results = new Map(trials.map((trial) => [trial, known.get(entryKey(trial))]));
  const fresh = trials.filter((trial) => !results.get(trial));
  if (fresh.length > 0) {
    const survey = new Survey();
    yield* walk({ ...tree, followsLinks: false }, everything(tree.noun === 'folder'), { entries: fresh }, view, survey);
    const hits = new Map(fresh.map((trial) => [trial, [] as string[]]));
    for (const [at, { folder, names, marks }] of survey.groups.entries()) {
      if (at % 256 === 0) yield;
      for (const mark of new Set(marks)) {
        for (const trial of mark.entries)
          if (hits.get(trial)!.length < MOST_HITS) hits.get(trial)!.push(`${folder === '/' ? '' : folder}/${names[marks.indexOf(mark)]!}`);
      }
    }
    for (const [trial, paths] of hits) {
      known.set(entryKey(trial), paths);
      results.set(trial, paths);
    }
  }
  return results as Map<Entry, readonly string[]>;
}
