// Tries other texts in an entry's place, to see what a small change would match. All of a list's
// candidates share one walk, and their results are kept until the disk changes.
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { getOrCreate } from '#shared/text/cache.js';
import { joinPath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { BaseMatcher, type FolderMatcher } from '../selection/folder-matcher.js';
import { UNDECIDED, type Verdict } from '../selection/verdict.js';
import type { Folder } from '../workspace/folder.js';
import type { WorkspaceView } from '../workspace/view.js';
import { entryKey } from './entry-key.js';
import { unsampledPackages } from './installed.js';
import { MatchSet } from './match-set.js';
import { expandWord } from './shell-words.js';
import { walk } from './walk.js';

const MAX_HITS = 40;
const MAX_KEPT = 20_000;

/** Sees every file. */
class Everything extends BaseMatcher {
  constructor(private readonly foldersToo: boolean) {
    super();
  }

  file(): Verdict {
    return UNDECIDED;
  }

  folder({ name }: Folder): FolderMatcher | undefined {
    return name === '.git' ? undefined : this;
  }

  override folderVerdict(): Verdict | undefined {
    return this.foldersToo ? UNDECIDED : undefined;
  }
}

/** For each candidate, the absolute paths of some of its matches: one from each folder. */
export function* matchCandidates(
  candidates: readonly Entry[],
  tree: { readonly root: string; readonly kind?: string; readonly noun?: string },
  view: WorkspaceView,
): Work<Map<Entry, readonly string[]>> {
  if (tree.kind === 'words') return yield* expandCandidates(candidates, view);
  const { workspace } = view;
  const byFormat = workspace.fromIndex(
    `candidates ${tree.noun} ${tree.root}`,
    () => new WeakMap<ListFormat, Map<string, readonly string[]>>(),
  );
  // Two tools may share a dialect, and still read one text differently.
  const knownFor = ({ format }: Entry): Map<string, readonly string[]> =>
    getOrCreate(byFormat, format, () => new Map<string, readonly string[]>());
  const results = new Map(
    candidates.map((candidate) => [candidate, knownFor(candidate).get(entryKey(candidate))]),
  );
  const fresh = candidates.filter((candidate) => !results.get(candidate));
  if (fresh.length > 0) {
    const matchSet = new MatchSet();
    const matcher = new Everything(tree.noun === 'folder');
    const skips = unsampledPackages(tree.root, fresh);
    yield* walk({ root: tree.root, skips }, matcher, { entries: fresh }, view, matchSet);
    const hits = new Map(fresh.map((candidate) => [candidate, [] as string[]]));
    for (const [at, { folder, names, marks }] of matchSet.groups.entries()) {
      if (at % 256 === 0) yield;
      for (const mark of new Set(marks)) {
        for (const candidate of mark.entries)
          if (hits.get(candidate)!.length < MAX_HITS)
            hits.get(candidate)!.push(joinPath(folder, names[marks.indexOf(mark)]!));
      }
    }
    for (const [candidate, paths] of hits) {
      const known = knownFor(candidate);
      if (known.size > MAX_KEPT) known.clear();
      known.set(entryKey(candidate), paths);
      results.set(candidate, paths);
    }
  }
  return results as Map<Entry, readonly string[]>;
}

/**
 * A shell expands each word by itself. It hands a plain one on, whatever the case of its letters.
 */
function* expandCandidates(
  candidates: readonly Entry[],
  view: WorkspaceView,
): Work<Map<Entry, readonly string[]>> {
  const hits = new Map<Entry, string[]>();
  for (const candidate of candidates) {
    const { dialect, nodes } = candidate.pattern;
    const isPlain = dialect.letterCase !== 'sensitive' && literalText(nodes) !== undefined;
    const words = isPlain ? [] : yield* expandWord(candidate, view, false);
    const matches =
      typeof words === 'string' ? [] : words.flatMap((word) => word.matches.slice(0, 2));
    hits.set(
      candidate,
      matches.map(({ folder, name }) => joinPath(folder, name)),
    );
  }
  return hits;
}
