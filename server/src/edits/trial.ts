// Tries edits in memory, to see what the tool would then do.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { partitionPoint } from '#shared/text/binary-search.js';
import { append, memoize } from '#shared/text/cache.js';
import { isWithin, joinPath } from '#shared/text/paths.js';
import type { Edit, Span } from '#shared/text/span.js';
import type { Work } from '#shared/text/work.js';
import { Analysis } from '../analysis/analysis.js';
import type { Fix } from '../rules/rule.js';
import { sampledTree } from '../scan/installed.js';
import { overrule, type MatchSet } from '../scan/match-set.js';
import { scanTree } from '../scan/scan.js';
import { verdictAt } from '../scan/verdict-at.js';
import { SEES_NOTHING, descend, type FolderMatcher } from '../selection/folder-matcher.js';
import { TRACKED } from '../selection/git.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { List } from '../selection/selection.js';
import type { WorkspaceView } from '../workspace/view.js';
import { editedFile } from './read-back.js';

/** A document as it would be read after some edits. */
export class Trial {
  private constructor(
    private readonly before: Analysis,
    readonly after: Analysis,
    /** The edits in the document itself, in its order, each with its place afterwards. */
    private readonly placed: readonly { readonly edit: Edit; readonly span: Span }[],
  ) {}

  /** The fixes must be for one file, and must not overlap. */
  static async of(analysis: Analysis, fixes: readonly Fix[]): Promise<Trial> {
    const { file, view, claims, candidate } = analysis;

    const edits = fixes.flatMap((fix) => fix.edits).sort((a, b) => a.start - b.start);
    const edited = editedFile(fixes[0]!.file, edits);
    const isOwn = edited.path === file.path;
    let shift = 0;
    const placed = (isOwn ? edits : []).map((edit) => {
      const start = edit.start + shift;
      shift += edit.newText.length - (edit.end - edit.start);
      return { edit, span: { start, end: start + edit.newText.length } };
    });
    const after = await Analysis.of(isOwn ? edited : file, claims, view.fork(edited), candidate);
    return new Trial(analysis, after, placed);
  }

  /** Where a span stands afterwards. It grows to hold the edits that touch it. */
  moved({ start, end }: Span): Span {
    const { placed } = this;
    const first = partitionPoint(placed, ({ edit }) => edit.end < start);
    const next = partitionPoint(placed, ({ edit }) => edit.start <= end);
    const shiftAfter = (count: number): number => {
      const last = placed[count - 1];
      return last ? last.span.end - last.edit.end : 0;
    };
    const touching = placed.slice(first, next);
    return {
      start: Math.min(start, touching[0]?.edit.start ?? start) + shiftAfter(first),
      end: Math.max(end, touching.at(-1)?.edit.end ?? end) + shiftAfter(next),
    };
  }

  /** What has become of a list, if the edits left the document's lists in place. */
  listAfter(list: PatternList): PatternList | undefined {
    const { before, after } = this;
    return before.lists.length === after.lists.length
      ? after.lists[before.lists.indexOf(list)]
      : undefined;
  }

  /** The entries that stand where a span stood. */
  entriesAt(span: Span, list: PatternList): Entry[] {
    const { start, end } = this.moved(span);
    const own = entriesByPlace(this.after).get(list) ?? [];
    return own.slice(
      partitionPoint(own, (entry) => entry.span.end < start),
      partitionPoint(own, (entry) => entry.span.start <= end),
    );
  }
}

/**
 * Applies as many of some entries' fixes as are `compatible`, and says what each does to the files.
 */
