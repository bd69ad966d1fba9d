import { gitignoreFormat } from '#server/formats/gitignore.js';
import { asInstalled } from '#server/formats/installed-git.js';
import { textFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { gitLines } from '#server/readers/lines.js';
import { symlinkedFile } from '#server/rules/document/symlinked-file.js';
import { movedIntoIgnored } from '#server/rules/files/moved-into-ignored.js';
import { gitIgnored, gitMatcher } from '#server/selection/git.js';
import { treeOf } from '#server/selection/pattern-list.js';
import { custom } from '#server/selection/selection.js';
import { gitContext, unreadFile, type GitFiles } from './place.js';

const IGNORE_FILES: GitFiles = {
  name: '.gitignore',
  info: 'exclude',
  isOuter: (path, { excludesFile }) => excludesFile === path,
  outerNote: 'This is git’s `core.excludesFile`, so it applies in every repository.',
};

export const gitTool = defineTool({
  name: 'git',
  sources: [
    textFile([
      '*.gitignore',
      '.gitignore',
      '.git/info/exclude',
      '.config/git/ignore',
      '.gitignore{_,-,.}global',
    ]),
  ],
  dialects: { gitignore: gitignoreFormat },
  asInstalled: (format, view) => asInstalled(format, view, false),
  rules: [symlinkedFile, movedIntoIgnored],
  context: ({ file, view }: Document) => gitContext(file, IGNORE_FILES, view),
  about: 'untracked',
  confidence: 'exact',
  lists: {
    lines: {
      lines: gitLines,
      format: ({ file, view, context }) =>
        asInstalled(gitignoreFormat, view, context.repository.ignoreCase, file),
      select: (_own, { file, entries, context }) =>
        custom((scope) => gitMatcher(scope, context.standsIn ? file : undefined), [entries]),
      lineByLine: true,
      facts: ({ context }) => ({
        about: context.standsIn ? 'others' : 'untracked',
        foldsCaseHere: () => context.repository.ignoreCase,
      }),
    },
  },
  inspections: unreadFile,
  listing: {
    outcome: (root, view) => ({
      ...treeOf(gitIgnored, { root, view }),
      title: 'Ignored by git',
      selected: true,
      use: 'local',
    }),
  },
  example: { '.gitignore': '*.log\n!keep.log\n/out/\n' },
  manual: {
    fields: 'also `core.excludesFile`',
    checkedAgainst: 'git 2.39 and 2.52, 6,000 lists',
    differences:
      'The installed version is followed, or the newest in the API, in Restricted Mode and without git. Before 2.52, stars right after a plain prefix, as in `a**/b`, cross folders, and `:(optional)` in a configured path is plain text. A `*.gitignore` is shown as if it were its folder\'s `.gitignore`. `includeIf "hasconfig:…"` is not followed.',
  },
});
