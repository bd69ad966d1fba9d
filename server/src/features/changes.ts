// What an unsaved edit changes: the files that end otherwise than they do with the file on disk.
import type { Entry } from '#shared/syntax/entry.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Work } from '#shared/text/work.js';
import { MatchSet, overrule, type Group, type Mark } from '../scan/match-set.js';
import type { PatternList, Verdict } from '../selection/pattern-list.js';
import { Analysis } from './analysis.js';

const NO_ENTRIES: readonly Entry[] = [];

interface Side {
  readonly matchSet: MatchSet;
  /** What holds of a match, in words. */
  statesOf(mark: Mark): readonly string[];
}

/** A list with an outcome is compared by that, since an edit can also switch a tool's defaults on or off. */
async function sideOf(analysis: Analysis, list: PatternList | undefined): Promise<Side> {
  const { outcome } = list ?? {};
  if (outcome) return { matchSet: await analysis.scanOutcome(outcome).done, statesOf: () => ['included'] };
  const statesOf = (mark: Mark): string[] => {
    const { selected, decider } = mark.verdict;
    const standing =
      'seenBy' in mark.verdict
        ? mark.entries.filter((entry) => !entry.negated && !overrule(mark, entry))
        : selected
          ? [decider ?? mark.entries.at(-1)!]
          : [];
    return standing.map(({ effect }) => effect.state);
  };
  return { matchSet: list ? await analysis.scan(list).done : new MatchSet(), statesOf };
}

/** Fills `result` with one match for each changed path. Its verdict is `selected` for a gain, and its reason says what changed. */
export async function changesWork(current: Analysis, list: PatternList | undefined, result: MatchSet): Promise<Work> {
  const { file, view, rows } = current;
  const savedView = view.fork(view.workspace.savedFile(file.path) ?? new SourceFile(file.path, ''));
  const saved = await Analysis.of(savedView.decodedFile(file.path)!, rows, savedView);
  const namesakes = (analysis: Analysis): PatternList[] => analysis.lists.filter(({ title }) => title === list?.title);
  const savedList = list ? namesakes(saved)[namesakes(current).indexOf(list)] : saved.lists[0];
  return compare(await sideOf(saved, savedList), await sideOf(current, list), result);
}

function* compare(before: Side, after: Side, result: MatchSet): Work {
  result.gap = before.matchSet.gap ?? after.matchSet.gap;
  result.unknown = after.matchSet.unknown ?? before.matchSet.unknown;
  const folders = new Map<string, [Group[], Group[]]>();
  [before, after].forEach(({ matchSet }, side) => {
    for (const group of matchSet.groups)
      (folders.get(group.folder) ?? folders.set(group.folder, [[], []]).get(group.folder)!)[side]!.push(group);
  });
  const verdicts = new Map<Mark | undefined, Map<Mark | undefined, Verdict | undefined>>();
  const verdictOn = (old: Mark | undefined, now: Mark | undefined): Verdict | undefined => {
    const known = verdicts.get(old) ?? verdicts.set(old, new Map()).get(old)!;
    if (!known.has(now)) known.set(now, difference(old ? before.statesOf(old) : [], now ? after.statesOf(now) : [], now?.verdict.decider));
    return known.get(now);
  };
  for (const [folder, sides] of folders) {
    const [old, now] = sides.map(
      (groups) => new Map(groups.flatMap(({ names, marks }) => names.map((name, at) => [name, marks[at]!] as const))),
    ) as [Map<string, Mark>, Map<string, Mark>];
    for (const [name, { kind }] of new Map([...old, ...now])) {
      const verdict = verdictOn(old.get(name), now.get(name));
      if (verdict) result.add(folder, name, kind, NO_ENTRIES, verdict);
    }
    yield;
  }
}

function difference(old: readonly string[], now: readonly string[], decider: Entry | undefined): Verdict | undefined {
  const gained = now.filter((state) => !old.includes(state));
  const lost = old.filter((state) => !now.includes(state));
  if (gained.length > 0) return { selected: true, decider, reason: `+ now ${gained.join(', ')}` };
  return lost.length > 0 ? { selected: false, decider, reason: `− no longer ${lost.join(', ')}` } : undefined;
}
