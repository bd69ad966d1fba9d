// A choice is one list or outcome of a config, on one side of a comparison.
import { Analysis } from '#server/analysis/analysis.js';
import type { Mark } from '#server/scan/match-set.js';
import { scanTree } from '#server/scan/scan.js';
import { entriesReaching } from '#server/scan/verdict-at.js';
import { INSTALL_FOLDERS } from '#server/scan/well-known.js';
import { skipping, within } from '#server/selection/filters.js';
import { ANY_NAME, descend, type FolderMatcher } from '#server/selection/folder-matcher.js';
import { anyMatch } from '#server/selection/list.js';
import {
  hasSay,
  treeOf,
  type Outcome,
  type PatternList,
  type Tree,
} from '#server/selection/pattern-list.js';
import { always, custom, type List } from '#server/selection/selection.js';
import type { Verdict } from '#server/selection/verdict.js';
import { UNDECIDED } from '#server/selection/verdict.js';
import type { Claim } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { isWithin, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { Work } from '#shared/text/work.js';
import { fateInList, fateInOutcome, type Fate, type Scanned } from '../fate.js';
import type { Item } from './tree-changes.js';

/** A config as one tool reads it on one side. */
export interface Config {
  readonly path: string;
  readonly view: WorkspaceView;
  readonly choices: readonly Choice[];
  /** Set if the tool's answer is not known: a clause that says why. */
  readonly unknown?: string;
}

/** What a choice makes of one file. `verdict` is missing where the tool never looks. */
export interface Answer {
  readonly fate: Fate;
  readonly verdict?: Verdict;
}

export const NOTHING_IGNORED = always(UNDECIDED);

export class Choice {
  /** The matcher in each folder that has been asked about. */
  private readonly matchers = new Map<string, FolderMatcher>();

  /** An outcome is compared as a whole, and so has no `list`. */
  constructor(
    readonly document: string,
    private readonly view: WorkspaceView,
    readonly tree: Tree,
    readonly list: PatternList | undefined,
    readonly outcome?: Outcome,
    /** A clause that says what its answers lack, such as a base that is not installed. */
    readonly doubt?: string,
  ) {}

  get title(): string {
    return (this.list ?? this.outcome!).title;
  }

  get entries(): List {
    return this.list?.entries ?? [];
  }

  /** The same outcome without its ignore file, which is all that there is. */
  withNothingIgnored(view: WorkspaceView): Choice {
    const tree = treeOf(NOTHING_IGNORED, { root: this.tree.root, view });
    return new Choice(this.document, view, tree, undefined, this.outcome);
  }

  /** Must have settled before `answerOn` is called. */
  async start(): Promise<void> {
    this.matchers.set(this.tree.root, await this.tree.matcher());
  }

  *answerOn(written: string, kind: Item['kind']): Work<Answer> {
    const path = kind === 'install' ? joinPath(written, ANY_NAME) : written;
    const folder = parentOf(path);
    if (!isWithin(this.tree.root, folder)) return { fate: [] };
    const above = yield* this.matcherIn(kind === 'folder' ? path : folder);
    const name = nameOf(path);
    let verdict: Verdict | undefined;
    if (kind === 'folder') verdict = above.folderVerdict();
    else if (!above.isBoundary())
      verdict = above.file(name, this.view.folderUntracked(folder).kindOf(name));
    if (!verdict?.selected || this.entries.length === 0)
      return {
        verdict,
        fate: verdict ? this.fateOf({ verdict, entries: [], kind: 'file', count: 1 }) : [],
      };
    const entries = entriesReaching(this.entries, path, false);
    return { verdict, fate: this.fateOf({ verdict, entries, kind: 'file', count: 1 }) };
  }

  /** Its matches in some folders, without those of installed packages. */
  async scan(folders: readonly string[]): Promise<Scanned> {
    const { tree, view, outcome, entries } = this;
    const selection = skipping(
      ['.git', ...INSTALL_FOLDERS],
      within(
        folders,
        custom(() => tree.matcher()),
      ),
    );
    const matchSet = await scanTree(
      treeOf(selection, { root: tree.root, view }, tree.followsLinks),
      outcome ? { selected: outcome.selected } : { entries },
      view,
    );
    return { matchSet, fateOf: (mark) => this.fateOf(mark) };
  }

  private fateOf(mark: Mark): Fate {
    return this.list ? fateInList(this.list, mark) : fateInOutcome(this.outcome!, mark.verdict);
  }

  private *matcherIn(folder: string): Work<FolderMatcher> {
    let matcher = this.matchers.get(folder);
    if (!matcher) {
      const above = parentOf(folder);
      matcher = yield* descend(yield* this.matcherIn(above), this.view, above, folder);
      this.matchers.set(folder, matcher);
    }
    return matcher;
  }
}

/** The files that a list is tried on, if it is tried on those here. */
function treeOfList(list: PatternList, view: WorkspaceView): Tree | undefined {
  const { subject, entries, about, confidence } = list;
  if (!hasSay(list) || about === 'names' || confidence === 'doubtful' || entries.length === 0)
    return undefined;
  if (subject.kind !== 'words') return subject.kind === 'tree' ? subject : undefined;
  const root = view.workspace.rootOf(subject.root);
  return root === undefined ? undefined : treeOf(anyMatch(entries), { root, view });
}

/**
 * A tool with a manifest, such as npm, gives its outcome there. Its ignore files then add nothing.
 */
function isSecondary({ tool, source }: Claim): boolean {
  return source.section === undefined && tool.sources.some(({ section }) => section !== undefined);
}

export async function readChoices(
  path: string,
  claim: Claim,
  view: WorkspaceView,
): Promise<Config> {
  const { tool } = claim;
  const file = view.decodedFile(path);
  if (!file) return { path, view, choices: [], unknown: view.unknowns[0]?.message };
  const analysis = await Analysis.of(file, [claim], view);
  if (analysis.errors.length > 0) throw analysis.errors[0];
  const [reading] = analysis.readings;
  if (!reading)
    return {
      path,
      view,
      choices: [],
      unknown: `${quote(view.shownPath(path))} is saved as UTF-16`,
    };
  const config = { path, view: reading.view };
  const ofOutcome = (outcome: Outcome, doubt?: string): Choice =>
    new Choice(path, reading.view, outcome, undefined, outcome, doubt);
  if (analysis.syntaxFault) return { ...config, choices: [], unknown: analysis.syntaxFault };
  if (tool.outcomeOf) {
    const whole = tool.outcomeOf(file, reading.view);
    return { ...config, choices: whole ? [ofOutcome(whole.outcome, whole.doubt)] : [] };
  }

  const lists = [...reading.lists];
  for (const readDefaults of reading.defaults ?? []) lists.push(...(await readDefaults()));
  const choices: Choice[] = [];
  for (const list of lists) {
    const { outcome } = list;
    const tree = outcome ? undefined : treeOfList(list, view);
    if (tree) choices.push(new Choice(path, reading.view, tree, list));
    // A package that is private or has no name is never shipped.
    else if (
      outcome?.use === 'ship' &&
      !isSecondary(claim) &&
      !choices.some(({ title }) => title === outcome.title)
    )
      choices.push(ofOutcome(outcome));
  }
  return { ...config, choices };
}
