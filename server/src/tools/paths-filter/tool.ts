import type { Candidate, Place } from '#server/framework/context/candidate.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { parseConfig } from '#server/readers/config.js';
import { get, type Parsed } from '#server/readers/value.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { STEP_FILES, isShared, stepInputs, using } from '../github-actions/steps.js';
import { callersOf, candidatesFrom } from '../github-actions/workflows.js';
import { withYamlInputs } from '../github-actions/yaml-inputs.js';
import { filterList, filtersIn, quantifierOf } from './filters.js';

const ACTION = 'dorny/paths-filter';

const filter = filterList(({ settings }) => quantifierOf(settings));

const inline: ListDeclaration = {
  ...filter,
  when: using(ACTION),
  facts: (list) => ({ ...filter.facts!(list), about: isShared(list) ? 'built' : 'existing' }),
};

export const pathsFilterTool = defineTool({
  name: 'paths-filter',
  sources: [configFile(STEP_FILES, '', { parse: withYamlInputs(ACTION, ['filters'], filtersIn) })],
  ...stepInputs,
  about: 'any',
  confidence: 'exact',
  lists: { 'filters.*': inline },
  example: {
    '.github/workflows/d.yml':
      "jobs:\n  a:\n    steps:\n      - uses: dorny/paths-filter@v4\n        with:\n          filters: |\n            a: &a ['src/**']\n            b:\n              - *a\n              - added: '*.ts'\n",
  },
  manual: {
    checkedAgainst: 'picomatch 2.3 as version 4.0 of the action calls it, 600 lists',
    differences:
      'Counts are of files that are or could be committed, whatever the change types. `some-with-excludes` follows its description.',
  },
});

const UNNAMED = sentence(
  'No workflow refers to this file. Globsight assumes that paths-filter reads it.',
);

interface Caller extends Candidate {
  readonly quantifier: string;
  /** Whether a step names the file. Otherwise only the file's name suggests its use. */
  readonly isNamed: boolean;
}

async function callingSteps(place: Place): Promise<Caller[]> {
  const base = parentOf(place.folder);
  const callers = await callersOf(place, ACTION, 'filters');
  if (callers.length === 0 && nameOf(place.file.path).includes('filter'))
    return [{ base, quantifier: 'some', isNamed: false, source: UNNAMED }];
  return candidatesFrom(callers, ({ step }) => ({
    base,
    quantifier: quantifierOf(get(step, 'with')),
    isNamed: true,
  }));
}

async function parseFilters(file: SourceFile, view: WorkspaceView): Promise<Parsed> {
  const { root, fault } = await parseConfig(file, view, '');
  return { root: filtersIn(root), fault };
}

const inFile = filterList<Caller>(({ context }) => context.quantifier);

export const filtersFileTool = defineTool({
  name: 'paths-filter’s file of filters',
  sources: [
    configFile(['.github/*filter*.{yml,yaml}', '.github/*paths*.{yml,yaml}'], '', {
      parse: parseFilters,
    }),
  ],
  context: callingSteps,
  about: 'existing',
  confidence: 'exact',
  lists: {
    '*': {
      ...inFile,
      facts: (list) => ({
        ...inFile.facts!(list),
        confidence: list.context.isNamed ? 'exact' : 'guessed',
      }),
    },
  },
  example: { '.github/filters.yml': "a: ['src/**']\n" },
  manual: {
    fields: 'each filter',
    checkedAgainst: 'as for paths-filter',
    differences:
      'If several steps name it with different quantifiers, the counts are those of the first.',
  },
});
