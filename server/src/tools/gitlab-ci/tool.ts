import { notEvaluated } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { get, stringsOf, type StringValue } from '#server/readers/value.js';
import { committed } from '#server/selection/committed.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { gitlabCi } from '#shared/dialects/gitlab-ci.js';
import { vary } from '#shared/syntax/dialect.js';
import { including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { clausesOf } from './clauses.js';
import { isOwnFile } from './pipeline.js';

const changesFormat = defineFormat({
  dialect: gitlabCi,
  role: 'selects',
  effect: including('Watches for changes to', 'watched for changes', 'matched'),
});
const existsFormat: ListFormat = {
  ...changesFormat,
  effect: {
    ...including('Looks for', 'enough to meet this condition', 'matched'),
    predicate: 'meets this condition',
  },
};

/**
 * Without a wildcard, `exists` compares the text as it is, and a slash at its end asks for a
 * folder.
 */
const exactFormat: ListFormat = {
  ...existsFormat,
  dialect: vary(gitlabCi, { backslash: 'literal' }),
  trailingSlash: 'folders-only',
  adjust: (entry) => ({ ...entry, covers: entry.foldersOnly }),
};

function existsEntries({ base, settings }: Section, strings: readonly StringValue[]): Entry[] {
  return strings.map((string) => {
    const format = /[*?[{]/.test(string.text) ? existsFormat : exactFormat;
    const entry = readEntry(string.mapped(), format, base);
    return get(settings, 'project')
      ? notEvaluated(entry, 'It is tried on another project.')
      : entry;
  });
}

const clause: Omit<ListDeclaration, 'format'> = {
  strings: stringsOf,
  select: (own) => committed(own),
};

export const gitlabCiTool = defineTool({
  name: 'GitLab CI',
  sources: [configFile(['.gitlab-ci.yml', '*.gitlab-ci.yml', '.gitlab/ci/**/*.{yml,yaml}'])],
  dialects: { 'gitlab-ci': changesFormat },
  sections: clausesOf,
  context: ({ folder, view }) => ({ base: repositoryOf(view, folder).root }),
  about: 'any',
  confidence: 'exact',
  lists: {
    changes: {
      ...clause,
      format: changesFormat,
      facts: ({ file, base }) => ({ about: isOwnFile(file, base) ? 'existing' : 'any' }),
    },
    exists: { ...clause, format: existsFormat, entries: existsEntries },
  },
  example: {
    '.gitlab-ci.yml':
      'a:\n  rules:\n    - changes: ["src/**/*"]\n      exists:\n        paths:\n          - a\n',
  },
  manual: {
    checkedAgainst: 'Ruby 3.1 for the patterns, 500 lists',
    differences:
      "Counts are of files that are or could be committed. Limits on a diff's size are not modelled. Variables are not evaluated.",
  },
});
