// What the readers of an action's inputs share. Their sections are the `with` of each step.
import { notEvaluatedQuietly } from '#server/formats/entries.js';
import type { Candidate } from '#server/framework/context/candidate.js';
import type { Facts, Section } from '#server/framework/declaration.js';
import type { Document } from '#server/framework/tool.js';
import { splitBy } from '#server/readers/lines.js';
import { get, itemsOf, scalarAt, stringsOf, textAt, type Value } from '#server/readers/value.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import type { Entry } from '#shared/syntax/entry.js';
import { fileText, sliceText, wholeOf, type MappedText } from '#shared/text/mapped-text.js';
import { parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import { EXPRESSION } from './evaluate.js';

export const STEP_FILES = ['.github/workflows/*.{yml,yaml}', 'action.{yml,yaml}'];
export const STEP_INPUTS = ['jobs.*.steps.*.with', 'runs.steps.*.with'];

const ON_RUNNER = /^[!\s]*(?:[~/]|[a-zA-Z]:)/;
const ELSEWHERE = sentence(
  'The job may have other files in its workspace. Only this repository’s files are counted.',
);

function isWorkflow({ folder }: Document): boolean {
  return folder.endsWith('/.github/workflows');
}

/** An action runs in its caller's workspace, for which its own repository is the best guess. */
export function workspaceOf(document: Document): string {
  const { folder, view } = document;
  return isWorkflow(document) ? parentOf(parentOf(folder)) : repositoryOf(view, folder).root;
}

export const stepInputs = {
  sections: STEP_INPUTS,
  context: (document: Document): Candidate => ({ base: workspaceOf(document) }),
};

/** The action that a step runs, without its version: `actions/cache/save`. */
export function actionOf(step: Value | undefined): string {
  return (textAt(step, 'uses') ?? '').split('@')[0]!.toLowerCase();
}

/** A list's `when`, for the inputs of these actions. */
export function using(...actions: readonly string[]): (section: Section) => boolean {
  return ({ outer: [step] }) => actions.includes(actionOf(step));
}

/**
 * Whether a step's action is older than a version, by its tag or by the comment after its commit.
 * It is `undefined` if neither tells.
 */
export function isOlder(
  step: Value | undefined,
  file: SourceFile,
  [major, minor]: readonly [number, number],
): boolean | undefined {
  const uses = get(step, 'uses');
  const line = uses ? file.lineText(file.positionAt(uses.span.start).line) : '';
  const [, first, second] = /(?:@v?|# ?(?:tag=|pin@)?v?)(\d{1,3})(?:\.(\d+))?\b/.exec(line) ?? [];
  if (first === undefined) return undefined;
  return Number(first) === major ? Number(second ?? minor) < minor : Number(first) < major;
}

/** A boolean input. It is `undefined` where an expression decides. */
export function flagAt(
  inputs: Value | undefined,
  key: string,
  usual: boolean,
): boolean | undefined {
  const written = scalarAt(inputs, key) ?? usual;
  if (typeof written !== 'string') return written === true;
  return written.includes('${{') ? undefined : written.toLowerCase() === 'true';
}

/** Like `splitBy`, but never inside `${{ }}`, nor inside what `keeps` matches. */
export function splitInput(separator: RegExp, keeps?: RegExp): (whole: MappedText) => MappedText[] {
  const split = splitBy(separator, '#');
  const blank = (part: string): string => '_'.repeat(part.length);
  return (whole) => {
    const masked = whole.text.replace(EXPRESSION, blank);
    const text = keeps ? masked.replace(keeps, blank) : masked;
    return split(fileText(new SourceFile('', text))).map((part) => {
      const { start, end } = part.locate(wholeOf(part));
      return end - start === text.length ? whole : sliceText(whole, start, end);
    });
  };
}

export const inputLines = splitInput(/\n/);

export function unlessComputed(entry: Entry): Entry {
  return entry.source.text.includes('${{')
    ? notEvaluatedQuietly(entry, 'Its value is known only when the workflow runs.')
    : entry;
}

/** For the patterns of an action that searches the runner's disk. */
export function inWorkspace(entries: Entry[], { outer: [, job] }: Section): Entry[] {
  const mayBeWindows = !/^(?:ubuntu|macos)-/.test(textAt(job, 'runs-on') ?? '');
  return entries.map((entry) => {
    const { text } = entry.source;
    if (text.includes('${{')) return unlessComputed(entry);
    if (ON_RUNNER.test(text)) return notEvaluatedQuietly(entry, 'It is a path on the runner.');
    return mayBeWindows && text.includes('\\')
      ? notEvaluatedQuietly(
          entry,
          'A backslash separates names on a Windows runner, and escapes on others.',
        )
      : entry;
  });
}

/** A workflow that others call, or an action, is not about the files beside it. */
export function isShared(section: Section): boolean {
  return !isWorkflow(section) || isReusable(section.config);
}

export function isReusable(workflow: Value | undefined): boolean {
  const on = get(workflow, 'on');
  return (
    get(on, 'workflow_call') !== undefined ||
    stringsOf(on).some(({ text }) => text === 'workflow_call')
  );
}

/** Facts for a list that is tried on the job's workspace. */
function workspaceFacts(section: Section): Facts {
  const movesCheckout = itemsOf(get(section.outer[1], 'steps')).some(
    (step) =>
      actionOf(step) === 'actions/checkout' &&
      (get(step, 'with', 'path') ?? get(step, 'with', 'repository')) !== undefined,
  );
  if (movesCheckout) return { confidence: 'guessed', assumption: ELSEWHERE };
  // The caller's files are not here, so an empty count proves no mistake.
  return isShared(section) ? { about: 'built' } : {};
}

/** An input whose lines an action looks for on the runner's disk. */
export const searched = { split: inputLines, adjust: inWorkspace, facts: workspaceFacts };
