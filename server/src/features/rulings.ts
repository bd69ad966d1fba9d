// What one list says about one path: the lines that hold, and those that they overrule.
import type { Effect } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { isWithin, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { Analysis } from '../analysis/analysis.js';
import { settingEffect } from '../formats/setting-effect.js';
import { isSameEntry } from '../scan/match-set.js';
import { entriesReaching, verdictAt } from '../scan/verdict-at.js';
import { CascadeVerdict } from '../selection/cascade.js';
import type { Outcome, PatternList, Tree } from '../selection/pattern-list.js';
import type { Verdict } from '../selection/verdict.js';
import { WorkspaceView } from '../workspace/view.js';

/** A line that matches the path and does not have the last word. */
export interface OverruledLine {
  readonly entry: Entry;
  /** What the line would do by itself. */
  readonly verdict: string;
}

export interface Ruling {
  /** The rulings of one tool make one verdict. */
  readonly tool: string;
  /** What reads the deciding line, if that says more: `scripts.lint` for the shell. */
  readonly reader?: string;
  /** What happens to the path: "ignored", "owned by @team". */
  readonly verdict: string;
  /** The line that decides it, unless a built-in rule or a default does. */
  readonly decider?: Entry | undefined;
  /** The built-in rule, if one decides. */
  readonly reason?: string | undefined;
  /** For one of the tool's default patterns, the verdict that a written one would give. */
  readonly asWritten?: string;
  readonly overruled: readonly OverruledLine[];
  /** Set if there is no answer: a clause that names what could not be read. */
  readonly unknown?: string;
  readonly kind: RulingKind;
  /** Set if it is about one of the things that people ask first. */
  readonly topic?: Topic | undefined;
}

/**
 * What a ruling does, the weightiest first. An outcome is all that a tool ends up with, so it
 * outweighs a single list. One config that takes a file outweighs another that leaves it out.
 */
export const RULING_KINDS = [
  'unknown',
  'in outcome',
  'not in outcome',
  'vetoed',
  'taken',
  'dropped',
  'not ignored',
  'described',
  'not described',
] as const;

export type RulingKind = (typeof RULING_KINDS)[number];

/** What people ask about a file, in the order in which they are answered. */
export const TOPICS = ['package', 'tests', 'build', 'owners'] as const;

export type Topic = (typeof TOPICS)[number];

export function unknownRuling(tool: string, unknown: string): Ruling {
  return { tool, verdict: `unknown, because ${unknown}`, unknown, overruled: [], kind: 'unknown' };
}

/** Each package that a tool makes has a verdict of its own. Its other lists share one. */
export function toolOf(list: PatternList, view: WorkspaceView): string | undefined {
  if (list.subject.kind === 'words') return list.label ?? 'shell';
  const { outcome, entries, label = entries[0]?.pattern.dialect.tool } = list;
  return !outcome || (outcome.use === 'local' && label !== undefined)
    ? label
    : titleOf(outcome, view);
}

function titleOf(outcome: Outcome, view: WorkspaceView): string {
  const folder = relativePath(view.rootOf(outcome.root), outcome.root);
  return outcome.title + (folder ? ` (${folder})` : '');
}

function seenBy(verdict: Verdict, entry: Entry): Verdict {
  return verdict.seenBy?.(entry) ?? verdict;
}

function overruledLine(entry: Entry): OverruledLine {
  return { entry, verdict: entry.effect.state };
}

/** What a line does, without the settings that stronger lines replace. */
function effectIn(verdict: Verdict, entry: Entry): Effect {
  const { values = [], keys = [] } = entry.effect;
  if (!(verdict instanceof CascadeVerdict)) return entry.effect;
  const lost = keys.filter((key) => {
    const winner = verdict.settings.get(key)?.entry;
    return winner && !isSameEntry(winner, entry);
  });
  const kept = values.filter((value) => !lost.includes(value.replace(/^[-!]|=.*/gs, '')));
  return lost.length > 0 && kept.length > 0 ? settingEffect(kept, keys) : entry.effect;
}

function kindOf({ selected }: Verdict, { role }: ListFormat, { vetoes }: PatternList): RulingKind {
  if (role === 'describes') return selected ? 'described' : 'not described';
  if (role === 'selects') return selected ? 'taken' : 'dropped';
  if (!selected) return 'not ignored';
  return vetoes ? 'vetoed' : 'dropped';
}

/** The words of a command that the shell expands to the path. */
async function wordRulings(
  analysis: Analysis,
  list: PatternList,
  tool: string,
  path: string,
): Promise<Ruling[]> {
  const matchSet = await analysis.scan(list).done;
  return [...matchSet.matches()]
    .filter((match) => match.path === path)
    .flatMap(({ mark }) => mark.entries)
    .map((decider) => ({
      tool,
      reader: list.title,
      verdict: list.label === undefined ? 'handed to a command' : decider.effect.state,
      decider,
      overruled: [],
      kind: 'described',
    }));
}

/** What a list makes of the path. */
interface Answer {
  readonly verdict: Verdict;
  /** The entries that match it, the last first. */
  readonly reached: readonly Entry[];
}

function outcomeRulings(tool: string, outcome: Outcome, final: Verdict, answer?: Answer): Ruling[] {
  const { decider, reason } = final;
  const isIn = final.selected === outcome.selected;
  const state = isIn ? 'included' : 'left out';
  const ruling: Ruling = {
    tool,
    verdict: state,
    overruled: [],
    kind: isIn ? 'in outcome' : 'not in outcome',
    topic: outcome.use === 'ship' ? 'package' : 'build',
  };
  const reached = answer?.reached ?? [];
  // Where any match is enough, several lines hold at once.
  const holding = reached.filter(
    (entry) =>
      seenBy(answer!.verdict, entry).decider === entry && isIn === (entry.effect.id === 'include'),
  );
  const overruled = reached.filter((entry) => !holding.includes(entry)).map(overruledLine);
  return [
    { ...ruling, verdict: reason ? `${state}: ${reason}` : state, decider, reason, overruled },
    ...holding.map((entry) => ({ ...ruling, decider: entry })),
  ];
}

function listRulings(tool: string, list: PatternList, { verdict, reached }: Answer): Ruling[] {
  const rulingOf = (entry: Entry, seen: Verdict): Ruling => {
    const { format } = entry;
    const holds = entry.negated ? !seen.selected && format.role !== 'ignores' : seen.selected;
    const { reason, decider = holds && reason === undefined ? entry : undefined } = seen;
    const own = decider ? effectIn(verdict, decider).state : `not ${format.effect.state}`;
    const kind = kindOf(seen, format, list);
    const reader = (decider ?? entry).pattern.dialect.tool;
    return { tool, reader, verdict: reason ?? own, decider, reason, overruled: [], kind };
  };
  const rulings = reached.flatMap((entry): Ruling[] => {
    const ruling = rulingOf(entry, seenBy(verdict, entry));
    if (entry.reason === undefined) return [{ ...ruling, overruled: [overruledLine(entry)] }];
    // A default has no line to name.
    if (ruling.reason === entry.reason && ruling.kind === 'taken')
      return [
        { ...ruling, verdict: `${entry.effect.state}, by default`, asWritten: entry.effect.state },
      ];
    return ruling.decider ? [ruling] : [];
  });
  if (reached.length > 0) return rulings;
  // A line elsewhere or a built-in rule can ignore what none of this list's lines does.
  const first = list.entries[0]!;
  if (verdict.selected && first.format.role === 'ignores' && (verdict.decider ?? verdict.reason))
    return [rulingOf(first, verdict)];
  return [];
}

/** `tool` is the list's `toolOf`. Rulings with the same deciding line are not merged yet. */
export async function rulingsOf(
  analysis: Analysis,
  list: PatternList,
  tool: string,
  path: string,
): Promise<Ruling[]> {
  const { subject, outcome, entries, unmatched } = list;
  const { view } = analysis;
  if (subject.kind === 'words') return wordRulings(analysis, list, tool, path);
  const verdictIn = async (tree: Tree): Promise<Verdict | undefined> =>
    isWithin(tree.root, path) ? verdictAt(await tree.matcher(), tree.root, path, view) : undefined;
  const isFolder = view.folderUntracked(parentOf(path)).hasFolder(nameOf(path));
  const verdict =
    subject.kind === 'tree' && entries.length > 0 ? await verdictIn(subject) : undefined;
  const answer = verdict && {
    verdict,
    reached: entriesReaching(entries, path, isFolder).toReversed(),
  };
  const final = outcome && (await verdictIn(outcome));
  // A package.json with no name and no list only sets a module type, and is never packed.
  if (outcome?.use === 'local' && entries.length === 0 && list.label === undefined) return [];
  if (final) {
    const reader = titleOf(outcome, view);
    return outcomeRulings(tool, outcome, final, answer).map((ruling) => ({ ...ruling, reader }));
  }
  if (answer?.reached.length === 0 && unmatched !== undefined && !isFolder)
    return [{ tool, verdict: unmatched, overruled: [], kind: 'dropped' }];
  return answer ? listRulings(tool, list, answer) : [];
}
