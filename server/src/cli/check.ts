import { append } from '#shared/text/cache.js';
import { errorDetail } from '#shared/text/errors.js';
import { relativePath } from '#shared/text/paths.js';
import { counted, quote, visible } from '#shared/text/phrase.js';
import { Analysis } from '../analysis/analysis.js';
import { knownFiles } from '../analysis/known-files.js';
import { allFindings } from '../findings/findings.js';
import { isFailure, type Finding } from '../findings/policy.js';
import { withTriedFixes } from '../findings/tried-fixes.js';
import { claimsOnDisk } from '../tools/catalog.js';
import { movesIn } from '../workspace/git/moves.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { WorkspaceView } from '../workspace/view.js';
import { fixFile } from './fix.js';
import { EXIT, Refusal, warn } from './output.js';
import { pathIn, placeOf, type CommandRoot, type RootOption } from './place.js';
import { withProgress } from './progress.js';
import { reporters, type Checked } from './reports.js';

export interface CheckOptions extends RootOption {
  readonly format: keyof typeof reporters;
  readonly fix?: boolean;
  readonly since?: string;
}

export async function check(written: readonly string[], options: CheckOptions): Promise<number> {
  const place = placeOf(options);
  // A fix is tried against all findings.
  place.view.workspace.showsHints = options.format === 'json' || options.fix === true;
  const baseline =
    options.since === undefined
      ? undefined
      : await (await import('./baseline.js')).Baseline.at(options.since, place);
  const findingsOf = baseline ? (analysis: Analysis) => baseline.added(analysis) : allFindings;
  const checked: Checked[] = [];
  /** By cause, the files in which some findings could not be looked for. */
  const unchecked = new Map<string, string[]>();
  /** The files that could not be checked, or not fully. */
  const gaps = new Set<string>();
  let refused = false;
  const checkAll = async (): Promise<void> => {
    // Git works out the moves while the folders are read. Whoever needs them meets a failure again.
    const view = place.view.fork();
    if (written.length === 0) movesIn(view, repositoryOf(view, place.root)).catch(() => undefined);
    for (const path of await pathsToCheck(place, written)) {
      const name = relativePath(place.root, path);
      // One file's trouble should not hide the findings in the others.
      const fail = (error: unknown): void => {
        warn(
          error instanceof Refusal
            ? error.message
            : `internal error in ${quote(name)}: ${errorDetail(error)}`,
        );
        gaps.add(name);
        refused = true;
      };
      try {
        const analysis = await analyseFile(path, place, options.fix ? findingsOf : undefined);
        if (!analysis) continue;
        const found = await findingsOf(analysis);
        // Only the text names a fix. It leaves out the hints, which fade a line in the editor.
        const findings =
          options.format === 'text'
            ? await withTriedFixes(
                analysis,
                found.filter(({ severity }) => severity !== 'hint'),
              )
            : found;
        const causes = new Set([analysis.syntaxFault ?? [], ...analysis.unchecked].flat());
        checked.push({ name, file: analysis.file, findings });
        if (causes.size > 0) gaps.add(name);
        analysis.errors.forEach(fail);
        for (const cause of causes) append(unchecked, cause, name);
      } catch (error) {
        fail(error);
      }
    }
  };
  await withProgress(
    () =>
      `Read ${counted(place.view.workspace.index.size, 'name')}, checked ${counted(checked.length, 'file')}…`,
    checkAll(),
  );
  for (const [cause, [first, ...others]] of unchecked) {
    const files =
      quote(first!) + (others.length > 0 ? ` and ${counted(others.length, 'more file')}` : '');
    warn(`${files} could not be fully checked, because ${visible(cause)}.`);
  }
  if (!refused || checked.length > 0 || options.format !== 'text')
    reporters[options.format](checked, place, gaps.size);
  if (refused) return EXIT.misuse;
  return checked.some(({ findings }) => findings.some(isFailure)) ? EXIT.found : EXIT.fine;
}

async function analyseFile(
  path: string,
  place: CommandRoot,
  toFix: ((analysis: Analysis) => Promise<Finding[]>) | undefined,
): Promise<Analysis | undefined> {
  const name = relativePath(place.root, path);
  const view = new WorkspaceView(place.view.workspace);
  const claims = claimsOnDisk(path, view, true);
  // A hook passes whatever files have changed, and most hold no patterns.
  if (claims.length === 0 && view.kindOf(path)) return undefined;
  const read = view.workspace.read(path);
  if ('failure' in read) throw new Refusal(`cannot read ${quote(name)}: ${read.failure}`);
  const file = toFix ? await fixFile(read, claims, place, toFix) : read;
  return Analysis.of(file, claims, view);
}

async function pathsToCheck(place: CommandRoot, written: readonly string[]): Promise<Set<string>> {
  const paths = new Set<string>();
  for (const path of written.length > 0 ? written.map((one) => pathIn(place, one)) : [place.root]) {
    const found =
      place.view.kindOf(path) === 'folder'
        ? await knownFiles(place.view, path)
        : { paths: [path], gap: undefined };
    if (found.gap) warn(`some files may not have been checked, because ${visible(found.gap)}.`);
    for (const one of found.paths) paths.add(one);
  }
  return paths;
}
