import { append } from '#shared/text/cache.js';
import { errorDetail } from '#shared/text/errors.js';
import { relativePath } from '#shared/text/paths.js';
import { counted, quote, visible } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { Analysis } from '../analysis/analysis.js';
import { knownFiles } from '../analysis/known-files.js';
import { allFindings, mayShowFindings } from '../findings/findings.js';
import { isFailure, type Finding } from '../findings/policy.js';
import { withTriedFixes } from '../findings/tried-fixes.js';
import { claimsOnDisk } from '../tools/catalog.js';
import { movesIn } from '../workspace/git/moves.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { mapWhileWaiting } from '../workspace/scheduler.js';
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

/** While some files wait for git, others are checked, up to this many at once. */
const MAX_OPEN_FILES = 48;

/** Memory is freed after each batch of files, when none of them is still being checked. */
const BATCH_SIZE = 250;

type FindingsOf = (analysis: Analysis) => Promise<Finding[]>;

interface FileResult {
  readonly name: string;
  /** Missing if no tool reads the file, or if it could not be checked at all. */
  readonly checked?: Checked;
  /** Clauses that say why some findings could not be looked for. */
  readonly causes: readonly string[];
  readonly errors: readonly unknown[];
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
  let done = 0;
  const checkAll = async (): Promise<FileResult[]> => {
    // Git works out the moves while the folders are read. Whoever needs them meets a failure again.
    const view = place.view.fork();
    if (written.length === 0) movesIn(view, repositoryOf(view, place.root)).catch(() => undefined);
    const paths = [...(await pathsToCheck(place, written))];
    const results: FileResult[] = [];
    const checkOne = (path: string): Promise<FileResult> =>
      checkFile(path, place, options, findingsOf).finally(() => done++);
    for (let at = 0; at < paths.length; at += BATCH_SIZE) {
      const batch = paths.slice(at, at + BATCH_SIZE);
      // One file's fixes can change the findings of the next.
      results.push(...(await mapWhileWaiting(batch, options.fix ? 1 : MAX_OPEN_FILES, checkOne)));
      view.workspace.release();
    }
    return results;
  };
  const results = await withProgress(
    () =>
      `Read ${counted(place.view.workspace.index.size, 'name')}, checked ${counted(done, 'file')}…`,
    checkAll(),
  );

  warnOfGaps(results);
  const checked = results.flatMap((result) => result.checked ?? []);
  const refused = results.some(({ errors }) => errors.length > 0);
  const gaps = results.filter(({ causes, errors }) => causes.length + errors.length > 0);
  if (!refused || checked.length > 0 || options.format !== 'text')
    reporters[options.format](checked, place, gaps.length);
  if (refused) return EXIT.misuse;
  return checked.some(({ findings }) => findings.some(isFailure)) ? EXIT.found : EXIT.fine;
}

async function checkFile(
  path: string,
  place: CommandRoot,
  { fix, format }: CheckOptions,
  findingsOf: FindingsOf,
): Promise<FileResult> {
  const name = relativePath(place.root, path);
  try {
    const analysis = await analyseFile(path, place, fix ? findingsOf : undefined);
    if (!analysis) return { name, causes: [], errors: [] };
    const found = await findingsOf(analysis);
    // Only the text names a fix. It leaves out the hints, which fade a line in the editor.
    const findings =
      format === 'text'
        ? await withTriedFixes(
            analysis,
            found.filter(({ severity }) => severity !== 'hint'),
          )
        : found.map((finding) => ({ ...finding, fixes: [] }));
    // A copy, since all that was parsed from a file lives as long as the file does.
    const file = new SourceFile(path, analysis.file.text);
    return {
      name,
      checked: { name, file, findings },
      causes: [...new Set([analysis.syntaxFault ?? [], ...analysis.unchecked].flat())],
      errors: analysis.errors,
    };
  } catch (error) {
    // One file's trouble should not hide the findings in the others.
    return { name, causes: [], errors: [error] };
  }
}

function warnOfGaps(results: readonly FileResult[]): void {
  const namesByCause = new Map<string, string[]>();
  for (const { name, causes, errors } of results) {
    for (const cause of causes) append(namesByCause, cause, name);
    for (const error of errors)
      warn(
        error instanceof Refusal
          ? error.message
          : `internal error in ${quote(name)}: ${errorDetail(error)}`,
      );
  }
  for (const [cause, [first, ...others]] of namesByCause) {
    const files =
      quote(first!) + (others.length > 0 ? ` and ${counted(others.length, 'more file')}` : '');
    warn(`${files} could not be fully checked, because ${visible(cause)}.`);
  }
}

async function analyseFile(
  path: string,
  place: CommandRoot,
  toFix: FindingsOf | undefined,
): Promise<Analysis | undefined> {
  const name = relativePath(place.root, path);
  const view = new WorkspaceView(place.view.workspace);
  const claims = claimsOnDisk(path, view, true);
  // A hook passes whatever files have changed, and most hold no patterns.
  if (claims.length === 0 && view.kindOf(path)) return undefined;
  const read = view.workspace.read(path);
  if ('failure' in read) throw new Refusal(`cannot read ${quote(name)}: ${read.failure}`);
  if (!(await mayShowFindings(read, view))) return new Analysis(read, view, []);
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
