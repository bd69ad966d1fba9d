// `check --since REF`: tells the findings that the changes have caused from those that were there.
import { append } from '#shared/text/cache.js';
import { quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { Analysis } from '../analysis/analysis.js';
import { rawFindings } from '../findings/findings.js';
import type { Finding } from '../findings/policy.js';
import { asConfigured } from '../findings/silence.js';
import { earlierState } from '../workspace/git/earlier-state.js';
import type { RevisionDisk } from '../workspace/git/revision-disk.js';
import { WorkspaceView } from '../workspace/view.js';
import type { Workspace } from '../workspace/workspace.js';
import { Refusal } from './output.js';
import type { CommandRoot } from './place.js';

/** Whether a finding is the same as one at the commit. Lines move, so it goes by their text. */
function isSame(file: SourceFile, now: Finding, oldFile: SourceFile, old: Finding): boolean {
  const textOf = ({ text }: SourceFile, { span }: Finding): string =>
    text.slice(span.start, span.end);
  const lineOf = (source: SourceFile, { span }: Finding): string =>
    source.lineText(source.positionAt(span.start).line).trim();
  if (old.severity === 'hint' && now.severity !== 'hint') return false;
  if (now.paths) return now.paths.every((path) => old.paths?.includes(path));
  return (
    now.message === old.message ||
    (textOf(file, now) === textOf(oldFile, old) && lineOf(file, now) === lineOf(oldFile, old))
  );
}

export class Baseline {
  private constructor(
    private readonly workspace: Workspace,
    private readonly disk: RevisionDisk,
    /** The old path of each moved file, by its new one. */
    private readonly origins: ReadonlyMap<string, string>,
  ) {}

  static async at(revision: string, { root, view }: CommandRoot): Promise<Baseline> {
    const earlier = await earlierState(revision, root, view, '`--since`');
    if (typeof earlier === 'string') throw new Refusal(earlier);
    const { workspace, disk, origins } = earlier;
    return new Baseline(workspace, disk, origins);
  }

  /** Those of a document's findings that it did not have at the commit. */
  async added(analysis: Analysis): Promise<Finding[]> {
    const { file, claims } = analysis;
    const findings = await rawFindings(analysis);
    const view = new WorkspaceView(this.workspace);
    const oldFile =
      findings.length > 0 ? view.decodedFile(this.origins.get(file.path) ?? file.path) : undefined;
    // A change of the settings alone makes no finding new.
    const before = oldFile ? await rawFindings(await Analysis.of(oldFile, claims, view)) : [];
    const byCode = new Map<string, Finding[]>();
    for (const old of before) append(byCode, old.code, old);
    const added = findings.filter((finding) => {
      const olds = byCode.get(finding.code) ?? [];
      const at = olds.findIndex((old) => isSame(file, finding, oldFile!, old));
      if (at >= 0) olds.splice(at, 1);
      return at < 0;
    });
    const shown = await analysis.view.run(asConfigured(analysis, added));
    const lacking = [...this.disk.lacking].find((path) => view.dependencies.paths.has(path));
    if (lacking === undefined) return shown;
    if (shown.every(({ severity }) => severity === 'hint')) return [];
    throw new Refusal(
      `cannot tell which findings of ${quote(view.shownPath(file.path))} are new, because this partial clone lacks the earlier content of ${quote(view.shownPath(lacking))}. Run \`git diff ${this.disk.commit.slice(0, 12)} --stat\` first, which fetches it.`,
    );
  }
}
