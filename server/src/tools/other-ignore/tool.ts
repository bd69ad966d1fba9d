// An ignore file whose tool is unknown.
import { notEvaluated } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { gitLines } from '#server/readers/lines.js';
import { git } from '#shared/dialects/git.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { nameOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const format = {
  ...gitignoreFormat,
  dialect: defineDialect({ name: git.name, tool: 'a tool with git’s rules' }, git),
};

const ASSUMED = sentence(
  'Git’s rules are assumed here. The tool that reads this file may use different rules.',
);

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
    const { source } = entry;
    if (source.text.startsWith('syntax:')) {
      globs = /^syntax:\s*glob\s*$/.test(source.text);
      return [];
    }
    if (globs && !/^(?:re|regexp|glob|rootglob|include|subinclude):/.test(source.text))
      return entry;
    return notEvaluated(entry, 'Mercurial does not read this line as a plain glob.');
  });
}

export const otherIgnoreTool = defineTool({
  name: 'any other tool',
  sources: [textFile('.*ignore', { languages: ['ignore'], fallback: true })],
  about: 'any',
  confidence: 'guessed',
  lists: {
    ignored: {
      format,
      lines: (file) =>
        WITHOUT_GLOBS.some((known) => known.test(nameOf(file.path))) ? [] : gitLines(file),
      adjust: (entries, { file }) =>
        nameOf(file.path) === '.hgignore' ? mercurialEntries(entries) : entries,
      notes: [ASSUMED],
      facts: ({ file }) => ({ label: `The tool of ${nameOf(file.path)}` }),
    },
  },
  example: { '.otherignore': '*.log\n!keep.log\n', '.hgignore': 'syntax: glob\n*.log\n/out/\n' },
  manual: {
    checkedAgainst: "nothing: git's rules are assumed, and the hover says so",
    differences:
      'In `.hgignore`, only lines under `syntax: glob` are evaluated. These hold regexes, ids, findings or words, and are not read: `.Rbuildignore`, `.Rinstignore`, `.stow-local-ignore`, `.stow-global-ignore`, `.mtn-ignore`, `.lycheeignore`, `.trivyignore`, `.grypeignore`, `.dockleignore`, `.cveignore`, `.nancy-ignore`, `.pip-audit-ignore`, `.gitleaksignore`, `.ansible-lint-ignore`, `.codespellignore`, `.codespell-ignore` and `.git-blame-ignore-revs`.',
  },
});
