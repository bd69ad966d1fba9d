import { counted, quote, visible } from '../../../shared/src/explain/phrase.js';
import { relativePath } from '../../../shared/src/paths.js';
import { isFailure } from '../../../shared/src/rules/rule.js';
import { Analysis } from '../analysis/analysis.js';
import { allFindings } from '../analysis/findings.js';
import { knownFiles } from '../analysis/known-files.js';
import { rowsOnDisk } from '../hosts/catalog.js';
import { WorkspaceView } from '../workspace/view.js';
import { fixFile } from './fix.js';
import { EXIT, Refusal, warn } from './output.js';
import { pathIn, placeOf, type Place, type RootOption } from './place.js';
import { withProgress } from './progress.js';
import { reporters, type Checked } from './reports.js';

export interface CheckOptions extends RootOption {
  readonly format: keyof typeof reporters;
  readonly fix?: boolean;
}

export async function check(written: readonly string[], options: CheckOptions): Promise<number> {
  const place = placeOf(options);
  const checked: Checked[] = [];
  let refused = false;
  const checkAll = async (): Promise<void> => {
    for (const path of await pathsToCheck(place, written)) {
      try {
        const result = await checkFile(path, place, options.fix === true);
        if (result) checked.push(result);
      } catch (error) {
        // One file's trouble should not hide the findings in the others.
        warn(
          error instanceof Refusal
            ? error.message
            : `internal error in ${quote(relativePath(place.root, path))}: ${error instanceof Error ? error.stack : String(error)}`,
        );
        refused = true;
      }
    }
  };
  await withProgress(
    () => `Read ${counted(place.view.workspace.index.size, 'name')}, checked ${counted(checked.length, 'file')}…`,
    checkAll(),
  );
  if (!refused || checked.length > 0 || options.format !== 'text') reporters[options.format](checked);
  return refused ? EXIT.misuse : checked.some(({ findings }) => findings.some(isFailure)) ? EXIT.found : EXIT.fine;
}

async function checkFile(path: string, place: Place, fix: boolean): Promise<Checked | undefined> {
  const name = relativePath(place.root, path);
  const view = new WorkspaceView(place.view.workspace);
  const rows = rowsOnDisk(path, view, true);
  // A hook passes whatever files have changed, and most hold no patterns.
  if (rows.length === 0 && view.kindOf(path)) return undefined;
  const read = view.workspace.read(path);
  if ('failure' in read) throw new Refusal(`cannot read ${quote(name)}: ${read.failure}`);
  const file = fix ? await fixFile(read, rows, place) : read;
  return { name, file, findings: await allFindings(await Analysis.of(file, rows, view)) };
}

async function pathsToCheck(place: Place, written: readonly string[]): Promise<Set<string>> {
  const paths = new Set<string>();
  for (const path of written.length > 0 ? written.map((one) => pathIn(place, one)) : [place.root]) {
    const found = place.view.kindOf(path) === 'folder' ? await knownFiles(place.view, path) : { paths: [path], gap: undefined };
    if (found.gap) warn(`some files were not checked: ${visible(found.gap)}`);
    for (const one of found.paths) paths.add(one);
  }
  return paths;
}
