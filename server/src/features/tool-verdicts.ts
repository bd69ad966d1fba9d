// Makes one verdict for each tool out of the rulings of all its lists.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { append } from '#shared/text/cache.js';
import { ancestorsOf, commonFolder, parentOf } from '#shared/text/paths.js';
import { isSameEntry } from '../scan/match-set.js';
import { RULING_KINDS, TOPICS, type Ruling } from './rulings.js';

export interface ToolVerdict extends Ruling {
  /** What the tool's other lines and configs do with the path, the weightiest first. */
  readonly others: readonly Ruling[];
}

function takes({ kind }: Ruling): boolean {
  return kind === 'in outcome' || kind === 'taken';
}

function drops({ kind }: Ruling): boolean {
  return kind === 'not in outcome' || kind === 'vetoed' || kind === 'dropped';
}

function hasSameCause(a: Ruling, b: Ruling): boolean {
  if (a.decider && b.decider) return isSameEntry(a.decider, b.decider);
  return (
    !a.decider &&
    !b.decider &&
    a.kind === b.kind &&
    a.reason === b.reason &&
    a.unknown === b.unknown
  );
}

/** Rulings with one cause become the first of them, with the overruled lines of all. */
function merged(rulings: readonly Ruling[]): Ruling[] {
  const causes: Ruling[][] = [];
  for (const ruling of rulings) {
    const alike = causes.find(([first]) => hasSameCause(first!, ruling));
    if (alike) alike.push(ruling);
    else causes.push([ruling]);
  }
  return causes.map((alike) => {
    const { decider } = alike[0]!;
    const overruled = alike
      .flatMap((ruling) => ruling.overruled)
      .filter(
        ({ entry }, at, all) =>
          !(decider && isSameEntry(entry, decider)) &&
          all.findIndex((line) => isSameEntry(line.entry, entry)) === at,
      );
    // An exclusion that only takes the path out of one override says little about the tool.
    const isNarrow =
      alike[0]!.kind === 'dropped' && alike.some(({ kind }) => kind === 'not described');
    return { ...alike[0]!, overruled, kind: isNarrow ? 'not described' : alike[0]!.kind };
  });
}

/**
 * In a .gitignore, `!build/` takes a folder back from `build/`, and then no line decides the files
 * in it. That exception is named as the deciding line all the same. Other exceptions do nothing.
 */
function withException(ruling: Ruling, path: string): Ruling {
  if (ruling.decider || ruling.reason !== undefined || ruling.kind !== 'not ignored') return ruling;
  const overruled = ruling.overruled.filter(({ entry }) => !entry.negated);
  const matches = (entry: Entry, folder: string): boolean =>
    matcherOf([entry]).cursorAt(folder).own.last !== undefined;
  const reopened = ancestorsOf(parentOf(path)).filter((folder) =>
    overruled.some(({ entry }) => matches(entry, folder)),
  );
  const decider = ruling.overruled
    .map(({ entry }) => entry)
    .sort((a, b) => b.base.length - a.base.length)
    .find((entry) => entry.negated && reopened.some((folder) => matches(entry, folder)));
  return { ...ruling, decider, overruled };
}

/** What is unknown comes first. A mere setting is no answer to any of the topics. */
function byWeight(a: Ruling, b: Ruling): number {
  const kindOf = ({ kind }: Ruling): number => RULING_KINDS.indexOf(kind);
  const topicOf = (ruling: Ruling): number => {
    if (ruling.kind === 'unknown') return -1;
    return ruling.topic && (takes(ruling) || drops(ruling))
      ? TOPICS.indexOf(ruling.topic)
      : TOPICS.length;
  };
  return topicOf(a) - topicOf(b) || kindOf(a) - kindOf(b);
}

/** The config nearest to the path comes first, and `tsconfig.json` before `tsconfig.build.json`. */
function byNearness(path: string): (a: Ruling, b: Ruling) => number {
  const fileOf = ({ decider }: Ruling): string => decider?.source.file.path ?? '';
  const shared = ({ decider }: Ruling): number =>
    decider ? commonFolder(parentOf(decider.source.file.path), parentOf(path)).length : 0;
  return (a, b) => shared(b) - shared(a) || fileOf(a).length - fileOf(b).length;
}

/** Whether a ruling says no more than that an exception had nothing to undo. */
function isIdle({ kind, decider, reason, overruled }: Ruling): boolean {
  return kind === 'not ignored' && !decider && reason === undefined && overruled.length === 0;
}

/** `lead` is git's own verdict, which comes first whatever its kind. */
export function toolVerdicts(
  lead: Ruling,
  rulings: readonly Ruling[],
  path: string,
): ToolVerdict[] {
  const byTool = new Map([[lead.tool, [lead]]]);
  const nearness = byNearness(path);
  for (const ruling of rulings.toSorted((a, b) => byWeight(a, b) || nearness(a, b)))
    append(byTool, ruling.tool, ruling);
  const verdicts = [...byTool.values()].flatMap((own): ToolVerdict[] => {
    const all = merged(own)
      .filter(({ asWritten }) => !own.some(({ verdict }) => verdict === asWritten))
      .map((ruling) => withException(ruling, path));
    const pinned = own[0] === lead ? all.splice(0, 1) : [];
    const [first, ...others] = [...pinned, ...all.filter((one) => !isIdle(one)).sort(byWeight)];
    return first ? [{ ...first, others }] : [];
  });
  return [verdicts[0]!, ...verdicts.slice(1).sort(byWeight)];
}

/** Whether one ruling takes the path and the other leaves it out. */
export function areContrary(a: Ruling, b: Ruling): boolean {
  return (takes(a) && drops(b)) || (drops(a) && takes(b));
}
