import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { readEntry } from '#server/formats/read-entry.js';
import { joinReadings } from '#server/framework/read-declared.js';
import { textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import type { Step } from '#server/readers/dockerfile.js';
import { minus } from '#server/selection/combinators.js';
import { asOneItem } from '#server/selection/filters.js';
import { anyMatch, list } from '#server/selection/list.js';
import {
  PLAIN,
  treeList,
  treeOf,
  type PatternList,
  type Sweeps,
  type UnwantedFiles,
} from '#server/selection/pattern-list.js';
import { unordered, type Selection } from '#server/selection/selection.js';
import { WorkspaceView } from '#server/workspace/view.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import {
  contextsOfDockerfile,
  isRemote,
  stepsOf,
  type BuildContext,
} from '../docker/copy-sources.js';
import { entriesIn, ignoreFileFor, isDockerfile } from '../docker/ignore-files.js';
import { copiedFolders, sweeperOf, sweptByAny } from '../docker/swept-up.js';
import { readEmbedded, shellRules } from '../shell/read-shell.js';
import { hasWildcard } from '../shell/script-signs.js';
import type { ShellCode } from '../shell/shell-code.js';
import { flattenedCopy } from './flattened-copy.js';
import { copyFormats } from './format.js';
import { copiedFolder, inStages, interpreterIn, type Stage } from './stages.js';

const FROM_IMAGE =
  'The pattern matches files of another stage or image, so matches are not listed.';
const IN_IMAGE = 'The pattern matches files inside the image, so matches are not listed.';
const NO_CONTEXT = 'The build context of this Dockerfile was not found, so matches are not listed.';
const KEPT_BACKSLASH = 'What a backslash means here to a Linux image is not modelled.';

function copyList(
  step: Step & { kind: 'copy' },
  { isWindows }: Stage,
  { base: root, source: assumption, fits }: BuildContext,
  ignored: Selection,
  unwanted: UnwantedFiles | undefined,
  view: WorkspaceView,
): PatternList[] {
  const { keyword, flags, keepsBackslash } = step;
  const fromImage = flags.has('from');
  const { flat, parents } = copyFormats[keepsBackslash && isWindows ? 'windows' : 'plain'];
  const entries = step.sources
    .filter(
      (one) => !isRemote(one) && (hasWildcard(one.text) || (!fromImage && !one.text.includes('$'))),
    )
    .map((one) => {
      const entry = readEntry(one, flags.has('parents') ? parents : flat, root);
      const isKept = keepsBackslash && !isWindows && one.text.includes('\\');
      return isKept ? notEvaluatedQuietly(entry, KEPT_BACKSLASH) : entry;
    });
  if (entries.length === 0) return [];
  const copied = unordered(asOneItem('.git', minus(anyMatch(entries), ignored)));
  const title = flags.has('parents') ? `${keyword} --parents` : keyword;
  const unfit = fits ? undefined : NO_CONTEXT;
  const elsewhere = fromImage ? FROM_IMAGE : unfit;
  const facts = elsewhere
    ? { ...PLAIN, about: { elsewhere } }
    : { ...PLAIN, assumption, unwanted, label: 'Dockerfile' };
  return [treeList(title, entries, treeOf(copied, { root, view }), facts)];
}

/** For each `COPY` of a whole folder, what it should not take if there is no ignore file. */
function unwantedByStep(
  file: SourceFile,
  steps: readonly Step[],
  { base: context, isGuess }: BuildContext,
  view: WorkspaceView,
): Map<Step, UnwantedFiles> {
  // A context that lies deep, and that nothing here builds, is most often an example or a test's.
  const isUsed = !isGuess || view.foldersUpFrom(context).length <= 2;
  const folders = copiedFolders(steps, context, view);
  // What the plain Dockerfile beside a variant copies too is reported there.
  const plain = view.file(joinPath(parentOf(file.path), 'Dockerfile'));
  const first =
    plain && plain.path !== file.path && !ignoreFileFor(plain, context, view) ? [plain] : [];
  return new Map(
    folders.map(({ step, isInImage }) => [
      step,
      {
        kinds: ['secrets', 'dependencies'],
        where: isInImage ? 'the image' : 'the build',
        missingIgnoreFile: joinPath(context, '.dockerignore'),
        async sweeps(): Promise<Sweeps> {
          const isReported = await sweptByAny(first, context, view);
          return (path, kind, isExpected) =>
            (isUsed || !isExpected) &&
            sweeperOf(steps, folders, path, kind) === step &&
            !isReported(path, kind, isExpected);
        },
      },
    ]),
  );
}

function runCode(script: MappedText, stage: Stage, { base }: BuildContext): ShellCode[] {
  const [interpreter, folder] = [interpreterIn(stage), copiedFolder(stage)];
  const host = { title: 'RUN', remote: true, elsewhere: folder ? undefined : IN_IMAGE };
  return interpreter ? [{ script, interpreter, folder: folder ?? base, host }] : [];
}

export const dockerfileTool = defineTool({
  name: 'Dockerfile',
  sources: [
    textFile(
      [
        '{Dockerfile,Containerfile}',
        '{Dockerfile,Containerfile}{.,-}*',
        '*.{Dockerfile,dockerfile}',
      ],
      { languages: ['dockerfile'] },
    ),
  ],
  rules: [flattenedCopy, ...shellRules],
  // A Dockerfile has no fields to declare. It is a program, in which each `COPY` and `RUN` depends
  // on the steps before it.
  async read({ file, view, candidate }) {
    // `Dockerfile.dockerignore` and `Dockerfile.md` only look like one.
    if (!isDockerfile(nameOf(file.path)) && /^(?:Docker|Container)file/.test(nameOf(file.path)))
      return { lists: [] };

    const contexts = await contextsOfDockerfile(file, view);
    const context = contexts[candidate] ?? contexts.at(-1)!;
    const ignoreFile = ignoreFileFor(file, context.base, view);
    const ignored = list(ignoreFile ? await entriesIn(ignoreFile, context.base, view) : []);
    const written = await stepsOf(file);
    const steps = await inStages(written, context, view);
    // Where there is an ignore file, what it lets through is reported there.
    const unwanted = ignoreFile ? undefined : unwantedByStep(file, written, context, view);
    const lists = steps.flatMap(([step, stage]) =>
      step.kind === 'copy'
        ? copyList(step, stage, context, ignored, unwanted?.get(step), view)
        : [],
    );
    const commands = steps.flatMap(([step, stage]) =>
      step.kind === 'run' ? runCode(step.script, stage, context) : [],
    );
    return joinReadings([
      { lists, candidates: contexts.length },
      await readEmbedded(commands, view),
    ]);
  },
  example: {
    Dockerfile:
      'FROM node\nWORKDIR /app\nCOPY src/*.ts package.json ./\nCOPY . .\nRUN rm src/*.ts \\\n  /tmp/*\n',
  },
  manual: {
    fields: '`COPY`, `ADD`, `RUN`',
    checkedAgainst: 'Buildah 1.28, 100 sources; BuildKit is not run',
    differences:
      'The context is that of each build in a Compose file, Bake file, workflow, package script or Makefile, in the Dockerfile’s folder or above. If none is found, or a variable names it, it is assumed to be the nearest folder that holds the most of the sources. With a backtick as the escape character, an image that is not known to be Linux is taken for Windows. `--exclude` and variables are not applied. A `RUN` is tried on the context only in a folder that a `COPY` has filled from it.',
  },
});
