import type { MatchSet } from '#server/scan/match-set.js';
import { isOfFolders, type PatternList } from '#server/selection/pattern-list.js';
import type { Removal } from '#server/workspace/git/history.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import { likelyPath } from '#shared/matching/sample-path.js';
import type { Entry } from '#shared/syntax/entry.js';
import { literalText } from '#shared/syntax/tree.js';
import { memoize } from '#shared/text/cache.js';
import { ancestorsOf, isWithin, nameOf, parentOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { removal } from '../order/other-entry.js';
import { onFiles } from '../stages.js';
import { namedPaths, spelledPaths } from './retarget.js';
import {
  describeCommit,
  describePaths,
  isExclusion,
  isSelection,
  mayComeLater,
  namesPath,
  type FilesRule,
  type RuleContext,
} from './rule-context.js';

export const matchesNothing: FilesRule = {
  code: 'matches-nothing',
  evidence: 'unmatched',
  on: onFiles,
  forRegexes: true,
  tools: 'lists that select files which are already there, such as tsconfig’s `include`',
  description:
    'An entry or one of its alternatives selects files and matches none, and no file shows that it was meant otherwise. That is a note if the [history](evidence.md#history) shows that its files were deleted, and otherwise a hint. It is not reported when it points at something that git ignores, which may not be built yet, or into an empty folder, which may be a submodule. Nor is `*.tsx` beside a `*.ts` that matches, or an entry in a fixture, a template or an installed package. An ignore rule that matches nothing is normal.',
  example: {
    'tsconfig.json': '{\n  "include": [\n    "test",\n    "src"\n  ]\n}\n',
    'src/a.ts': '',
  },

  // Some tools' counts leave out what git ignores.
  seesAllFiles(context) {
    const { entry, list, empty } = context;
    if (!empty || hasKin(context)) return false;
    return (isSelection(entry) && list.about === 'existing') || lastMatch(context) !== undefined;
  },

  *check(context) {
    const { entry, list, hits } = context;
    if (
      hits.some((path) => context.isGitIgnored(path)) ||
      mayComeLater(context) ||
      isForOutput(context)
    )
      return;
    const noun = isOfFolders(list.subject) ? 'folder that it could use' : 'file';
    const last = lastMatch(context);
    const since = last
      ? ` It matched ${describePaths(entry, [last.path])} until ${describeCommit(last.commit)}.`
      : '';
    yield {
      evidence: last && 'suspect',
      span: entry.span,
      message: `${quote(entry.source.text)} matches no ${noun}.${since}`,
      fixes: [removal(entry)],
    };
  },
};

/** For a selection of certain files, which a commit took away, the last that it matched. */
function lastMatch({ entry, list, departure, view }: RuleContext): Removal | undefined {
  const last =
    departure && (departure.deleted || departure.moves.files.size > 0) ? departure.last : undefined;
  if (
    !last ||
    list.about === 'built' ||
    isExclusion(entry) ||
    entry.negated ||
    entry.format.role === 'ignores'
  )
    return undefined;
  // A command's test may be negated, as with find's `-not`.
  if (entry.noSafeFixes && list.subject.kind === 'tree') return undefined;
  // A name at any depth is not for the one that happened to lie far down.
  if (entry.floating && parentOf(last.path) !== entry.base) return undefined;
  const namesWhatIsGone = ancestorsOf(last.path).some(
    (path) => isWithin(entry.base, path) && namesPath(entry, path) && !view.kindOf(path),
  );
  // `docs/**/*.png` is for whatever images may come, and `man/git-*.ronn` is for certain files.
  const isNarrow = namedPaths(entry).length > 0 && !entry.source.text.includes('**');
  return namesWhatIsGone || isNarrow ? last : undefined;
}

/** Whether it can match in a folder that another entry names, and that is not built yet. */
function isForOutput(context: RuleContext): boolean {
  const { entry, list } = context;
  const name = nameOf(likelyPath(entry));
  const matcher = matcherOf([entry]);
  return unbuiltFolders(list)(context).some((folder) => matcher.cursorAt(folder).reach(name).last);
}

const unbuiltFolders = memoize(({ entries }: PatternList) => {
  let folders: string[] | undefined;
  return (context: RuleContext) =>
    (folders ??= [...new Set(entries.flatMap(spelledPaths))].filter(
      (path) => !context.view.kindOf(path) && context.isGitIgnored(path, true),
    ));
});

function stemOf({ source }: Entry): string | undefined {
  return /^(?:\.\/)?(?:\*\*\/)?(.*\*)\.[\w.]+$/.exec(source.text)?.[1];
}

const matchingStems = memoize(
  ({ marks }: MatchSet) =>
    new Set(Array.from(new Set(marks.flatMap(({ entries }) => entries)), stemOf)),
);

/** `*.tsx` beside a `*.ts` that matches is provision for files to come. */
export function hasKin({ entry, matchSet }: RuleContext): boolean {
  // So is a `{ts,tsx}` that has no slash in or after it, unless it spells a whole name out.
  const { partOf, source, pattern } = entry;
  if (partOf && !source.text.includes('/', partOf.choice.start))
    return literalText(pattern.nodes) === undefined || source.text[partOf.choice.start - 1] === '.';
  const stem = stemOf(entry);
  return stem !== undefined && matchingStems(matchSet).has(stem);
}
