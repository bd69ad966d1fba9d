// `include` and `exclude` of a package.
import { notEvaluated, wholeBase } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { gitignoreEntries } from '#server/hosts/config/gitignore-strings.js';
import { fieldsOf, get, scalarAt, select, stringsOf, textAt, type Value } from '#server/readers/value.js';
import { overriddenField } from '#server/rules/list/overridden-field.js';
import { findingsOf } from '#server/rules/rule.js';
import { settledJudge, simpleList, skipping } from '#server/selection/list.js';
import type { PatternList, Reading, Verdict } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { cargo } from '#shared/dialects/cargo.js';
import type { Effect, Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { joinPath, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { packageJudge } from './package-matcher.js';

const packs: Effect = { verb: ['Packages'], state: 'in the crate', participle: 'packaged' };
const omits: Effect = { verb: ['Leaves out of the crate'], state: 'left out of the crate', participle: 'left out' };
const TOP_TOO = sentence(
  'Cargo tries this on the package’s own folder too, so it also decides the files directly in it that no other entry matches.',
);
const UNREAD: Verdict = { selected: false, reason: 'decided by include' };

/** The ignore crate reads a lone `!` as everything, and drops a backslash before a final slash. */
function adjust(entry: Entry): Entry {
  const { text, start, end } = entry.pattern;
  if (text === '!') return wholeBase(entry);
  if (/^!?\/?(?:\*+\/)+$/.test(text)) return { ...entry, notes: [TOP_TOO] };
  return text.endsWith('\\/') ? { ...entry, pattern: parse(text, cargo, { start, end: end - 1 }) } : entry;
}

export const excludeFormat: ListFormat = {
  ...gitignoreFormat,
  dialect: cargo,
  reinclusion: true,
  effect: omits,
  negatedEffect: packs,
  adjust,
};
const includeFormat: ListFormat = { ...excludeFormat, role: 'selects', effect: packs, negatedEffect: omits };

function entriesIn(value: Value | undefined, format: ListFormat, root: string): Entry[] {
  return gitignoreEntries(
    stringsOf(value).map((string) => string.mapped()),
    format,
    root,
  );
}

function alwaysPackaged(table: Value | undefined, root: string, view: WorkspaceView): string[] {
  const readme =
    scalarAt(table, 'readme') ?? ['README.md', 'README.txt', 'README'].find((name) => view.kindOf(joinPath(root, name)) === 'file');
  const names = ['Cargo.toml', 'Cargo.lock', readme === true ? 'README.md' : readme, textAt(table, 'license-file')];
  return names.filter((name) => typeof name === 'string').map((name) => resolvePath(root, name));
}

/** Lists that members inherit are tried in each of those members. */
function sharedLists(manifest: Value, root: string): PatternList[] {
  return (
    [
      ['include', includeFormat],
      ['exclude', excludeFormat],
    ] as const
  ).flatMap(([key, format]) =>
    select(manifest, `workspace.package.${key}`).map(({ title, value }) => {
      const entries = entriesIn(value, format, root).map((entry) => notEvaluated(entry, 'It applies in each package that inherits it.'));
      return simpleList(title, entries, format, root);
    }),
  );
}

export function readPackage(manifest: Value, root: string, view: WorkspaceView): Required<Reading> {
  const table = get(manifest, 'package');
  const inherits = scalarAt(table, 'include', 'workspace') === true;
  const includes = inherits || stringsOf(get(table, 'include')).length > 0;
  const key = includes ? 'include' : 'exclude';
  const entries = entriesIn(get(table, key), includes ? includeFormat : excludeFormat, root);
  const lists = sharedLists(manifest, root);
  if (entries.length > 0) {
    const crate = { root, includes, entries, always: alwaysPackaged(table, root, view) };
    const tree = { root, followsLinks: true, judge: () => packageJudge(crate, view) };
    const outcome = { ...tree, title: 'Files in the crate', selected: includes, ships: true };
    lists.unshift({
      title: `package.${key}`,
      entries,
      subject: { kind: 'tree', ...tree },
      outcome,
      ownOrder: entries.some((entry) => entry.negated),
    });
  }

  const field = includes ? fieldsOf(table).find(({ key, value }) => key.text === 'exclude' && stringsOf(value).length > 0) : undefined;
  if (!field) return { lists, findings: [] };
  const unread = entriesIn(field.value, excludeFormat, root).map((entry) => ({ ...entry, quiet: true }));
  lists.push({
    title: 'package.exclude',
    entries: unread,
    subject: { kind: 'tree', root, judge: () => skipping(['.git', 'target'], settledJudge(UNREAD)) },
  });
  const advice = 'Move these patterns to the end of `include`, each with a `!` before it.';
  return { lists, findings: findingsOf([overriddenField], { tool: 'Cargo', field, by: 'include', severity: 'warning', advice }) };
}
