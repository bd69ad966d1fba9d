// The findings on one list that need more than the text of one entry.
import type { Entry } from '#shared/syntax/entry.js';
import { isTooLongToReason } from '#shared/syntax/tree.js';
import { mapWork, type Work } from '#shared/text/work.js';
import type { FilesRule, RuleContext } from '../rules/files/rule-context.js';
import { findingOf, findingsOn, rulesOn, type AnyRule, type Finding } from '../rules/rule.js';
import { onFiles, onLeak, onStanding, onUnmatched } from '../rules/stages.js';
import { matchCandidates } from '../scan/candidate-patterns.js';
import { gitViewOf, type GitView } from '../scan/git-view.js';
import type { MatchSet } from '../scan/match-set.js';
import { standingsOf } from '../scan/order.js';
import { verdictAt } from '../scan/verdict-at.js';
import type { PatternList, Tree } from '../selection/pattern-list.js';
import type { Unknown, WorkspaceView } from '../workspace/view.js';
import type { Analysis } from './analysis.js';
import { leaksOf } from './leaks.js';

/**
 * Collects a list's findings. One cause gives one finding, so an entry that has one is closed to
 * other rules, except those that say that the tool fails.
 */
class ListCheck {
  readonly findings: Finding[] = [];
  private readonly open = new Set<Entry>();
  /** The entries that the files can speak for, with or without a finding. */
  private readonly checkable: Entry[] = [];
  private readonly forGit: WorkspaceView;
  private git: Promise<GitView> | undefined;

  constructor(
    private readonly analysis: Analysis,
    private readonly list: PatternList,
    private readonly rules: readonly AnyRule[],
    private readonly matchSet: MatchSet,
  ) {
    this.forGit = analysis.view.fork();
  }

  async run(isFaulted: (entry: Entry) => boolean): Promise<void> {
    const {
      analysis: { file, view },
      list,
      rules,
      matchSet,
    } = this;
    const counted = this.isKnown(matchSet.unknown);
    await view.run(this.checkUnmatched(isFaulted, counted));

    const standings = await view.run(standingsOf(list, file.path, view));
    const ordered = await view.run(
      mapWork(
        standings,
        (standing) => [standing.entry, findingsOn(rules, onStanding, standing)[0]] as const,
      ),
    );
    // A hint gives way to whatever the files show.
    for (const [entry, finding] of ordered)
      if (finding?.severity !== 'hint') this.report(entry, finding);
    if (list.subject.kind === 'tree' && counted) {
      const all = rulesOn(rules, onFiles);
      // That the tool fails is worth saying of an entry that already has a finding.
      const fatal = all.filter(({ severity }) => severity === 'error');
      const faulted = this.checkable.filter((entry) => !this.open.has(entry));
      for (const [entry, finding] of await this.checkFiles(list.subject, all, [...this.open]))
        this.report(entry, finding);
      for (const [, finding] of await this.checkFiles(list.subject, fatal, faulted))
        this.findings.push(finding);
    }
    for (const [entry, finding] of ordered) this.report(entry, finding);

    if (!list.outcome?.ships) return;
    const leaks = await leaksOf(this.analysis, list, () => this.gitView());
    if (this.areKnown([...this.analysis.unknownsOf(list.outcome), ...this.forGit.unknowns]))
      this.findings.push(...leaks.flatMap((leak) => findingsOn(rules, onLeak, leak)));
  }

  private *checkUnmatched(isFaulted: (entry: Entry) => boolean, counted: boolean): Work {
    const { analysis, matchSet } = this;
    for (const entry of this.list.entries) {
      const { source, pattern } = entry;
      if (
        source.file.path !== analysis.file.path ||
        entry.quiet ||
        matchSet.unanswered.has(entry) ||
        isTooLongToReason(pattern)
      )
        continue;
      this.checkable.push(entry);
      if (isFaulted(entry)) continue;
      this.open.add(entry);
      if (!counted || matchSet.marksOf(entry).length > 0 || pattern.dialect.followsLocale) continue;
      this.report(entry, findingsOn(this.rules, onUnmatched, entry)[0]);
      yield;
    }
  }

