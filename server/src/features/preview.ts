// What the panel shows for one place in a document.
import { exampleNames } from '#shared/explain/examples.js';
import type { FocusParams, Summary } from '#shared/protocol.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected } from '#shared/syntax/tree.js';
import { nameOf } from '#shared/text/paths.js';
import { anyOf, formatNumber, plain, quote, sentence, visible } from '#shared/text/phrase.js';
import type { Analysis, ListedEntry, Scan } from '../analysis/analysis.js';
import { contextOf, nearestMiss } from '../findings/diagnosis.js';
import { alternativeAt } from '../formats/alternatives.js';
import { narrowTo } from '../scan/alternative-counts.js';
import { countOf, overrule, type Mark } from '../scan/match-set.js';
import { listWork } from '../scan/scan.js';
import { OUTSIDE } from '../scan/shell-words.js';
import type { Outcome, PatternList } from '../selection/pattern-list.js';
import { changesWork } from './changes.js';
import { countLabel, nounOf, overruleText, unknownText, verdictText } from './count-labels.js';
import { focusAt } from './list-at.js';
import { listSentence, listTitle, outcomeSentence, unlistedSentence } from './list-summary.js';
import { MatchTree } from './match-tree.js';
import { mayMiss } from './misses.js';

/** A preview as it stands at one moment. */
export interface Snapshot extends Pick<
  Summary,
  'state' | 'title' | 'message' | 'count' | 'nearMisses'
> {
  /** Paths are listed from here. */
  readonly root: string;
  readonly tree?: () => MatchTree;
  /** The entry whose wildcards are marked. The default is the one that decides each match. */
  readonly marked?: Entry;
  /** What to say beside a match, and which line to jump to. */
  remark?(mark: Mark): { readonly text: string; readonly decider?: Entry } | undefined;
}

export interface Preview {
  readonly entry?: Entry;
  readonly outcome?: Outcome;
  /** `undefined` if there is nothing to wait for. */
  readonly done?: Promise<unknown>;
  snapshot(): Snapshot;
  /** Once it is done, what to show in place of no match. */
  instead?(): Promise<Preview | undefined>;
}

export function notice(state: Summary['state'], title: string, message: string): Preview {
  return { snapshot: () => ({ state, title, message, count: 0, root: '' }) };
}

export function previewOf(
  analysis: Analysis,
  offset: number,
  { scope = 'pattern', outside = false, fallback = false, alternatives = false }: FocusParams,
): Preview {
  const { list, listed, onKey } = focusAt(analysis, offset);
  const outcome = list?.outcome ?? analysis.lists.find((other) => other.outcome)?.outcome;
  const name = nameOf(analysis.file.path);
  if (scope === 'outcome' && outcome) return { ...outcomePreview(analysis, outcome), outcome };
  if (scope === 'changes') return { ...changesPreview(analysis, list), outcome };
  if (!list || analysis.entries().length === 0)
    return {
      ...notice(
        'idle',
        name,
        analysis.syntaxFault
          ? unknownText(analysis.syntaxFault)
          : 'This file has no patterns yet. Type one, and its matches show here.',
      ),
      outcome,
    };
  if (scope !== 'pattern' || (fallback && (!listed || onKey)))
    return { ...listPreview(analysis, list), outcome };
  if (!listed)
    return {
      ...notice('idle', name, 'Put the cursor on a pattern to see what it matches.'),
      outcome,
    };
  const part =
    alternatives && listed.list.subject.kind === 'tree'
      ? alternativeAt(listed.entry, offset)
      : undefined;
  const focused = part ? { ...listed, entry: part } : listed;
  const own = { ...entryPreview(analysis, focused, outside), entry: focused.entry, outcome };
  return fallback && !outside
    ? { ...own, instead: () => missesPreview(analysis, focused, own) }
    : own;
}

