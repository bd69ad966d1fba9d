import { quote, visible } from '../../../shared/src/explain/phrase.js';
import { relativePath } from '../../../shared/src/paths.js';
import { isFailure } from '../../../shared/src/rules/rule.js';
import { Analysis } from '../analysis/analysis.js';
import { allFindings } from '../analysis/findings.js';
import { knownFiles } from '../analysis/known-files.js';
import { rowsOnDisk } from '../hosts/catalog.js';
import { EXIT, warn } from './output.js';
import { pathIn, placeOf, type Place, type RootOption } from './place.js';
import { reporters, type Checked } from './reports.js';

export interface CheckOptions extends RootOption {
  readonly format: keyof typeof reporters;
}

export async function check(written: readonly string[], options: CheckOptions): Promise<number> {
  const place = placeOf(options);
  const { root, view } = place;
  let unreadable = false;
  const checked: Checked[] = [];
  for (const path of await pathsToCheck(place, written)) {
    const name = relativePath(root, path);
    const file = view.workspace.read(path);
    const rows = rowsOnDisk(path, view, true);
    if ('failure' in file) {
      warn(`cannot read ${quote(name)}: ${file.failure}`);
      unreadable = true;
    } else if (rows.length === 0) warn(`skipped ${quote(name)}: it is no kind of file that holds patterns`);
    else checked.push({ name, file, findings: await allFindings(await Analysis.of(file, rows, view)) });
  }
  reporters[options.format](checked);
  return unreadable ? EXIT.misuse : checked.some(({ findings }) => findings.some(isFailure)) ? EXIT.found : EXIT.fine;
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
