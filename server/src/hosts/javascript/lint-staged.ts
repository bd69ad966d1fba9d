import { ANYTHING, builtPattern, exactly, SEPARATOR } from '../../../../shared/src/dialects/built-nodes.js';
import { lintStaged } from '../../../../shared/src/dialects/picomatch.js';
import { sentence } from '../../../../shared/src/explain/phrase.js';
import { matcherOf, type Cursor } from '../../../../shared/src/matching/list-matcher.js';
import { namesBetween, parentOf } from '../../../../shared/src/paths.js';
import { findingsOf } from '../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import { parse } from '../../../../shared/src/syntax/parse.js';
import { entriesOf, quotingFindings } from '../fields.js';
import { gitJudge } from '../git/ignore-judge.js';
import type { Host, Judge } from '../host.js';
import { UNDECIDED } from '../list-judge.js';
import { defineFormat } from '../read-entry.js';
import { fieldsOf } from '../readers/value.js';
import { readConfig, scriptNames, untilNearerConfig } from './config-file.js';
import { independentEntries, triedOn } from './picomatch-entry.js';
import { walkRoot } from './reach.js';
import { parenthesesAsGroup } from './rules/parentheses-as-group.js';
import { decidedBy } from './verdicts.js';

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

function stagedJudge(cursor: Cursor, git: Judge): Judge {
  return {
    file(name, kind) {
      const { last } = cursor.match(name);
      return git.file(name, kind)?.selected !== false ? undefined : last ? decidedBy(last) : UNDECIDED;
    },
    folder(child) {
      const inner = git.folder(child);
      return !inner || inner.settled?.selected ? undefined : stagedJudge(cursor.enter(child.name), inner);
    },
    sealed: () => git.sealed?.() ?? false,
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
    const judge = async (): Promise<Judge> => {
      const staged = stagedJudge(matcherOf(entries).cursorAt(root), await gitJudge(view, root));
      return root === folder ? untilNearerConfig(staged, folder, 'lint-staged', CONFIG_NAMES, view) : staged;
    };
    return {
      lists: [{ title: 'lint-staged', entries, subject: { kind: 'tree', root, judge }, ownOrder: true, notes: [NOTE] }],
      findings: [...quotingFindings(keys), ...entries.flatMap((entry) => findingsOf([parenthesesAsGroup], entry))],
    };
  },
};
