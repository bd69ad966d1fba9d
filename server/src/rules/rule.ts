import type { Entry } from '#shared/syntax/entry.js';
import type { Problem, ProblemKind } from '#shared/syntax/tree.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Edit, Span } from '#shared/text/span.js';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

export interface Fix {
  readonly title: string;
  readonly file: SourceFile;
  readonly edits: readonly Edit[];
  /** Whether there is no other likely intent, so that it can be applied unseen. */
  readonly safe: boolean;
  /** Whether it makes the tool pass over a file that git tracks. */
  readonly hides?: boolean;
}

/** What a rule found. The span is in the document. */
export interface Report {
  readonly severity: Severity;
  readonly span: Span;
  /** Says what the tool will do with the text. */
  readonly message: string;
  /** A missing fix is one that cannot be written in this place. */
  readonly fixes?: readonly (Fix | undefined)[];
  /** Another line that has a part in it. */
  readonly related?: { readonly file: SourceFile; readonly span: Span; readonly message: string };
}

export interface Finding extends Report {
  readonly code: string;
  readonly rule: RuleDocs;
  readonly fixes: readonly Fix[];
}

/** The rule reference is generated from these fields, and each example is run as a test. */
export interface RuleDocs {
  readonly code: string;
  readonly description: string;
  /** A workspace whose first file draws the finding. A content of `-> target` is a symlink, and `tracked` is a file in git's index. */
  readonly example: Readonly<Record<string, string>>;
}

export interface Rule<Subject> extends RuleDocs {
  check(subject: Subject): Iterable<Report>;
}

export function findingOf(rule: RuleDocs, report: Report): Finding {
  return { ...report, code: rule.code, rule, fixes: report.fixes?.filter((fix) => fix !== undefined) ?? [] };
}

/** Whether it makes `globsight check` fail. */
export function isFailure({ severity }: Report): boolean {
  return severity === 'error' || severity === 'warning';
}

export function findingsOf<Subject>(rules: readonly Rule<Subject>[], subject: Subject): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    for (const report of rule.check(subject)) findings.push(findingOf(rule, report));
  }
  return findings;
}

/** A fix that rewrites a part of an entry's text, or all of it. */
export function replacing(entry: Entry, span: Span | undefined, newText: string, title: string, safety: 'safe' | 'guess'): Fix | undefined {
  const { source } = entry;
  const { start, end } = span ?? wholeOf(source);
  const edit = source.rewrite({ start, end }, newText);
  return (
    edit && {
      title,
      file: source.file,
      edits: [edit],
      safe: safety === 'safe' && isSafeAs(entry, source.text.slice(0, start) + newText + source.text.slice(end)),
    }
  );
}

/** A fix that leaves a `#` or `!` in first place would make a comment or an exception of the entry. */
export function isSafeAs({ source, guessesOnly }: Entry, text: string): boolean {
  return !guessesOnly && (!/^[#!]/.test(text) || source.text.startsWith(text[0]!));
}

const MAX_OF_A_KIND = 3;

/** The check of a rule that reports one kind of the parser's problems. */
export function onProblem(
  kind: ProblemKind,
  report: (problem: Problem, entry: Entry) => Omit<Report, 'span'> | undefined,
): (entry: Entry) => Report[] {
  return (entry) =>
    entry.pattern.problems
      .filter((problem) => problem.kind === kind)
      .slice(0, MAX_OF_A_KIND)
      .flatMap((problem) => {
        const found = report(problem, entry);
        return found ? { ...found, span: entry.source.locate(problem) } : [];
      });
}

/** The clause that says what the tool does about a problem. `plainly` is for when it reads on. */
export function consequence({ recovery }: Problem, { pattern }: Entry, plainly: string): string {
  const { tool } = pattern.dialect;
  if (recovery === 'rejected') return `${tool} rejects the pattern`;
  return recovery === 'never-matches' ? `${tool} matches nothing with this pattern` : `${tool} ${plainly}`;
}
