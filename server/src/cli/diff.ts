// `diff REF`: what the changes since a commit do to each file.
import { errorDetail } from '#shared/text/errors.js';
import { counted } from '#shared/text/phrase.js';
import { branchChanges } from '../features/branch/branch-changes.js';
import { diffReporters } from './diff-reports.js';
import { EXIT, Refusal, warn } from './output.js';
import { placeOf, type RootOption } from './place.js';
import { withProgress } from './progress.js';

export interface DiffOptions extends RootOption {
  readonly format: keyof typeof diffReporters;
}

export async function diff(revision: string, options: DiffOptions): Promise<number> {
  const { root, view } = placeOf(options);
  const result = await withProgress(
    () => `Read ${counted(view.workspace.index.size, 'name')}…`,
    branchChanges(revision, root, view),
  );
  if (typeof result === 'string') throw new Refusal(result);
  diffReporters[options.format](result, revision);
  for (const error of result.errors) warn(`internal error: ${errorDetail(error)}`);
  return result.failed ? EXIT.misuse : EXIT.fine;
}
