// Asks both sides of a family of configs about each file whose fate can differ.
import { MatchSet } from '#server/scan/match-set.js';
import { looksLikeCode } from '#server/scan/well-known.js';
import { isOfFolders, seesOnlyCommitted } from '#server/selection/pattern-list.js';
import { WorkspaceView } from '#server/workspace/view.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { isWithin } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Work } from '#shared/text/work.js';
import { compareScans, NOTHING_SCANNED, onlyIn, type Scanned } from '../fate.js';
import { NOTHING_IGNORED, type Answer, type Choice } from './choice.js';
import type { Family } from './configs.js';
import { pairChoices, type Pair } from './pairing.js';
import { TreeChanges, type Item } from './tree-changes.js';

/** One list or outcome on both sides. For files of lines, it is those of all folders together. */
export interface Question {
  readonly family: Family;
  readonly pairs: readonly Pair[];
  /** Speaks for all of them. */
  readonly sample: Choice;
  readonly role: ListFormat['role'];
  /**
   * Set if the config is on both sides and the list only on one, so that what the tool does without
   * it is not known.
   */
  readonly missing: 'before' | 'after' | undefined;
}

export interface Difference {
  readonly question: Question;
  readonly item: Item;
  /** Each side's answer, with the choice that gave it. */
  readonly before: Answer & { readonly choice?: Choice | undefined };
  readonly after: Difference['before'];
}

export function questionsOf(family: Family, changes: TreeChanges, view: WorkspaceView): Question[] {
  const { members } = family;
  const pairs = members
    .filter(({ before, after }) => (before?.unknown ?? after?.unknown) === undefined)
    .flatMap(({ before, after }) => pairChoices(before?.choices ?? [], after?.choices ?? []))
    .map(({ before, after }): Pair => {
      // Without its ignore file, Docker sends all that there is.
      if ((before ?? after)!.outcome?.selected !== false) return { before, after };
      return {
        before: before ?? after!.withNothingIgnored(new WorkspaceView(changes.earlier.workspace)),
        after: after ?? before!.withNothingIgnored(view),
      };
    });
  const isPooled = family.isPooled && pairs.every(({ before, after }) => (after ?? before)!.list);
  return (isPooled && pairs.length > 0 ? [pairs] : pairs.map((pair) => [pair])).map((own) => {
    const { before, after } = own[0]!;
    const sample = (after ?? before)!;
    const role = sample.entries[0]?.format.role ?? 'selects';
    const isKnown =
      (before && after) ||
      isPooled ||
      role === 'ignores' ||
      // A tool that can list any folder has an outcome without lists too, if it makes one at all.
      (sample.outcome && family.tool.listing) ||
      members.some((one) => !one.before || !one.after);
    const side = before ? 'after' : 'before';
    return { family, pairs: own, sample, role, missing: isKnown ? undefined : side };
  });
}

/** A string says why the answer is unknown. */
export async function differencesIn(
  question: Question,
  changes: TreeChanges,
  view: WorkspaceView,
): Promise<Difference[] | string> {
  const { pairs, sample, role, family } = question;
  const items = new Map<string, Item>();
  // A script's words are its code, so an edit to them is read there. Only a move can go unnoticed.
  const isCode = sample.list?.subject.kind === 'words';
  if (!isCode || pairs.every(({ before, after }) => before && after))
    for (const item of changes.disturbed)
      if (!isCode || item.path !== item.oldPath) items.set(item.path, item);
  const folders = isCode ? [] : family.folders;
  if (folders.length > 0 && (sample.outcome || role === 'ignores'))
    for (const item of changes.installs) items.set(item.path, item);

  for (const { before, after } of pairs) {
    await Promise.all([before?.start(), after?.start()]);
    const scan = (choice: Choice | undefined): Promise<Scanned> | Scanned =>
      choice && folders.length > 0 ? choice.scan(folders) : NOTHING_SCANNED;
    const found = new MatchSet();
    await view.run(compareScans(await scan(before), await scan(after), found));
    if (found.gap) return found.gap;
    for (const { path, mark } of found.matches()) {
      const item = changes.itemAt(path, mark.kind === 'folder');
      if (item) items.set(item.path, item);
    }
  }
  const wanted = [...items.values()].filter((item) => isAbout(question, item, changes));
  const differences = await view.run(compareItems(question, wanted));
  return whyUnsure(question, differences, wanted) ?? differences;
}

