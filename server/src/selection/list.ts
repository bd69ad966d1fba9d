// One list, whose entries combine as their format says.
import type { Cursor, EntrySet } from '#shared/matching/list-matcher.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { memoize } from '#shared/text/cache.js';
import { ancestorsOf } from '#shared/text/paths.js';
import type { Folder } from '../workspace/folder.js';
import { BaseMatcher, ConstantMatcher, type FolderMatcher } from './folder-matcher.js';
import { cursorIn, custom, type List, type Selection } from './selection.js';
import { sharedVerdictOf, verdictOf, type Verdict } from './verdict.js';

export type Combination = Pick<ListFormat, 'precedence' | 'reinclusion'>;

export function winnerOf(
  { entries, last }: EntrySet,
  { precedence }: Pick<ListFormat, 'precedence'>,
): Entry | undefined {
  return (precedence === 'negation' && entries.findLast((entry) => entry.negated)) || last;
}

interface Rules extends Combination {
  readonly verdictOf: (decider: Entry | undefined) => Verdict;
}

class ListFolderMatcher extends BaseMatcher {
  constructor(
    private readonly rules: Rules,
    private readonly cursor: Cursor,
    /**
     * Follows the exceptions alone, so that an excluded folder which none of them can reach is
     * settled unread.
     */
    private readonly exceptions: Cursor | undefined,
    /** Where the nearest match wins, the entry that decides this folder. */
    private readonly nearest: Entry | undefined,
  ) {
    super();
  }

  override get subtreeVerdict(): Verdict | undefined {
    const { cursor, exceptions, rules } = this;
    if (cursor.dead) return this.file('');
    const covering = exceptions?.dead
      ? (this.nearest ?? winnerOf(cursor.covering, rules))
      : undefined;
    return covering?.negated === false ? rules.verdictOf(covering) : undefined;
  }

  file(name: string): Verdict {
    const { cursor, rules } = this;
    const set = rules.reinclusion && !this.nearest ? cursor.reach(name) : cursor.match(name);
    return rules.verdictOf(winnerOf(set, rules) ?? this.nearest);
  }

  folder({ name }: Folder): FolderMatcher {
    const { rules } = this;
    const cursor = this.cursor.enter(name);
    const winner = rules.reinclusion ? undefined : winnerOf(cursor.own, rules);
    if (winner?.covers && !winner.negated) return new ConstantMatcher(rules.verdictOf(winner));
    const nearest =
      rules.precedence === 'nearest' ? (cursor.own.covering.last ?? this.nearest) : undefined;
    return new ListFolderMatcher(rules, cursor, this.exceptions?.enter(name), nearest);
  }
}

/** The entry that decides a folder, where the nearest match wins. */
function nearestAt(entries: List, folder: string): Entry | undefined {
  const matcher = matcherOf(entries);
  return ancestorsOf(folder)
    .map((above) => matcher.cursorAt(above).own.covering.last)
    .find(Boolean);
}

const exceptionsOf = memoize((entries: List) => entries.filter(({ negated }) => negated));

function listWith(
  entries: List,
  verdictOf: Rules['verdictOf'],
  changes?: Partial<Combination>,
): Selection {
  const format = { ...entries[0]?.format, ...changes };
  const { precedence = 'last', reinclusion = true, role, covers } = format;
  const excludesFolders = role === 'ignores' && reinclusion && covers;
  return custom(
    async (scope) => {
      const exceptions = excludesFolders ? await cursorIn(exceptionsOf(entries), scope) : undefined;
      return new ListFolderMatcher(
        { precedence, reinclusion, verdictOf },
        await cursorIn(entries, scope),
        exceptions,
        precedence === 'nearest' ? nearestAt(entries, scope.root) : undefined,
      );
    },
    [entries],
  );
}

/**
 * The files that a list selects. One entry has the last word on each. `changes` are for a tool that
 * does not always combine the entries as their format says.
 */
export function list(entries: List, changes?: Partial<Combination>): Selection {
  return listWith(entries, verdictOf, changes);
}

/**
 * The same files, for a list in which any match is enough, so that no entry is said to be overruled
 * by one that agrees.
 */
export function anyMatch(entries: List): Selection {
  return listWith(entries, sharedVerdictOf);
}
