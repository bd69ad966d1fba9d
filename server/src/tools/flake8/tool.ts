import { withQuietComments } from '#server/formats/python.js';
import type { ListContext } from '#server/framework/declaration.js';
import { iniFile } from '#server/framework/ini-file.js';
import { defineTool } from '#server/framework/tool.js';
import { splitBy } from '#server/readers/lines.js';
import { fieldsOf } from '#server/readers/value.js';
import { inspection } from '#server/rules/rule.js';
import { among, minus } from '#server/selection/combinators.js';
import { anyMatch } from '#server/selection/list.js';
import type { Selection } from '#server/selection/selection.js';
import { excludeFormat, filenameFormat } from './formats.js';
import { onSetting, pathAmongCodes } from './path-among-codes.js';
import { longestWins, perFileIgnores } from './per-file-ignores.js';

const words = { split: splitBy(/[,\s]/), adjust: withQuietComments };
const excludes = { ...words, format: excludeFormat };

function checked(listAt: (key: string) => Selection): Selection {
  return ['exclude', 'extend-exclude', 'extend_exclude']
    .map(listAt)
    .reduce((files, excluded) => minus(files, excluded), listAt('filename'));
}

const perFile = {
  ...perFileIgnores,
  select: (_own: Selection, { entries, entriesOf }: ListContext) =>
    among(
      checked((key) => anyMatch(entriesOf[key]!)),
      longestWins(entries),
    ),
};

/** Flake8 takes an option's name with hyphens or with underscores. */
export const flake8Tool = defineTool<string>({
  name: 'Flake8',
  sources: [iniFile(['.flake8', 'setup.cfg', 'tox.ini'], 'flake8')],
  rules: [pathAmongCodes],
  about: 'any',
  confidence: 'exact',
  lists: {
    filename: { ...words, format: filenameFormat, default: ['*.py'] },
    exclude: {
      ...excludes,
      default: '.svn CVS .bzr .hg .git __pycache__ .tox .nox .eggs *.egg'.split(' '),
    },
    'extend-exclude': excludes,
    extend_exclude: excludes,
    'per-file-ignores': perFile,
    per_file_ignores: perFile,
  },
  select: (lists) => checked((key) => lists[key]!),
  inspections: ({ settings }) => fieldsOf(settings).map((field) => inspection(onSetting, field)),
  example: {
    '.flake8':
      '[flake8]\nfilename = *.py\nexclude = .git,\n  docs/*.py\nextend-exclude = *_pb2.py\nper-file-ignores =\n  __init__.py: F401, F403\n',
    'setup.cfg': '[flake8]\nextend_exclude = build\nper_file_ignores = tests/*:E501\n',
  },
  manual: {
    fields: '`filename`, `exclude`, `extend-exclude`, `per-file-ignores`',
    checkedAgainst: 'Flake8 5.0, 300 configs',
    differences:
      'Flake8 is taken to run in the folder of the config, with no arguments. A file is read even where another config takes its place. An exclusion that matches that folder only by its name is not applied.',
  },
});
