import { counted, visible } from '#shared/text/phrase.js';
import { runScan } from '../features/analysis.js';
import { listPaths } from '../features/match-tree.js';
import { noSuch } from '../rules/nearest-word.js';
import { MatchSet } from '../scan/match-set.js';
import { outcomeWork } from '../scan/scan.js';
import { rowOfView, viewNames } from '../tools/catalog.js';
import { EXIT, printPaths, Refusal, warn } from './output.js';
import { folderIn, placeOf, type RootOption } from './place.js';
import { withProgress } from './progress.js';

export async function ls(name: string, folder: string | undefined, options: RootOption & { readonly z?: boolean }): Promise<number> {
  const row = rowOfView(name);
  if (!row) throw new Refusal(noSuch('view', name, viewNames));
  const place = placeOf(options);
  const outcome = (await row.load()).host.outcome!(folderIn(place, folder ?? '.'), place.view);
  const refuseUnknown = (): void => {
    const [unknown] = place.view.unknowns;
    // People pipe these lists to `rm`, so a doubtful one is not printed at all.
    if (unknown) throw new Refusal(`nothing is listed, because ${unknown.message}.`);
  };
  refuseUnknown();
  if (typeof outcome === 'string') throw new Refusal(visible(outcome));
  const matchSet = new MatchSet();
  await withProgress(
    () => `Read ${counted(place.view.workspace.index.size, 'name')}…`,
    runScan(matchSet, outcomeWork(outcome, place.view, matchSet)),
  );
  refuseUnknown();
  printPaths(listPaths(matchSet, matchSet.marks, place.root), options.z);
  if (matchSet.gap) warn(`the list may be short: ${visible(matchSet.gap)}`);
  return matchSet.gap ? EXIT.misuse : EXIT.fine;
}
