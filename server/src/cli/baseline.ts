// `check --since REF`: tells the findings that the changes have caused from those that were there.
import { append } from '#shared/text/cache.js';
import { quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { Analysis } from '../analysis/analysis.js';
import { rawFindings } from '../findings/findings.js';
import type { Finding } from '../findings/policy.js';
import { asConfigured } from '../findings/silence.js';
import { movesIn } from '../workspace/git/moves.js';
import { runGit } from '../workspace/git/program.js';
import { repositoryOf, type Repository } from '../workspace/git/repository.js';
import { diskAt, type RevisionDisk } from '../workspace/git/revision-disk.js';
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
    private readonly commit: string,
    private readonly disk: RevisionDisk,
    /** The old path of each moved file, by its new one. */
    private readonly origins: ReadonlyMap<string, string>,
  ) {}

  /** Also makes the workspace find moved files against that revision, and not against HEAD. */
  static async at(revision: string, { root, view }: CommandRoot): Promise<Baseline> {
    const repository = repositoryOf(view, root);
    const { environment } = view.workspace;
    const commit = await forkPoint(revision, repository, environment);
    const disk = await diskAt(repository.root, commit, environment);
    if (typeof disk === 'string') throw new Refusal(`cannot read ${quote(revision)}: ${disk}`);

    view.workspace.baseRevision = commit;
    const workspace = view.workspace.on(disk);
    workspace.baseRevision = undefined;
    workspace.head = commit;
    const { files } = await movesIn(view, repository);
    return new Baseline(
      workspace,
      commit,
      disk,
      new Map(Array.from(files, ([from, to]) => [to, from])),
    );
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
      `cannot tell which findings of ${quote(view.shownPath(file.path))} are new, because this partial clone lacks the earlier content of ${quote(view.shownPath(lacking))}. Run \`git diff ${this.commit.slice(0, 12)} --stat\` first, which fetches it.`,
    );
  }
}

/**
 * The last commit that HEAD shares with the revision, so that what came there since is left out.
 */
async function forkPoint(
  revision: string,
  { root, folders }: Repository,
  environment: NodeJS.ProcessEnv,
): Promise<string> {
  if (!folders) throw new Refusal('`--since` needs a git repository, and there is none here.');
  const ask = async (...args: string[]): Promise<string | undefined> => {
    const output = await runGit(root, args, environment);
    return typeof output === 'string' ? undefined : output.toString().trim();
  };
  const shallow = await runGit(root, ['rev-parse', '--is-shallow-repository'], environment);
  if (typeof shallow === 'string') throw new Refusal(`\`--since\` needs git, but ${shallow}`);

  const named = await ask(
    'rev-parse',
    '--verify',
    '--quiet',
    '--end-of-options',
    `${revision}^{commit}`,
  );
  const shared = named && (await ask('merge-base', named, 'HEAD'));
  if (shared) return shared;
  const fault = named
    ? `${quote(revision)} and HEAD share no commit here.`
    : `${quote(revision)} is not a commit in this repository.`;
  const advice = shallow.toString().startsWith('true')
    ? ' The clone is shallow: run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`.'
    : '';
  throw new Refusal(fault + advice);
}
