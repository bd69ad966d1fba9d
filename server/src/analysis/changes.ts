// What an unsaved edit changes: the files that end otherwise than they do with the file on disk.
import type { Entry } from '../../../shared/src/syntax/entry.js';
import { SourceFile } from '../../../shared/src/syntax/source-file.js';
import type { Work } from '../../../shared/src/work.js';
import type { PatternList, Verdict } from '../hosts/host.js';
import { Analysis } from './analysis.js';
import { overrule, Survey, type Group, type Mark } from './survey.js';

const NO_ENTRIES: readonly Entry[] = [];

interface Side {
  readonly survey: Survey;
  /** What holds of a match, in words. */
  statesOf(mark: Mark): readonly string[];
}

/** A list with an outcome is compared by that, since an edit can also switch a tool's defaults on or off. */
async function sideOf(analysis: Analysis, list: PatternList | undefined): Promise<Side> {
  const { outcome } = list ?? {};
  if (outcome) return { survey: await analysis.surveyOutcome(outcome).done, statesOf: () => ['included'] };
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
  return { survey: list ? await analysis.survey(list).done : new Survey(), statesOf };
}

/** Fills `result` with one match for each changed path. Its verdict is `selected` for a gain, and its reason says what changed. */
export async function changesWork(current: Analysis, list: PatternList | undefined, result: Survey): Promise<Work> {
  const { file, view, rows } = current;
  const savedView = view.fork(view.workspace.savedFile(file.path) ?? new SourceFile(file.path, ''));
  const saved = await Analysis.of(savedView.decodedFile(file.path)!, rows, savedView);
  const namesakes = (analysis: Analysis): PatternList[] => analysis.lists.filter(({ title }) => title === list?.title);
  const savedList = list ? namesakes(saved)[namesakes(current).indexOf(list)] : saved.lists[0];
  return compare(await sideOf(saved, savedList), await sideOf(current, list), result);
}

function* compare(before: Side, after: Side, result: Survey): Work {
  result.gap = before.survey.gap ?? after.survey.gap;
  result.unknown = after.survey.unknown ?? before.survey.unknown;
  const folders = new Map<string, [Group[], Group[]]>();
  [before, after].forEach(({ survey }, side) => {
    for (const group of survey.groups)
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
