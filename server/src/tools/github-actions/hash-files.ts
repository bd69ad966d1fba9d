import { notEvaluated, trimmed } from '#server/formats/entries.js';
import { readEntry } from '#server/formats/read-entry.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import {
  fieldsOf,
  get,
  itemsOf,
  textAt,
  valuesAt,
  type StringValue,
  type Value,
} from '#server/readers/value.js';
import { skipping } from '#server/selection/filters.js';
import { list } from '#server/selection/list.js';
import { treeList, treeOf, type PatternList } from '#server/selection/pattern-list.js';
import type { Scope } from '#server/selection/selection.js';
import type { Entry } from '#shared/syntax/entry.js';
import { sliceText } from '#shared/text/mapped-text.js';
import { actionsGlobFormat, hashing } from './actions-glob.js';
import { hashFilesCalls, type Argument } from './expressions.js';
import { isReusable, STEP_FILES, workspaceOf } from './steps.js';

const hashFilesFormat = actionsGlobFormat('hashFiles()', hashing);

/** The runner joins the arguments into lines, and then reads each line that is not a comment. */
function entriesIn({ source, isString }: Argument, root: string): Entry[] {
  if (!isString)
    return [
      notEvaluated(
        { ...readEntry(source, hashFilesFormat, root), negated: false },
        'Its value is known only when the workflow runs.',
      ),
    ];
  const lines = source.text.includes('\n')
    ? Array.from(source.text.matchAll(/.+/g), (line) =>
        sliceText(source, line.index, line.index + line[0].length),
      )
    : [source];
  return lines
    .map(trimmed)
    .flatMap((line) =>
      line.text === '' || line.text.startsWith('#') ? [] : readEntry(line, hashFilesFormat, root),
    );
}

/** The strings that may hold a call, each with whether it is the value of an `if`. */
function candidatesIn(
  value: Value,
  found: Map<StringValue, boolean> = new Map(),
  seen: Set<Value> = new Set(),
  key?: string,
): Map<StringValue, boolean> {
  if (seen.has(value)) return found;
  seen.add(value);
  if (value.kind === 'string' && /hashfiles/i.test(value.text)) found.set(value, key === 'if');
  for (const item of itemsOf(value)) candidatesIn(item, found, seen);
  for (const field of fieldsOf(value)) candidatesIn(field.value, found, seen, field.key.text);
  return found;
}

/**
 * Strings in steps that surely see this repository's files and no others: nothing but a checkout
 * and tool setups came before.
 */
function afterPlainCheckout(workflow: Value): Set<StringValue> {
  const strings = new Set<StringValue>();
  if (isReusable(workflow)) return strings;
  for (const { value: steps } of valuesAt(workflow, 'jobs.*.steps')) {
    for (const step of itemsOf(steps)) {
      for (const string of candidatesIn(step).keys()) strings.add(string);
      const uses = textAt(step, 'uses') ?? '';
      const isPlain = uses.startsWith('actions/checkout@')
        ? !['path', 'repository', 'ref', 'submodules'].some((input) => get(step, 'with', input))
        : /^actions\/(?:setup-|cache[@/])/.test(uses);
      if (!isPlain) break;
    }
  }
  return strings;
}

function callsIn(workflow: Value, scope: Scope): PatternList[] {
  const certain = afterPlainCheckout(workflow);
  return [...candidatesIn(workflow)].flatMap(([string, isCondition]) =>
    hashFilesCalls(string.mapped(), isCondition).map((call): PatternList => {
      const followsLinks = call[0]?.source.text.toLowerCase() === '--follow-symbolic-links';
      const entries = call
        .slice(followsLinks ? 1 : 0)
        .flatMap((argument) => entriesIn(argument, scope.root));
      const tree = treeOf(skipping(['.git'], list(entries)), scope, followsLinks);
      // A call that is compared or serves as a condition asks whether a file exists.
      const asks = isCondition || /[=!]=|&&|\|\|/.test(string.text);
      return treeList('hashFiles()', entries, tree, {
        everything: '**',
        confidence: call.every(({ isString }) => isString) ? 'exact' : 'partial',
        ...(!asks && certain.has(string)
          ? {
              about: 'existing',
              ifEmpty: 'the hash is empty, and a cache key with it never changes',
            }
          : { about: 'any' }),
      });
    }),
  );
}

export const hashFilesTool = defineTool({
  name: 'GitHub’s `hashFiles()`',
  sources: [configFile(STEP_FILES)],
  dialects: { hashfiles: hashFilesFormat },

  // It has a `read` of its own because its patterns are no field: they are the arguments of calls,
  // which can stand in any string of the file.
  read(document) {
    const { config, view } = document;
    return { lists: callsIn(config!, { root: workspaceOf(document), view }) };
  },

  example: {
    'action.yml': "runs:\n  steps:\n    - if: >-\n        hashFiles('src/**', '!src/a.ts')\n",
  },
  manual: {
    fields: 'its arguments',
    checkedAgainst: '@actions/glob 0.7, 1,000 lists',
    differences: 'Computed arguments are not evaluated.',
  },
});
