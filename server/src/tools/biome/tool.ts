import { parsedFrom, wholeBase } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { combined, unlessHidden } from '#server/hosts/config/judges.js';
import { entriesOf } from '#server/hosts/fields.js';
import { readJson } from '#server/readers/json.js';
import { get, scalarAt, select, stringsOf } from '#server/readers/value.js';
import { onlyNegations } from '#server/rules/list/only-negations.js';
import { findingsOf } from '#server/rules/rule.js';
import { gitJudge } from '#server/selection/git.js';
import { settledJudge, skipping, UNDECIDED, verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Host, PatternList, Verdict } from '#server/selection/pattern-list.js';
import { biome } from '#shared/dialects/biome.js';
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';

const FORCED = sentence('With `!!`, Biome does not index these files either, so other files get no types or imports from them.');
const LANGUAGES = sentence('The count is of all files. Biome works only on those in a language that it knows.');
const EXTENDED = sentence('Entries from `extends` are not taken into account.');
const NOT_INCLUDED: Verdict = { selected: false, reason: 'not in files.includes' };

/** `prunes` says whether a negated entry that matches a folder keeps Biome out of it. */
function includesFormat(verb: string, participle: string, prunes: boolean): ListFormat {
  const format = defineFormat({
    dialect: biome,
    role: 'selects',
    negation: 'first',
    dotSegments: 'leading',
    effect: { verb: [verb], state: `${participle} by Biome`, participle },
    negatedEffect: { verb: ['Leaves out'], state: `not ${participle} by Biome`, participle: 'left out' },
  });
  // Biome drops a `./` before it looks for a `!`, and not after.
  const negatedFormat: ListFormat = { ...format, dotSegments: 'literal' };
  const adjust = (read: Entry): Entry => {
    const forced = read.source.text.startsWith('!!');
    const entry = read.negated
      ? { ...parsedFrom(read, forced ? 2 : 1), format: negatedFormat, covers: prunes, notes: forced ? [FORCED] : [] }
      : read;
    return entry.source.text.slice(entry.pattern.start) === '**/' ? wholeBase(entry) : entry;
  };
  return { ...format, adjust };
}

const filesFormat = includesFormat('Lets Biome work on', 'taken in', true);
const overrideFormat = includesFormat('Applies this override to', 'given an override', false);

const FIELDS: readonly (readonly [string, ListFormat])[] = [
  ['files.includes', filesFormat],
  ['linter.includes', includesFormat('Lints', 'linted', true)],
  ['formatter.includes', includesFormat('Formats', 'formatted', true)],
  ['assist.includes', includesFormat('Runs assist actions on', 'assisted', true)],
  ['overrides.*.includes', overrideFormat],
];

/** The last entry that matches a path decides, for a folder as for a file. Only leaving a folder out reaches its contents. */
function includesJudge(cursor: Cursor): FolderMatcher {
  return {
    subtreeVerdict: cursor.dead ? UNDECIDED : undefined,
    file: (name) => verdictOf(cursor.match(name).last),
    folder({ name }) {
      const inner = cursor.enter(name);
      return inner.own.last?.covers ? settledJudge(verdictOf(inner.own.last)) : includesJudge(inner);
    },
  };
}

/** The project's own folder is tried too, as an empty path, which `!*` and `!**` match. */
function topJudge(entries: readonly Entry[], root: string): FolderMatcher {
  const cursor = matcherOf(entries).cursorAt(root);
  const decider = cursor.match('').last;
  return decider?.covers ? settledJudge(verdictOf(decider)) : includesJudge(cursor);
}

export const host: Host = {
  formats: { biome: filesFormat },

  read(file, view) {
    const config = readJson(file);
    const root = parentOf(file.path);
    const extended = stringsOf(get(config, 'extends')).length > 0;
    const usesGit = scalarAt(config, 'vcs', 'enabled') === true && scalarAt(config, 'vcs', 'useIgnoreFile') === true;
    const found = FIELDS.flatMap(([path, format]) =>
      select(config, path).map(({ title, value }) => ({ title, entries: entriesOf(stringsOf(value), format, root) })),
    );
    const files = found.find(({ title }) => title === 'files.includes')?.entries;
    const narrow = (own: Verdict, outer: Verdict): Verdict =>
      !own.selected || outer.selected ? own : outer.decider ? outer : extended ? own : NOT_INCLUDED;

    const lists = found.map(({ title, entries }): PatternList => {
      async function judge(): Promise<FolderMatcher> {
        const own = files && files !== entries ? combined(topJudge(entries, root), topJudge(files, root), narrow) : topJudge(entries, root);
        return skipping(['.git', 'node_modules'], unlessHidden(own, usesGit ? await gitJudge(view, root) : undefined));
      }
      // An entry after a negated one can open a folder again, which no format can say.
      const ownOrder = extended || entries.some((entry, index) => !entry.negated && entries[index - 1]?.negated);
      return { title, entries, ownOrder, subject: { kind: 'tree', root, judge }, notes: extended ? [LANGUAGES, EXTENDED] : [LANGUAGES] };
    });
    return { lists, findings: extended ? [] : found.flatMap(({ entries }) => findingsOf([onlyNegations], { entries, everything: '**' })) };
  },
};
