// `on.workflow_run.workflows` holds filter patterns, which GitHub tries on the workflows' names.
import { defineFormat } from '#server/formats/read-entry.js';
import type { Candidate, Place } from '#server/framework/context/candidate.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { textAt } from '#server/readers/value.js';
import { workflowFilter } from '#shared/dialects/github-actions.js';
import { relativePath } from '#shared/text/paths.js';
import { triggerEffects } from './formats.js';
import { misplacedQuantifier } from './misplaced-quantifier.js';
import { workspaceOf } from './steps.js';
import { unescapedWorkflowName } from './unescaped-workflow-name.js';
import { unknownWorkflow } from './unknown-workflow.js';
import { workflowsIn } from './workflows.js';

const [effect, negatedEffect] = triggerEffects(' runs of', ' when run');

const format = defineFormat({
  dialect: workflowFilter,
  role: 'selects',
  negation: 'first',
  effect,
  negatedEffect,
});

/** A workflow without a name goes by its path. */
async function withWorkflowNames(place: Place): Promise<Candidate & { names: string[] }> {
  const base = workspaceOf(place);
  const names = (await workflowsIn(base, place.view)).map(
    ({ file, config }) => textAt(config, 'name') ?? relativePath(base, file.path),
  );
  return { base, names: [...new Set(names)].sort() };
}

export const workflowRunTool = defineTool({
  name: 'GitHub’s `workflow_run`',
  sources: [configFile('.github/workflows/*.{yml,yaml}')],
  rules: [misplacedQuantifier, unescapedWorkflowName, unknownWorkflow],
  sections: ['on.workflow_run'],
  context: withWorkflowNames,
  about: 'any',
  confidence: 'exact',
  lists: {
    workflows: {
      format,
      subject: ({ context }) => ({ kind: 'names', noun: 'workflow', names: context.names }),
    },
  },
  example: { '.github/workflows/b.yml': "on:\n  workflow_run:\n    workflows: ['Build *']\n" },
  manual: {
    checkedAgainst: 'public bug reports only',
    differences:
      'The syntax is taken to be that of the other filters. Workflows that GitHub adds, such as the one for Pages, are not counted.',
  },
});
