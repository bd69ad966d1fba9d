// The `run` of each step, in a workflow or a composite action.
import { configFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { get, itemsOf, textAt, valuesAt, type Found, type Value } from '#server/readers/value.js';
import { withPlaceholders } from '#shared/text/mapped-text.js';
import { isWithin, resolvePath } from '#shared/text/paths.js';
import { phrase } from '#shared/text/phrase.js';
import { readRuns, type ShellRun } from '../shell/read-runs.js';
import { mayHoldPattern, shellRules } from '../shell/read-shell.js';
import { LEFT_FOLDER } from '../shell/script-lists.js';
import { shellsOf } from './step-shells.js';
import { STEP_FILES, workspaceOf } from './steps.js';

const OTHER_FILES =
  'This job does not check the repository out here, so its matches are not listed.';
const CALLER =
  'An action works on the files of the repository that uses it, so matches are not listed.';

function checksOutHere(job: Value | undefined): boolean {
  return itemsOf(get(job, 'steps')).some(
    (step) =>
      /checkout|^\.\//.test(textAt(step, 'uses') ?? '') &&
      !get(step, 'with', 'path') &&
      !get(step, 'with', 'repository'),
  );
}

function runsOf(
  { title, value: step }: Found,
  job: Value | undefined,
  document: Document,
): ShellRun[] {
  const { config, file, view } = document;
  const run = get(step, 'run');
  if (run?.kind !== 'string' || !mayHoldPattern(run.text)) return [];
  const setting = (key: string): string | undefined =>
    textAt(step, key) ??
    textAt(job, 'defaults', 'run', key) ??
    textAt(config, 'defaults', 'run', key);
  const directory = setting('working-directory') ?? '';

  const root = workspaceOf(document);
  const start = resolvePath(root, directory.replace(/^\$\{\{\s*github\.workspace\s*\}\}\/?/, ''));
  const isOwn = job ? checksOutHere(job) : file.path.includes('/.github/');
  const notOwn = job ? OTHER_FILES : CALLER;
  const isFound = isWithin(root, start) && view.kindOf(start) === 'folder';
  const notFound = isFound ? undefined : LEFT_FOLDER;
  const holes = Array.from(
    run.text.matchAll(/\$\{\{(?:[^$}]|\}(?!\})|\$(?!\{\{))*\}\}/g),
    ({ 0: text, index }) => ({ start: index, end: index + text.length }),
  );
  const host = { title: `${title}.run`, remote: true, elsewhere: isOwn ? notFound : notOwn };
  const pieces = [{ script: withPlaceholders(run.mapped(), '${{'), holes, host }];
  return shellsOf(step, setting('shell'), job).map((interpreter) => ({
    pieces,
    interpreter,
    folder: isFound ? start : root,
    source:
      interpreter &&
      phrase`The workflow leaves open which shell runs this step. It is shown as ${interpreter.dialect.name} reads it.`,
  }));
}

export const runStepsTool = defineTool({
  name: 'GitHub Actions’ steps',
  sources: [configFile(STEP_FILES)],
  rules: shellRules,
  // It has a `read` of its own because a step is a script, and only the shell's parser can tell
  // which of its words are patterns.
  read(document) {
    const { config } = document;
    const inJobs = valuesAt(config, 'jobs.*').flatMap(({ title, value: job }) =>
      valuesAt(job, 'steps.*').flatMap((step) =>
        runsOf({ ...step, title: `${title}.${step.title}` }, job, document),
      ),
    );
    const inAction = valuesAt(config, 'runs.steps.*').flatMap((step) =>
      runsOf(step, undefined, document),
    );
    return readRuns([...inJobs, ...inAction], document);
  },
  example: {
    '.github/workflows/run.yml':
      'jobs:\n  a:\n    steps:\n      - uses: actions/checkout@v4\n      - run: |\n          cd src\n          ls *.ts ${{ matrix.a }}/*\n',
  },
  manual: {
    fields: '`run`',
    checkedAgainst:
      'each shell, as for [shell scripts](shells.md); documentation only for which one runs',
    differences:
      'Steps in PowerShell, cmd or Python are not read. A runner’s system is told by its labels. Where they, or an `if` that rests on more than the matrix and `runner.os`, leave open whether PowerShell runs a step, it is counted as bash and draws no finding. Files that earlier steps make are not known.',
  },
});