  private async checkFiles(
    tree: Tree,
    rules: readonly FilesRule[],
    entries: readonly Entry[],
  ): Promise<[Entry, Finding][]> {
    const {
      analysis: { view },
      list,
      matchSet,
    } = this;
    if (rules.length === 0 || entries.length === 0 || !this.isKnown(matchSet.gap)) return [];
    const [git, matcher] = [await this.gitView(), await tree.matcher()];
    const verdictOn: RuleContext['verdictAt'] = (path) => verdictAt(matcher, tree.root, path, view);
    const isGitIgnored: RuleContext['isGitIgnored'] = (path, isFolder) =>
      git.isIgnored(path, isFolder);
    const isTracked: RuleContext['isTracked'] = (path) => git.isTracked(path);
    const contexts = entries.map((entry): RuleContext => {
      return {
        entry,
        list,
        matchSet,
        view,
        empty: matchSet.marksOf(entry).length === 0,
        hits: NO_HITS,
        verdictAt: verdictOn,
        isGitIgnored,
        isTracked,
      };
    });
    const found = await view.run(filesFindings(rules, contexts, tree));
    return this.areKnown(this.forGit.unknowns) ? found : [];
  }

  private gitView(): Promise<GitView> {
    const {
      analysis: { file, view },
      list: { subject },
    } = this;
    this.git ??= gitViewOf(
      this.forGit,
      subject.kind === 'tree' ? subject.root : view.rootOf(file.path),
    );
    return this.git;
  }

  private report(entry: Entry, finding: Finding | undefined): void {
    if (finding && this.open.delete(entry)) this.findings.push(finding);
  }

  /** Whether the files can be trusted as evidence. If not, the analysis is told why. */
  private isKnown(cause: string | undefined): boolean {
    if (cause !== undefined) this.analysis.unchecked.add(cause);
    return cause === undefined;
  }

  private areKnown(unknowns: readonly Unknown[]): boolean {
    return this.isKnown(unknowns.find(({ scope }) => scope !== 'line')?.message);
  }
}

const NO_HITS: readonly string[] = [];

/** `isFaulted` says that an entry already has a finding. */
export async function listFindings(
  analysis: Analysis,
  list: PatternList,
  rules: readonly AnyRule[],
  isFaulted: (entry: Entry) => boolean,
): Promise<Finding[]> {
  if (list.guessed || (list.subject.kind !== 'tree' && list.subject.kind !== 'names')) return [];
  const check = new ListCheck(analysis, list, rules, await analysis.scan(list).done);
  await check.run(isFaulted);
  return check.findings;
}

/** The candidate patterns of all rules share one walk. */
function* filesFindings(
  rules: readonly FilesRule[],
  contexts: readonly RuleContext[],
  tree: Tree,
): Work<[Entry, Finding][]> {
  const candidates = new Map(rules.map((rule) => [rule, new Map<RuleContext, Entry>()]));
  for (const [rule, own] of candidates) {
    for (let at = 0; rule.candidate && at < contexts.length; at++) {
      const candidate = rule.candidate(contexts[at]!);
      if (candidate) own.set(contexts[at]!, candidate);
      if (at % 32 === 0) yield;
    }
  }
  const hitsOf = yield* matchCandidates(
    [...candidates.values()].flatMap((own) => [...own.values()]),
    tree,
    contexts[0]!.view,
  );
  const findings: [Entry, Finding][] = [];
  for (const [rule, own] of candidates) {
    for (const context of rule.candidate ? own.keys() : contexts) {
      const hits = hitsOf.get(own.get(context)!);
      const [report] =
        hits?.length === 0 && !rule.evenWithoutHits
          ? []
          : rule.check(hits ? { ...context, hits } : context);
      if (report) findings.push([context.entry, findingOf(rule, report)]);
      if (context.empty || hits) yield;
    }
  }
  return findings;
}