/** The scan that has an entry's matches. An alternative takes them from its whole entry's. */
function scanOf(analysis: Analysis, { list, entry }: ListedEntry): Scan {
  const whole = analysis.scan(list);
  if (!entry.partOf) return whole;
  return analysis.run(`alternative ${entry.span.start}`, async (found) =>
    narrowTo(entry, await whole.done, found),
  );
}

/** A preview of a scan, which gives way to the reason if the answer turns out to be unknown. */
function scanPreview({ matchSet, done }: Scan, snapshot: () => Snapshot): Preview {
  return {
    done,
    snapshot: () =>
      matchSet.unknown
        ? notice('not-evaluated', snapshot().title, unknownText(matchSet.unknown)).snapshot()
        : snapshot(),
  };
}

function rootOf({ subject }: PatternList): string {
  return 'root' in subject ? subject.root : '';
}

function baseSnapshot(
  { matchSet }: Scan,
  marks: readonly Mark[],
  root: string,
  sizeOf?: (folder: string, name: string) => number,
): Pick<Snapshot, 'state' | 'count' | 'root'> & { tree: () => MatchTree } {
  let tree: MatchTree | undefined;
  return {
    state: matchSet.state === 'running' ? 'indexing' : 'ready',
    count: countOf(marks),
    root,
    tree: () => (tree ??= new MatchTree(matchSet, marks, root, sizeOf)),
  };
}

function caveatOf({ matchSet }: Scan): string {
  if (matchSet.state === 'running') return ' Indexing…';
  return matchSet.gap ? ` The list may be short: ${visible(matchSet.gap)}.` : '';
}

function entryPreview(analysis: Analysis, listed: ListedEntry, outside: boolean): Preview {
  const { list, entry } = listed;
  const title = visible(entry.source.text);
  const examples = (): string => {
    const names = exampleNames(entry, 'root' in list.subject, nounOf(list) === 'folder');
    return names.length > 0 ? ` It would match ${plain(anyOf(names))}, for example.` : '';
  };
  if (isRejected(entry.pattern))
    return notice('not-evaluated', title, `${entry.pattern.dialect.tool} rejects this pattern.`);
  if (list.subject.kind === 'strings')
    return notice('not-evaluated', title, unlistedSentence(list, 'pattern') + examples());
  const running =
    outside && list.subject.kind === 'words'
      ? analysis.scanOutside(entry)
      : scanOf(analysis, listed);
  const { matchSet } = running;
  const snapshot = (): Snapshot => {
    const unanswered = matchSet.unanswered.get(entry);
    if (unanswered)
      return notice(
        'not-evaluated',
        title,
        unanswered === OUTSIDE
          ? `${OUTSIDE} Run “Globsight: Show Matches” on it.`
          : `Not evaluated. ${plain(sentence(unanswered))}`,
      ).snapshot();
    const shared = baseSnapshot(running, matchSet.marksOf(entry), rootOf(list));
    const empty = shared.count === 0 && matchSet.state !== 'running';
    return {
      ...shared,
      title,
      marked: entry,
      message: `${countLabel(matchSet, list, entry)}.${caveatOf(running)}${empty ? examples() : ''}${list.assumption ? ` ${plain(list.assumption)}` : ''}`,
      remark(mark) {
        const verdict = overrule(mark, entry);
        return verdict && { text: plain(overruleText(verdict, entry)), decider: verdict.decider };
      },
    };
  };
  return scanPreview(running, snapshot);
}