function isAbout({ sample: { list }, role }: Question, item: Item, changes: TreeChanges): boolean {
  if (!list) return true;
  if (isOfFolders(list.subject) !== (item.kind === 'folder') && item.kind === 'file') return false;
  if ((role === 'describes' || seesOnlyCommitted(list)) && !changes.isInGit(item)) return false;
  return (
    item.kind !== 'file' || [item.path, item.oldPath].some((path) => list.matters?.(path) !== false)
  );
}

function* compareItems(question: Question, items: readonly Item[]): Work<Difference[]> {
  const { pairs, role, family } = question;
  const [olds, nows] = (['before', 'after'] as const).map((side) =>
    pairs.flatMap((pair) => pair[side] ?? []),
  ) as [Choice[], Choice[]];
  const differences: Difference[] = [];
  const isOwners = family.tool.decides === 'owners';
  for (const item of items) {
    const before = yield* jointAnswer(olds, item.oldPath, item.kind, isOwners);
    const after = yield* jointAnswer(nows, item.path, item.kind, isOwners);
    yield;
    if (onlyIn(before.fate, after.fate).length + onlyIn(after.fate, before.fate).length === 0)
      continue;
    // A file that the tool never looks at is as good as ignored.
    const isUnseen = (before.choice && !before.verdict) || (after.choice && !after.verdict);
    if (role === 'ignores' && isUnseen) continue;
    // What a tool leaves out by itself, it also left out without its ignore list.
    const isBuiltIn =
      !before.verdict?.decider && !after.verdict?.decider && item.path === item.oldPath;
    const hasNoList = ({ choice }: Difference['before']): boolean =>
      choice
        ? choice.tree.selection === NOTHING_IGNORED
        : role === 'ignores' && !question.sample.outcome;
    if (isBuiltIn && [before, after].some(hasNoList)) continue;
    differences.push({ question, item, before, after });
  }
  return differences;
}

/** What any of the choices says. `choice` is missing if the path lies outside them all. */
function* jointAnswer(
  choices: readonly Choice[],
  path: string,
  kind: Item['kind'],
  isOwners: boolean,
): Work<Difference['before']> {
  let joint: Difference['before'] = { fate: [] };
  for (const choice of choices) {
    if (!isWithin(choice.tree.root, path)) continue;
    const { fate, verdict } = yield* choice.answerOn(path, kind);
    // A line without owners leaves a file as it is with no line.
    const more = onlyIn(fate, joint.fate).filter(({ values }) => values ?? !isOwners);
    if (more.length > 0 || !joint.verdict)
      joint = { fate: [...joint.fate, ...more], verdict, choice };
  }
  return joint;
}

function unevaluatedIn({ entries }: Choice): string[] {
  return entries
    .filter(({ pattern }) => whyNotEvaluated(pattern) !== undefined)
    .map(({ source }) => source.text);
}

/** What is not known of a list is taken to do the same on both sides, if it stands on both. */
function whyUnsure(
  { pairs }: Question,
  differences: readonly Difference[],
  items: readonly Item[],
): string | undefined {
  for (const { before, after } of pairs) {
    const { tree, list, title } = (after ?? before)!;
    const isMovedCode = ({ path, oldPath }: Item): boolean =>
      path !== oldPath &&
      looksLikeCode(path) &&
      [path, oldPath].some((one) => isWithin(tree.root, one));
    const doubt = after?.doubt ?? before?.doubt;
    const isAlike = !before || !after || before.doubt === after.doubt;
    if (doubt !== undefined && (!isAlike || differences.length > 0 || items.some(isMovedCode)))
      return doubt;
    if (!before || !after || list?.subject.kind !== 'tree') continue;

    const [old, now] = [unevaluatedIn(before), unevaluatedIn(after)];
    const text = now.find((one) => !old.includes(one)) ?? old.find((one) => !now.includes(one));
    if (text !== undefined) return `${quote(text)} is not evaluated`;
    if (
      differences.length > 0 &&
      (list.confidence === 'partial') !== (before.list!.confidence === 'partial')
    )
      return `a part of ${quote(title)} is known only by running the config`;
  }
  return undefined;
}
