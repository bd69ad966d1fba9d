// What a branch changes: each file that is there on both sides, and whose fate differs for a tool.
import { isTestInput } from '#server/scan/well-known.js';
import { earlierState, type EarlierState } from '#server/workspace/git/earlier-state.js';
import { includeSparseFiles } from '#server/workspace/git/tracked.js';
import { Cancelled } from '#server/workspace/scheduler.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { append } from '#shared/text/cache.js';
import { quote } from '#shared/text/phrase.js';
import { mapWork } from '#shared/text/work.js';
import { Causes } from './cause.js';
import { differencesIn, questionsOf, type Difference } from './compare.js';
import { Configs, type Family, type Versions } from './configs.js';
import { fateChange, toolOf, type FateChange } from './fate-change.js';
import { newsAmong, type Caused } from './news.js';
import { TreeChanges } from './tree-changes.js';

export interface UnknownAnswer {
  readonly tool: string;
  /** A clause that says why. */
  readonly cause: string;
}

export interface BranchChanges {
  readonly root: string;
  readonly changes: readonly FateChange[];
  /** The old paths of the folders that have moved as a whole. */
  readonly movedFolders: ReadonlySet<string>;
  readonly unknowns: readonly UnknownAnswer[];
  /** Set if an answer is unknown because a file could not be read, or Globsight failed. */
  readonly failed: boolean;
  /** Errors of our own. Each costs the answers of one config, and no others. */
  readonly errors: readonly unknown[];
}

/**
 * Compares the files under `root` with the last commit that HEAD shares with a revision. A string
 * says why that cannot be done. It sets the `baseRevision` of the view's workspace.
 */
export async function branchChanges(
  revision: string,
  root: string,
  view: WorkspaceView,
): Promise<BranchChanges | string> {
  await includeSparseFiles(view, root);
  const state = await earlierState(revision, root, view, 'a comparison');
  if (typeof state === 'string') return state;
  const earlier = withoutRewritten(state);
  const tree = await TreeChanges.under(root, view, earlier);
  const configs = new Configs(tree, view);
  const causes = new Causes(tree, view);

  const unknowns = new Map<string, UnknownAnswer>();
  const addUnknown = (tool: string, cause: string): void =>
    void unknowns.set(`${tool}\n${cause}`, { tool, cause });
  const errors: unknown[] = [];
  const unread = view.unknowns.filter(({ scope }) => scope === 'file');
  for (const { message } of unread) addUnknown('git', message);
  let failed = unread.length > 0;
  /** By tool and path. */
  const found = new Map<string, Caused[]>();

  const compare = async (family: Family): Promise<void> => {
    const answers: Difference[][] = [];
    for (const question of questionsOf(family, tree, view)) {
      const answer = await differencesIn(question, tree, view);
      if (typeof answer === 'string') addUnknown(toolOf(question, root), answer);
      else answers.push(answer);
    }
    // A walk can meet more that cannot be read.
    const doubts = family.members.flatMap((member) => doubtsIn(member, earlier));
    for (const { document, cause, isUnread } of doubts) {
      // A test's input is often broken on purpose.
      if (isTestInput(view.shownPath(document))) continue;
      addUnknown(family.tool.name, cause);
      failed ||= isUnread;
    }
    for (const difference of answers.flat()) {
      const { question, item, before, after } = difference;
      const documents = [before.choice?.document, after.choice?.document, question.sample.document];
      if (doubts.some(({ document }) => documents.includes(document))) continue;
      const tool = question.sample.entries[0]?.pattern.dialect.tool ?? family.tool.name;
      append(found, `${tool}\n${item.path}`, { ...difference, cause: await causes.of(difference) });
    }
  };

  for (const places of await view.run(configs.find())) {
    try {
      const family = await configs.read(places);
      if (family) await compare(family);
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      const { path, oldPath, claim } = places[0]!;
      errors.push(error);
      addUnknown(
        claim.tool.name,
        `Globsight failed on ${quote(view.shownPath((path ?? oldPath)!))}`,
      );
    }
    if (view.outdated) throw new Cancelled();
  }
  const changes = await view.run(
    mapWork(found.values(), (own) => newsAmong(own).flatMap((one) => fateChange(one, root))),
  );
  return {
    root,
    changes: changes.flat(),
    movedFolders: new Set(earlier.moves.folders.keys()),
    unknowns: [...unknowns.values()],
    failed: failed || errors.length > 0,
    errors,
  };
}

/** A new file that shares only its name with a deleted one is another file, as it is for git. */
function withoutRewritten(state: EarlierState): EarlierState {
  const { moves } = state;
  const kept = [...moves.files].filter(([from]) => !moves.rewritten?.has(from));
  const origins = new Map(kept.map(([from, to]) => [to, from]));
  return { ...state, moves: { ...moves, files: new Map(kept) }, origins };
}

interface Doubt {
  readonly document: string;
  readonly cause: string;
  readonly isUnread: boolean;
}

/** Why a config's answer is not known, today or else at the commit. */
function doubtsIn({ before, after }: Versions, { disk }: EarlierState): Doubt[] {
  for (const config of [after, before]) {
    if (!config) continue;
    const unread = config.view.unknowns.find(({ scope }) => scope !== 'line');
    const message = config.unknown ?? (config.choices.length > 0 ? unread?.message : undefined);
    if (message === undefined) continue;
    const commit = disk.commit.slice(0, 12);
    const advice =
      unread && disk.lacking.has(unread.path)
        ? `. Run \`git diff ${commit} --stat\` first, which fetches it`
        : '';
    const cause = config === after ? message : `at ${commit}, ${message}${advice}`;
    return [{ document: config.path, cause, isUnread: unread?.scope === 'file' }];
  }
  return [];
}
