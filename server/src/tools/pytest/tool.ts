import { unlessList, withQuietComments } from '#server/formats/python.js';
import { rootFrom, type ListDeclaration } from '#server/framework/declaration.js';
import { iniFile } from '#server/framework/ini-file.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { collection } from './collection.js';
import { modulesFormat, namesFormat, norecurseFormat, testpathsFormat } from './formats.js';
import { shlexWords } from './words.js';

const words = { split: unlessList(shlexWords), adjust: withQuietComments };
const files = { ...words, select: collection };
const namesOf = (noun: string): ListDeclaration<never> => ({
  ...words,
  format: namesFormat,
  subject: () => ({ kind: 'strings', noun }),
});
const syntax = { library: 'iniconfig' } as const;

export const pytestTool = defineTool({
  name: 'pytest',
  decides: 'tests',
  sources: [
    iniFile(['pytest.ini', '.pytest.ini', 'tox.ini'], 'pytest', syntax),
    iniFile('setup.cfg', 'tool:pytest', syntax),
    configFile(['pytest.toml', '.pytest.toml'], 'pytest'),
    configFile('pyproject.toml', 'tool.pytest'),
  ],
  sections: ['', 'ini_options'],
  about: 'any',
  confidence: 'exact',
  lists: {
    testpaths: { ...files, format: testpathsFormat },
    norecursedirs: {
      ...files,
      format: norecurseFormat,
      default: '*.egg .* _darcs build CVS dist node_modules venv {arch}'.split(' '),
    },
    python_files: { ...files, format: modulesFormat, default: ['test_*.py', '*_test.py'] },
    python_classes: namesOf('test class'),
    python_functions: namesOf('test function'),
  },
  root: rootFrom('testpaths'),
  example: {
    'pytest.ini':
      '[pytest]\ntestpaths = tests "my docs"\nnorecursedirs =\n  .* tests/data\npython_files = check_*.py\npython_classes = *Suite\npython_functions = check\n',
    'pyproject.toml': '[tool.pytest.ini_options]\ntestpaths = ["packages/*/tests"]\n',
  },
  manual: {
    checkedAgainst: 'pytest 9.0, 100 configs',
    differences:
      'pytest is taken to run in the folder of the config, with no arguments. `addopts`, `conftest.py` and plugins such as doctest are not applied. A file is read even where another config takes its place. A `testpaths` glob is taken to find something, and so to keep pytest from searching everywhere. A skipped folder stays so where `testpaths` names something inside it. Symlinks to folders are not followed.',
  },
});
