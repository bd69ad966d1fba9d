import { rootFrom, type ListDeclaration } from '#server/framework/declaration.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { earlyException } from '#server/rules/files/overruled-exception.js';
import type { FilesRule } from '#server/rules/files/rule-context.js';
import { deciding } from '#server/selection/deciding.js';
import { PLAIN, type About } from '#server/selection/pattern-list.js';
import { sharedVerdictOf } from '#server/selection/verdict.js';
import { includeFormat } from './entries.js';
import { neededBySetup } from './setup-needs.js';
import { templateFiles, templateOf } from './template.js';
import { wrongCommand } from './wrong-command.js';

/** The sdist may start with the tracked files, and a leading `exclude` is there to undo that. */
const earlyExclusion: FilesRule = {
  ...earlyException,
  check: (context) =>
    [...earlyException.check(context)].filter(({ missed }) => context.isGitIgnored(missed![0]!)),
};

/** The first arguments of the `recursive-` commands. */
function foldersOf(key: 'folders' | 'sources', about: About): ListDeclaration {
  return {
    lines: true,
    format: includeFormat,
    title: 'recursive-include and recursive-exclude',
    noun: 'folder',
    about,
    // A fix can write the first `recursive-include`, and must leave the lists in place.
    when: ({ file }) => key === 'sources' || templateOf(file)[key].length > 0,
    entries: ({ file }) => templateOf(file)[key],
    select: (_own, { entries }) =>
      deciding([entries], {
        folder: ({ cursors: [{ own }] }) => own.last && sharedVerdictOf(own.last),
      }),
  };
}

const SDIST = 'the source distribution';

export const manifestInTool = defineTool({
  name: 'MANIFEST.in',
  decides: 'package',
  sources: [textFile('MANIFEST.in', { comment: '#', readsLoneCr: true })],
  ...PLAIN,
  lists: {
    files: {
      lines: true,
      format: includeFormat,
      entries: ({ file }) => templateOf(file).entries,
      select: (_own, { file }) => templateFiles(file),
      unwanted: { kinds: ['secrets', 'dependencies'], where: SDIST },
      packs: {
        into: SDIST,
        adding: (path) => `include ${path}`,
        removing: (path, isFolder) => `${isFolder ? 'prune' : 'exclude'} ${path}`,
      },
      facts: ({ base, view }) => ({ needs: () => neededBySetup(base, view) }),
    },
    folders: foldersOf('folders', 'others'),
    sources: foldersOf('sources', 'names'),
  },
  root: rootFrom('files'),
  rules: [wrongCommand, earlyExclusion],
  example: {
    'MANIFEST.in':
      'include *.md LICENSE # notes\ngraft docs\nrecursive-include src *.json \\\n  *.txt\nglobal-include *.pyi\nexclude a.md\nprune docs/_build\nrecursive-exclude * *.bak\nglobal-exclude *.py[co]\n',
  },
  manual: {
    fields: 'all eight commands',
    checkedAgainst: 'setuptools 84, 500 files; 65 and 66, 30 each',
    differences:
      'Only what the commands add is known, and not the modules, metadata and tracked files that setuptools and its plugins add. The dialect is version 84. Version 66 keeps a `./` or a final `/` in a pattern, and does not prune `.tox`, `.nox` and `.venv`. After `recursive-include .`, no exclusion but `global-exclude` is evaluated. Symlinks to folders are not followed.',
  },
});
