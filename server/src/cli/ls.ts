import { counted, visible } from '../../../shared/src/explain/phrase.js';
import { noSuch } from '../../../shared/src/rules/nearest-word.js';
import { conduct } from '../analysis/analysis.js';
import { outcomeWork } from '../analysis/conduct.js';
import { listPaths } from '../analysis/match-tree.js';
import { Survey } from '../analysis/survey.js';
import { rowOfView, viewNames } from '../hosts/catalog.js';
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
  const survey = new Survey();
  await withProgress(
    () => `Read ${counted(place.view.workspace.index.size, 'name')}…`,
    conduct(survey, outcomeWork(outcome, place.view, survey)),
  );
  refuseUnknown();
  printPaths(listPaths(survey, survey.marks, place.root), options.z);
  if (survey.gap) warn(`the list may be short: ${visible(survey.gap)}`);
  return survey.gap ? EXIT.misuse : EXIT.fine;
}
