import { nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { counted, visible } from '#shared/text/phrase.js';
import { listPaths } from '../features/match-tree.js';
import { noSuch } from '../rules/nearest-word.js';
import { scanTree } from '../scan/scan.js';
import type { Outcome } from '../selection/pattern-list.js';
import { listings } from '../tools/listings.js';
import { EXIT, printJson, printPaths, Refusal, warn } from './output.js';
import { folderIn, placeOf, type CommandRoot, type RootOption } from './place.js';
import { withProgress } from './progress.js';

export interface LsOptions extends RootOption {
  readonly format: 'text' | 'json';
  readonly z?: boolean;
}

export async function ls(
  name: string,
  folder: string | undefined,
  options: LsOptions,
): Promise<number> {
  if (!Object.hasOwn(listings, name))
    throw new Refusal(noSuch('view', name, Object.keys(listings)));
  if (options.z && options.format === 'json')
    throw new Refusal('-z cannot be used with --format json.');
  const listing = await listings[name]!();
  const place = placeOf(options);
  const outcome = await listing.outcome(folderIn(place, folder ?? '.'), place.view);
  const refuseUnknown = (): void => {
    const [unknown] = place.view.unknowns;
    // People pipe these lists to `rm`, so a doubtful one is not printed at all.
    if (unknown) throw new Refusal(`nothing is listed, because ${unknown.message}.`);
  };
  refuseUnknown();
  if (typeof outcome === 'string') throw new Refusal(visible(outcome));
  const matchSet = await withProgress(
    () => `Read ${counted(place.view.workspace.index.size, 'name')}…`,
    scanTree(outcome, { selected: outcome.selected }, place.view),
  );
  refuseUnknown();
  const paths = listPaths(matchSet, matchSet.marks, place.root);
  if (options.format === 'text') printPaths(paths, options.z);
  else printJson(paths.map((path) => ({ path, size: sizeIn(outcome, path, place) })));
  if (outcome.note) warn(visible(outcome.note));
  if (matchSet.gap) warn(`the list may be short: ${visible(matchSet.gap)}`);
  return matchSet.gap ? EXIT.misuse : EXIT.fine;
}

/** As in the panel, only what ships has a size. A folder that is listed as one item has none. */
function sizeIn({ use }: Outcome, listed: string, { root, view }: CommandRoot): number | undefined {
  if (use !== 'ship' || listed.endsWith('/')) return undefined;
  const path = resolvePath(root, listed);
  return view.folderUntracked(parentOf(path)).sizeOf(nameOf(path));
}