/** For an entry with no match, what the nearest change to it would match. */
async function missesPreview(
  analysis: Analysis,
  listed: ListedEntry,
  own: Preview,
): Promise<Preview | undefined> {
  const { list, entry } = listed;
  const { view } = analysis;
  const { matchSet } = scanOf(analysis, listed);
  if (!mayMiss(listed, matchSet) || matchSet.marksOf(entry).length > 0) return undefined;
  const variant = await nearestMiss(await contextOf(listed, matchSet, view), listed.rules);
  if (!variant) return undefined;
  const running = analysis.run(`misses ${entry.span.start}`, (found) =>
    listWork({ ...list, entries: [variant.meant] }, view, found),
  );
  await running.done;
  const { root, tree, count } = baseSnapshot(running, running.matchSet.marks, rootOf(list));
  const message = `${countLabel(matchSet, list, entry)}. It just misses ${count === 1 ? 'this one' : `these ${formatNumber(count)}`}, which ${quote(variant.text)} would match.`;
  const misses = {
    root,
    tree,
    message,
    nearMisses: count,
    marked: variant.meant,
    remark: () => ({ text: 'missed' }),
  };
  return count > 0
    ? { ...own, instead: undefined, snapshot: () => ({ ...own.snapshot(), ...misses }) }
    : undefined;
}

function remarkOn(analysis: Analysis): Snapshot['remark'] {
  return ({ verdict }) => {
    const text = verdictText(verdict, analysis.file.path);
    return text === undefined ? undefined : { text, decider: verdict.decider };
  };
}

function listPreview(analysis: Analysis, list: PatternList): Preview {
  const title = listTitle(analysis, list);
  if (list.subject.kind === 'strings')
    return notice('not-evaluated', title, unlistedSentence(list, 'list'));
  if (list.entries.length === 0)
    return notice('idle', title, 'No patterns are written in this list.');
  const running = analysis.scan(list);
  const { matchSet } = running;
  const snapshot = (): Snapshot => {
    const marks = matchSet.marks.filter((mark) => mark.verdict.selected);
    return {
      ...baseSnapshot(running, marks, rootOf(list)),
      title,
      message: listSentence(list, matchSet, marks) + caveatOf(running),
      remark: remarkOn(analysis),
    };
  };
  return scanPreview(running, snapshot);
}

function changesPreview(analysis: Analysis, list: PatternList | undefined): Preview {
  const { file, view, lists } = analysis;
  const title = `changes to ${nameOf(file.path)}`;
  if (view.workspace.savedFile(file.path) === file)
    return notice(
      'idle',
      title,
      'This file has no unsaved edits. Change a pattern, and the files that it gains and loses show here.',
    );
  const running = analysis.run(`changes ${list && lists.indexOf(list)}`, (matchSet) =>
    changesWork(analysis, list, matchSet),
  );
  const { matchSet } = running;
  const snapshot = (): Snapshot => {
    const [gained, lost] = [true, false].map((selected) =>
      countOf(matchSet.marks.filter((mark) => mark.verdict.selected === selected)),
    ) as [number, number];
    const unchanged =
      matchSet.state === 'running'
        ? ''
        : 'Your edits change nothing for the files that are here now.';
    const result =
      gained + lost > 0
        ? `${formatNumber(gained)} gained and ${formatNumber(lost)} lost, against the saved file.`
        : unchanged;
    return {
      ...baseSnapshot(
        running,
        [...matchSet.marks],
        list?.outcome?.root ?? (list ? rootOf(list) : ''),
      ),
      title,
      message: (result + caveatOf(running)).trim(),
      remark: remarkOn(analysis),
    };
  };
  return scanPreview(running, snapshot);
}

function outcomePreview(analysis: Analysis, outcome: Outcome): Preview {
  const running = analysis.scanOutcome(outcome);
  const { matchSet } = running;
  const snapshot = (): Snapshot => {
    const sized = outcome.use === 'ship' && matchSet.state !== 'running';
    const shared = baseSnapshot(
      running,
      [...matchSet.marks],
      outcome.root,
      sized ? (folder, name) => analysis.view.folderUntracked(folder).sizeOf(name) : undefined,
    );
    return {
      ...shared,
      title: outcome.title,
      message:
        outcomeSentence(matchSet, sized ? shared.tree().size : undefined) + caveatOf(running),
      remark: remarkOn(analysis),
    };
  };
  return scanPreview(running, snapshot);
}
