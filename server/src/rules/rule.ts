import type { Entry } from '#shared/syntax/entry.js';
import { isRegex } from '#shared/syntax/tree.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import type { FileEdit, PatternList } from '../selection/pattern-list.js';

/**
 * What shows that something is wrong. findings/policy.ts describes each, and gives its severity.
 */
export type Evidence =
  | 'malformed'
  | 'text'
  | 'misread'
  | 'witness'
  | 'history'
  | 'leak'
  | 'odd'
  | 'suspect'
  | 'platform'
  | 'limit'
  | 'dead'
  | 'unmatched';

export interface Fix extends FileEdit {
  /** Whether there is no other likely intent, so that it can be applied unseen. */
  readonly safe: boolean;
  /** Whether it makes the tool pass over a file that git tracks. */
  readonly hides?: boolean;
  /** A path that the list must select afterwards if it did not before, and the other way round. */
  readonly promise?: { readonly list: PatternList; readonly path: string };
}

/** What a rule found. The span is in the document. */
export interface Report {
  /** Set where this case has other evidence than the rule's usual one. */
  readonly evidence?: Evidence;
  readonly span: Span;
  /** Says what the tool will do with the text. */
  readonly message: string;
  /** `undefined` stands for a fix that cannot be written in this place. */
  readonly fixes?: readonly (Fix | undefined)[];
  /** The absolute paths whose fate its fix mends, so that no other finding need name them. */
  readonly missed?: readonly string[];
  /** For a finding about a set of files, their absolute paths. */
  readonly paths?: readonly string[];
  /** Another line that has a part in it. */
  readonly related?: { readonly file: SourceFile; readonly span: Span; readonly message: string };
  /** The codes of the others that it stands for. Whoever silences one of those silences it. */
  readonly replaces?: readonly string[];
}

/** A report with its rule. The policy makes a finding of it. */
export interface Observation extends Report {
  readonly code: string;
  readonly evidence: Evidence;
  readonly rule: AnyRule;
  readonly fixes: readonly Fix[];
}

/** The rule reference is generated from these fields, and each example is run as a test. */
export interface RuleDocs {
  readonly code: string;
  /** The strongest that it reports, and the one that a report has unless it names another. */
  readonly evidence: Evidence;
  readonly description: string;
  /** For a general rule that not every tool can draw: which ones can, as a phrase. */
  readonly tools?: string;
  /** Whether it holds for an entry that is a regex. Other rules never see one. */
  readonly forRegexes?: boolean;
  /** Whether its findings on a block of lines have one cause, and so become one. */
  readonly spansLines?: boolean;

  /**
   * A workspace whose first file draws the observation. A content of `-> target` is a symlink,
   * `tracked` is a file in git's index, and `moved from PATH` was committed there.
   */
  readonly example: Readonly<Record<string, string>>;
  /** What mends the example, where the first fix does not: a new text for a file, or a sentence. */
  readonly mended?: Readonly<Record<string, string>> | string;
}

/** A kind of thing that rules are run on, such as an entry or a whole document. */
export interface Stage<Subject> {
  /** Never set. It only carries the type. */
  readonly accepts?: (subject: Subject) => void;
}

export function stage<Subject>(): Stage<Subject> {
  return {};
}

export interface Rule<Subject> extends RuleDocs {
  /**
   * Where it applies. A rule that the registry or a tool lists is run on every subject of this
   * stage.
   */
  readonly on: Stage<Subject>;
  check(subject: Subject): Iterable<Report>;
}

export type AnyRule = Rule<never>;

/** Something that a tool has read and that its rules should see. */
export interface Inspection {
  observations(rules: readonly AnyRule[]): Observation[];
}

export function inspection<Subject>(on: Stage<Subject>, subject: Subject): Inspection {
  return { observations: (rules) => runRules(rules, on, subject) };
}

export function observationOf(rule: AnyRule, report: Report): Observation {
  const fixes = report.fixes?.filter((fix) => fix !== undefined) ?? [];
  return { ...report, code: rule.code, evidence: report.evidence ?? rule.evidence, rule, fixes };
}

/** A finding has to stand alone in a log, so its message names the pattern. */
export function withPatternName<T extends Report>(
  { source: { text }, pattern }: Entry,
  observation: T,
): T {
  // A regex of several lines is too long for a name, and its findings name the part at fault.
  if (isRegex(pattern) && text.includes('\n')) return observation;
  const name = quote(text);
  return observation.message.includes(name) || text.trim() === ''
    ? observation
    : { ...observation, message: `${name}: ${observation.message}` };
}

/** The same for a line that does no harm. */
export function asHarmless<T extends Report>(report: T): T {
  return {
    ...report,
    evidence: 'dead',
    message: `${report.message} No file here suffers from it.`,
  };
}

const byStage = memoize(
  (_rules: readonly AnyRule[]) => new Map<Stage<never>, readonly AnyRule[]>(),
);

/** Those of the rules that apply at a stage, in their order. */
export function rulesOn<Subject>(
  rules: readonly AnyRule[],
  on: Stage<Subject>,
): readonly Rule<Subject>[] {
  return getOrCreate(byStage(rules), on, () =>
    rules.filter((rule) => rule.on === on),
  ) as readonly Rule<Subject>[];
}

const forRegexes = memoize((rules: readonly AnyRule[]) => rules.filter((rule) => rule.forRegexes));

/** Those of the rules that hold for an entry's kind of pattern. */
export function rulesFor(rules: readonly AnyRule[], { pattern }: Entry): readonly AnyRule[] {
  return isRegex(pattern) ? forRegexes(rules) : rules;
}

export function runRules<Subject>(
  rules: readonly AnyRule[],
  on: Stage<Subject>,
  subject: Subject,
): Observation[] {
  const observations: Observation[] = [];
  for (const rule of rulesOn(rules, on))
    for (const report of rule.check(subject)) observations.push(observationOf(rule, report));
  return observations;
}

/** What an entry that matches nothing may have drawn, before a rule on its text said why. */
export const DEAD_ENTRY_CODES: readonly string[] = [
  'matches-nothing',
  'near-miss',
  'folder-without-contents',
];
