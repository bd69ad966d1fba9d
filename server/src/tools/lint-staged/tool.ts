import { independentEntries, triedOn } from '#server/formats/picomatch-entry.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { entriesOf, quotingFindings } from '#server/hosts/fields.js';
import { readConfig, scriptNames, untilNearerConfig } from '#server/hosts/javascript/config-file.js';
import { walkRoot } from '#server/hosts/javascript/reach.js';
import { decidedBy } from '#server/hosts/javascript/verdicts.js';
import { fieldsOf } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import { parenthesesAsGroup } from '#server/rules/text/parentheses-as-group.js';
import { gitJudge } from '#server/selection/git.js';
import { UNDECIDED } from '#server/selection/list.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import { ANYTHING, builtPattern, exactly, SEPARATOR } from '#shared/dialects/built-nodes.js';
import { lintStaged } from '#shared/dialects/picomatch.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { namesBetween, parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const CONFIG_NAMES = new Set([
  '.lintstagedrc',
  '.lintstagedrc.json',
  '.lintstagedrc.yaml',
  '.lintstagedrc.yml',
  ...scriptNames('.lintstagedrc', 'lint-staged.config'),
]);

const NOTE = sentence(
  'The commands get only the files that are staged. Counted are those that could be: all that git does not ignore and no nearer lint-staged configuration takes.',
);

const format = defineFormat({
  ...independentEntries,
  dialect: lintStaged,
  effect: { verb: ['Runs its commands on'], state: 'checked before a commit' },
  adjust: (entry) => leadingOut(independentEntries.adjust(entry)),
});

/** A key is tried on the shortest way from the folder, so one that starts with `../` cannot come back down. */
function leadingOut(entry: Entry): Entry {
  const { source, base: folder } = entry;
  const start = /^(?:\.\.\/)*/.exec(source.text)![0].length;
  if (start === 0) return entry;
  let base = folder;
  for (let at = 0; at < start; at += '../'.length) base = parentOf(base);
  const outside = { ...entry, base, listFolder: folder, pattern: parse(source.text, lintStaged, { start, end: source.text.length }) };
  const back = builtPattern(outside.pattern, [exactly(namesBetween(base, folder)[0] ?? ''), SEPARATOR, ANYTHING]);
  return { ...outside, matchedAs: triedOn(outside, 'path'), except: [back] };
}

function stagedJudge(cursor: Cursor, git: FolderMatcher): FolderMatcher {
  return {
    file(name, kind) {
      const { last } = cursor.match(name);
      return git.file(name, kind)?.selected !== false ? undefined : last ? decidedBy(last) : UNDECIDED;
    },
    folder(child) {
      const inner = git.folder(child);
      return !inner || inner.subtreeVerdict?.selected ? undefined : stagedJudge(cursor.enter(child.name), inner);
    },
    isBoundary: () => git.isBoundary?.() ?? false,
  };
}

export const host: Host = {
  formats: { 'lint-staged': format },

  async read(file, view) {
    const folder = parentOf(file.path);
    const keys = fieldsOf(await readConfig(file, 'lint-staged'))
      .map(({ key }) => key)
      .filter(({ text }) => text !== '$schema');
    if (keys.length === 0) return { lists: [] };
    const entries = entriesOf(keys, format, folder);
    const root = walkRoot(folder, entries, view);
    const judge = async (): Promise<FolderMatcher> => {
      const staged = stagedJudge(matcherOf(entries).cursorAt(root), await gitJudge(view, root));
      return root === folder ? untilNearerConfig(staged, folder, 'lint-staged', CONFIG_NAMES, view) : staged;
    };
    return {
      lists: [{ title: 'lint-staged', entries, subject: { kind: 'tree', root, judge }, ownOrder: true, notes: [NOTE] }],
      findings: [...quotingFindings(keys), ...entries.flatMap((entry) => findingsOf([parenthesesAsGroup], entry))],
    };
  },
};
