// An ignore file whose tool is unknown.
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { listReader } from '#server/formats/ignore-list.js';
import { gitLine } from '#server/readers/lines.js';
import { simpleList } from '#server/selection/list.js';
import type { Host } from '#server/selection/pattern-list.js';
import { git } from '#shared/dialects/git.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { withProblem } from '#shared/syntax/tree.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const format = { ...gitignoreFormat, dialect: defineDialect({ name: git.name, tool: 'a tool with git’s rules' }, git) };
const entriesOf = listReader(format, gitLine);
const ASSUMED = sentence('Git’s rules are assumed here. The tool that reads this file may differ.');

/** Files that look like ignore files by their name or language id, and hold no globs. */
const WITHOUT_GLOBS = [
  // Regular expressions, for paths or URLs.
  /\.(?:Rbuildignore|Rinstignore|stow-local-ignore|stow-global-ignore|mtn-ignore|lycheeignore)$/,
  // Ids of vulnerabilities or checks.
  /\.(?:trivyignore|grypeignore|dockleignore|cveignore|nancy-ignore|pip-audit-ignore)(?:\.|$)/,
  // Findings, each a path with a rule.
  /\.(?:gitleaksignore|ansible-lint-ignore)$/,
  // Words or whole lines.
  /\.codespell-?ignore/,
  // Commits.
  /\.git-blame-ignore-revs$/,
];

/** Mercurial's lines are regular expressions, except under `syntax: glob`. */
function mercurialEntries(entries: readonly Entry[]): Entry[] {
  let globs = false;
  return entries.flatMap((entry) => {
    const { pattern, source } = entry;
    if (source.text.startsWith('syntax:')) {
      globs = /^syntax:\s*glob\s*$/.test(source.text);
      return [];
    }
    if (globs && !/^(?:re|regexp|glob|rootglob|include|subinclude):/.test(source.text)) return entry;
    const problem = {
      kind: 'not-evaluated',
      start: pattern.start,
      end: pattern.end,
      recovery: 'unknown',
      detail: 'Mercurial does not read this line as a plain glob.',
    } as const;
    return { ...entry, pattern: withProblem({ ...pattern, nodes: [], problems: [] }, problem) };
  });
}

export const host: Host = {
  read(file) {
    const name = nameOf(file.path);
    if (WITHOUT_GLOBS.some((known) => known.test(name))) return { lists: [] };
    const root = parentOf(file.path);
    const entries = name === '.hgignore' ? mercurialEntries(entriesOf(file, root)) : entriesOf(file, root);
    return { lists: [{ ...simpleList(name, entries, format, root), guessed: true, notes: [ASSUMED] }] };
  },
};
