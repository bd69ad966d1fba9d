// Puts a scan's counts into words.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { agreeing, isNoun } from '#shared/text/agreement.js';
import { nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import {
  code,
  counted,
  formatNumber,
  phrase,
  plain,
  sentence,
  visible,
  type Phrase,
} from '#shared/text/phrase.js';
import { countOf, overrule, type Mark, type MatchSet } from '../scan/match-set.js';
import type { PatternList } from '../selection/pattern-list.js';
import type { Verdict } from '../selection/verdict.js';

export function nounOf(list: PatternList | undefined): string {
  return (list && 'noun' in list.subject && list.subject.noun) || 'file';
}

/** "14 files", "2 files and 1 folder", "1 branch". */
export function amountText(marks: readonly Mark[], list: PatternList | undefined): string {
  const noun = nounOf(list);
  const folders = noun === 'file' ? countOf(marks.filter((mark) => mark.kind === 'folder')) : 0;
  const others = countOf(marks) - folders;
  return [
    others > 0 || folders === 0 ? counted(others, noun) : [],
    folders > 0 ? counted(folders, 'folder') : [],
  ]
    .flat()
    .join(' and ');
}

/** The same, saying so if the walk has not seen everything: "9 files so far". */
export function countText(
  marks: readonly Mark[],
  matchSet: MatchSet,
  list: PatternList | undefined,
): string {
  const text = amountText(marks, list);
  return { complete: text, running: `${text} so far`, partial: `at least ${text}` }[matchSet.state];
}

export function unknownText(cause: string): string {
  return `The answer is unknown, because ${cause}.`;
}

/** "line 9", or "logs/.gitignore:3" for another file than `from`. It links there. */
export function placeOf(entry: Entry, from: string): Phrase {
  const { file } = entry.source;
  const line = file.positionAt(entry.span.start).line;
  const path = relativePath(parentOf(from), file.path);
  const name = path.startsWith('../../../')
    ? `…/${file.path.split('/').slice(-2).join('/')}`
    : path;
  return [
    {
      link: [file.path === from ? `line ${line + 1}` : `${name}:${line + 1}`],
      target: { path: file.path, line },
    },
  ];
}

function participleOf({ effect }: Entry, overruled: Entry): string {
  return effect.id === overruled.effect.id ? 'also matched' : (effect.participle ?? 'overridden');
}

/** Its line, or its text if it shares a line with `entry`, which would seem to overrule itself. */
function nameBeside(decider: Entry, entry: Entry): Phrase {
  const { file } = entry.source;
  const lineOf = ({ span }: Entry): number => file.positionAt(span.start).line;
  return decider.source.file.path === file.path && lineOf(decider) === lineOf(entry)
    ? [code(decider.source.text)]
    : placeOf(decider, file.path);
}

/** "kept by line 9", as the reader of `entry` needs it. */
export function overruleText({ decider, reason }: Verdict, entry: Entry): Phrase {
  if (!decider || reason) return [reason ?? ''];
  return [`${participleOf(decider, entry)} by `, ...nameBeside(decider, entry)];
}

/** "3 of them are kept by line 9.", or "None is a Python file." for all of `total` matches. */
export function overruleSentence(
  { verdict, count }: Overruling,
  total: number,
  entry: Entry,
): Phrase {
  const { reason } = verdict;
  const all = count === 1 ? 'It' : 'All';
  const share = count < total ? `${formatNumber(count)} of them` : all;
  if (reason === undefined)
    return phrase`${share} ${agreeing(count, 'is')} ${overruleText(verdict, entry)}.`;
  const denied = share === 'All' ? deniedIn(reason) : undefined;
  return sentence(denied ? `None is ${denied}.` : `${share} ${agreeing(count, `is ${reason}`)}.`);
}

/** What follows a reason's "not". "All are not in it" would leave open whether some are. */
function deniedIn(reason: string): string | undefined {
  return /^not (.*)/.exec(reason)?.[1];
}

export interface Overruling {
  readonly verdict: Verdict;
  readonly count: number;
  /** Whether it ends otherwise than the entry says. */
  readonly differs: boolean;
}

/**
 * Who else has the last word on an entry's matches. Those that change the result come first, then
 * the larger.
 */
export function overrulings(matchSet: MatchSet, entry: Entry): Overruling[] {
  const byCause = new Map<Entry | string | undefined, Overruling>();
  for (const mark of matchSet.marksOf(entry)) {
    const verdict = overrule(mark, entry);
    if (!verdict) continue;
    const cause = verdict.decider ?? verdict.reason;
    const differs = verdict.decider
      ? verdict.decider.effect.id !== entry.effect.id
      : verdict.selected === entry.negated;
    byCause.set(cause, { verdict, differs, count: mark.count + (byCause.get(cause)?.count ?? 0) });
  }
  return [...byCause.values()].sort(
    (a, b) => Number(b.differs) - Number(a.differs) || b.count - a.count,
  );
}

/** The text of an inlay hint: "14 files, 1 of them kept by line 9". */
export function countLabel(matchSet: MatchSet, list: PatternList, entry: Entry): string {
  if (matchSet.unknown) return 'unknown';
  const marks = matchSet.marksOf(entry);
  const total = countText(marks, matchSet, list);
  const all = overrulings(matchSet, entry);
  const shown = all.filter(({ differs }) => differs === all[0]!.differs);
  if (shown.length === 0) return total;
  const count = shown.reduce((sum, overruling) => sum + overruling.count, 0);
  const cause = causeText(shown, entry);
  // "1 of them a test" would be no English, as "1 of them kept by line 9" is.
  const said = isNoun(cause) ? agreeing(count, `is ${cause}`) : cause;
  const link = isNoun(cause) ? ';' : ',';
  if (count < countOf(marks)) return `${total}${link} ${formatNumber(count)} of them ${said}`;
  if (count === 1) return isNoun(cause) ? `${total}, which ${said}` : `${total}, ${cause}`;
  const denied = deniedIn(cause);
  if (denied === undefined)
    return `${total}${link} ${shown[0]!.differs || isNoun(cause) ? 'all ' : ''}${said}`;
  return `${total}${link} none ${isNoun(denied) ? 'is ' : ''}${denied}`;
}

/** The overrulings all differ from the entry, or all agree with it. */
function causeText(shown: readonly Overruling[], entry: Entry): string {
  const { verdict, differs } = shown[0]!;
  if (shown.length === 1) return plain(overruleText(verdict, entry));
  const [only, ...others] = new Set(
    shown.map(({ verdict: { decider, reason } }) =>
      decider && !reason ? participleOf(decider, entry) : undefined,
    ),
  );
  if (only !== undefined && others.length === 0) {
    const names = new Set(shown.map(({ verdict }) => plain(nameBeside(verdict.decider!, entry))));
    return `${only} by ${names.size > 2 ? counted(shown.length, 'other pattern') : [...names].join(' and ')}`;
  }
  if (!differs) return 'also matched by other rules';
  const opposite = { include: 'left out', exclude: 'kept' }[entry.effect.id] ?? 'overridden';
  return `${opposite} (reasons vary)`;
}

/** "ignored by line 3", "owned by @team (line 3)", or the tool's own reason. */
export function verdictText({ decider, reason }: Verdict, from: string): string | undefined {
  if (reason !== undefined || !decider) return reason;
  const { state, predicate, participle } = decider.effect;
  const place = plain(placeOf(decider, from));
  return participle === state
    ? `${state} by ${place}`
    : `${visible(predicate ?? state)} (${place})`;
}

/** While only installed packages are left to read, the count of all else is finished. */
export function labelOutsideInstalled(
  { state, installed, unknown }: MatchSet,
  list: PatternList,
  entry: Entry,
): string | undefined {
  if (state !== 'running' || !installed?.outside || unknown) return undefined;
  const matcher = matcherOf([entry]);
  const cursors = installed.folders.map((folder) => matcher.cursorAt(folder));
  if (cursors.some(({ covering }) => covering.last)) return undefined;
  const label = countLabel(installed.outside, list, entry);
  const open = installed.folders.find((_, at) => !cursors[at]!.dead);
  return open === undefined ? label : `outside ${nameOf(open)}: ${label}`;
}