export async function effectsOf(
  analysis: Analysis,
  list: PatternList,
  edits: readonly { readonly entry: Entry; readonly fix: Fix }[],
): Promise<Map<Entry, Effects>> {
  const applied = compatible(edits);
  if (applied.length === 0 || list.subject.kind !== 'tree') return new Map();
  const trial = await Trial.of(
    analysis,
    applied.map(({ fix }) => fix),
  );
  const mended = trial.listAfter(list);
  if (mended?.subject.kind !== 'tree') return new Map();
  const { view } = trial.after;
  const successors = new Map(
    applied.map(({ entry }) => [entry, trial.entriesAt(entry.span, mended)]),
  );
  const entries = [...new Set([...successors.values()].flat())];
  if (entries.length === 0) return new Map();
  const tree = await sampledTree(mended.subject, mended.entries, view);
  const matchSet = await scanTree(tree, { entries }, view);
  const before = { root: list.subject.root, matcher: await list.subject.matcher() };
  return view.run(compare(successors, matchSet, list.entries, before, analysis.view));
}

/** For each list, its entries in the document, in the order of the text. */
const entriesByPlace = memoize((analysis: Analysis) => {
  const byList = new Map<PatternList, Entry[]>();
  for (const { list, entry } of analysis.entries()) append(byList, list, entry);
  for (const entries of byList.values()) entries.sort((a, b) => a.span.start - b.span.start);
  return byList;
});

export interface Effects {
  /** The absolute paths that end otherwise than before. */
  readonly changed: string[];
  /** Whether each of the new entries matches something, and all of that ended as it says before. */
  needless: boolean;
}

function* compare(
  successors: ReadonlyMap<Entry, readonly Entry[]>,
  matchSet: MatchSet,
  others: List,
  { root, matcher }: { readonly root: string; readonly matcher: FolderMatcher },
  view: WorkspaceView,
): Work<Map<Entry, Effects>> {
  const effects = new Map<Entry, Effects>();
  const ownerOf = new Map<Entry, Effects>();
  for (const [entry, mended] of successors) {
    const needless = mended.length > 0 && mended.every((one) => matchSet.marksOf(one).length > 0);
    effects.set(entry, { changed: [], needless });
    for (const one of mended) ownerOf.set(one, effects.get(entry)!);
  }

  for (const { folder, names, marks } of matchSet.groups) {
    const place = view.folderUntracked(folder);
    const inside = isWithin(root, folder)
      ? yield* descend(matcher, view, root, folder)
      : SEES_NOTHING;
    for (const [at, name] of names.entries()) {
      const mark = marks[at]!;
      const path = joinPath(folder, name);
      const old =
        mark.kind === 'folder'
          ? verdictAt(matcher, root, path, view, true)
          : inside.file(name, place.kindOf(name));
      for (const entry of mark.entries) {
        // Settings add up, so any line that sets the same has done the work.
        const agreeing = entry.effect.keys
          ? matcherOf(others).cursorAt(folder).reach(name).entries
          : [old?.decider ?? entry];
        const held =
          // Git spares a tracked file, but an exception is there for the new ones beside it too.
          ((old?.selected ?? false) || (entry.negated && old === TRACKED)) !== entry.negated &&
          (entry.negated || agreeing.some(({ effect }) => effect.id === entry.effect.id));
        const holds = mark.verdict.selected !== entry.negated && !overrule(mark, entry);
        const own = ownerOf.get(entry)!;
        own.needless &&= held;
        if (holds && !held && own.changed.at(-1) !== path) own.changed.push(path);
      }
      if (at % 256 === 0) yield;
    }
  }
  return effects;
}

/** Each of these fixes in turn, but for one that overlaps an earlier one or is for another file. */
export function compatible<T extends { readonly fix: Pick<Fix, 'file' | 'edits'> }>(
  items: readonly T[],
): T[] {
  const file = items[0]?.fix.file;
  // Edits that only touch collide too, so each marks the offset at its end as well.
  const taken = new Uint8Array((file?.text.length ?? 0) + 1);
  return items.filter(({ fix }) => {
    const collides = ({ start, end }: Edit): boolean => taken.subarray(start, end + 1).includes(1);
    if (fix.file.path !== file!.path || fix.edits.some(collides)) return false;
    for (const { start, end } of fix.edits) taken.fill(1, start, end + 1);
    return true;
  });
}
