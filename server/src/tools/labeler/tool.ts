import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { fieldsOf } from '#server/readers/value.js';
import { inspection } from '#server/rules/rule.js';
import { callingSteps } from './calling-steps.js';
import { labelLists } from './lists.js';
import { looseException, onLabel } from './loose-exception.js';
import { onOutdatedConfig, outdatedLabelerConfig } from './outdated-labeler-config.js';

export const labelerTool = defineTool({
  name: 'actions/labeler',
  sources: [configFile('.github/*label{er,s}*.{yml,yaml}')],
  rules: [outdatedLabelerConfig, looseException],
  context: callingSteps,
  about: 'existing',
  confidence: 'exact',
  lists: labelLists,
  inspections({ file, config, context, entriesOf }) {
    if (context.isCurrent)
      return fieldsOf(config).map(({ key, value }) =>
        inspection(onLabel, { file, name: key.text, value }),
      );
    const [first] = Object.values(entriesOf).flat();
    return context.isOutdated && first ? [inspection(onOutdatedConfig, first)] : [];
  },
  example: {
    '.github/labeler.yml':
      "a:\n  - changed-files:\n      - any-glob-to-any-file: src/**\n      - all-globs-to-all-files: ['src/**', '!*.md']\n",
  },
  manual: {
    fields: 'the four lists of `changed-files`, and those of version 4',
    checkedAgainst: 'minimatch 10 as version 7 of the action calls it, 500 lists',
    differences:
      'Counts are of files that are or could be committed, and each list is counted alone. The form of version 4 is read only if a workflow hands the file to the action. Branch patterns are regexes, and are not read.',
  },
});
