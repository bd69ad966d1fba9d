import { hasAnswer } from '#server/formats/entries.js';
import { unlessList } from '#server/formats/python.js';
import {
  rootFrom,
  type Facts,
  type ListContext,
  type Section,
} from '#server/framework/declaration.js';
import { iniFile } from '#server/framework/ini-file.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { splitBy } from '#server/readers/lines.js';
import { fieldsOf, get, stringsOf } from '#server/readers/value.js';
import { minus } from '#server/selection/combinators.js';
import { refine, within } from '#server/selection/filters.js';
import { anyMatch } from '#server/selection/list.js';
import { always, type Selection } from '#server/selection/selection.js';
import { SELECTED } from '#server/selection/verdict.js';
import { excluding, including } from '#shared/syntax/effect.js';
import { resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { aliasFormat, filesFormat } from './formats.js';
import { leadingWildcard } from './leading-wildcard.js';

const commas = splitBy(/[,\n]/);
const split = unlessList(commas);

/** Only its own file may leave `coverage:` off the name of a section. */
function sections(prefix: RegExp): { pathOf: (name: string) => string[] } {
  return { pathOf: (name) => (prefix.test(name) ? [name.replace(prefix, '')] : []) };
}

function sourcesOf({ settings }: Section): string[] {
  return ['source', 'source_dirs', 'source_pkgs']
    .flatMap((key) => stringsOf(get(settings, 'run', key)))
    .flatMap((value) => commas(value.mapped()).map(({ text }) => text));
}

/** The Python files of a selection, in the folders of `source` if all of those can be found. */
function measurable(selection: Selection, section: Section): Selection {
  const { base, view } = section;
  const files = refine(selection, (verdict, name) => (/\.pyw?$/.test(name) ? verdict : undefined));
  const folders = sourcesOf(section).map((name) =>
    [name, `src/${name}`]
      .map((path) => resolvePath(base, path))
      .find((path) => view.kindOf(path) === 'folder'),
  );
  const found = folders.filter((folder) => folder !== undefined);
  return found.length > 0 && found.length === folders.length ? within(found, files) : files;
}

/** What `include` and `omit` leave, as seen from the one that is counted. */
function selectionFor(name: 'run' | 'report') {
  return (_own: Selection, list: ListContext): Selection => {
    const { [`${name}.include`]: include = [], [`${name}.omit`]: omit = [] } = list.entriesOf;
    const isUnread = name === 'run' && sourcesOf(list).length > 0 && include !== list.entries;
    const isOpen = include.length === 0 || isUnread || !include.every(hasAnswer);
    const taken = isOpen && include !== list.entries ? always(SELECTED) : anyMatch(include);
    return measurable(minus(taken, anyMatch(omit)).seenFrom(list.entries), list);
  };
}

function overriddenBySource(list: ListContext): Facts {
  const { key } = fieldsOf(get(list.settings, 'run')).find(({ key }) => key.text === 'include')!;
  const advice = 'Move it to the `report` section, or remove it.';
  return sourcesOf(list).length > 0
    ? { overridden: { tool: 'coverage.py', key, by: 'source', advice } }
    : {};
}

const run = { split, select: selectionFor('run') };
const report = { split, select: selectionFor('report') };

export const coveragePyTool = defineTool({
  name: 'coverage.py',
  sources: [
    iniFile('.coveragerc', '', sections(/^(?:coverage:)?/)),
    iniFile(['setup.cfg', 'tox.ini'], '', sections(/^coverage:/)),
    configFile('pyproject.toml', 'tool.coverage'),
    configFile('.coveragerc.toml'),
  ],
  sections: ['', 'tool.coverage'],
  about: 'any',
  confidence: 'exact',
  lists: {
    'run.include': {
      ...run,
      format: filesFormat(including('Measures', 'measured for coverage', 'measured')),
      facts: overriddenBySource,
    },
    'run.omit': {
      ...run,
      format: filesFormat(excluding('Coverage leaves out', 'left out of coverage', 'omitted')),
    },
    'report.include': {
      ...report,
      format: filesFormat(including('Reports on', 'in the coverage report', 'included')),
    },
    'report.omit': {
      ...report,
      format: filesFormat(
        excluding('The report leaves out', 'left out of the coverage report', 'omitted'),
      ),
    },
    'paths.*': {
      split,
      format: aliasFormat,
      subject: () => ({ kind: 'strings', noun: 'path' }),
      notes: [
        sentence(
          'Coverage recorded under a matching folder is reported under the first path in this list.',
        ),
      ],
    },
  },
  root: rootFrom('run.include', 'report.include'),
  rules: [leadingWildcard],
  example: {
    '.coveragerc':
      '[run]\ninclude = src/*\nomit =\n  */tests/*\n[report]\ninclude = *.py, a/**/b.py\nomit = src/_*.py\n[paths]\nsource =\n  src\n  */site-packages\n',
    'pyproject.toml': '[tool.coverage.run]\nomit = ["*/tests/*"]\n',
  },
  manual: {
    checkedAgainst:
      'coverage.py 7.11, 120 configs; `paths` from its source; `.coveragerc.toml` from projects that use it',
    differences:
      'The dialect is version 7. Before it, every `*` crossed folders. coverage.py is taken to run in the folder of the config, and each Python file there to be imported, installed packages too. `source` narrows the counts only if each item is a folder there or in `src/`. A file is read even where another config takes its place. Environment variables are not evaluated, and `paths` has no counts.',
  },
});
