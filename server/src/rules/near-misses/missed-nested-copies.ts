import { installFolderOf, isInstallFolder } from '#server/scan/well-known.js';
import type { ExpectedFile } from '#server/selection/pattern-list.js';
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { stillToCome } from '../contradictions/leak.js';
import { describePaths, isExclusion, patternOf } from '../files/rule-context.js';
import { replaceFix } from '../fixes.js';
import { observationOf, type Observation } from '../rule.js';
import { nearMissRule } from './correction.js';
import { atAnyDepth, bodyOf, isAnchoredOnPurpose, rewritten } from './variations.js';

/** The name that an exclusion matches at the top only, where git would match it at any depth. */
function topOnlyName(entry: Entry): string | undefined {
  if (entry.floating || !isExclusion(entry) || isAnchoredOnPurpose(entry)) return undefined;
  return /^(?!\*+(?:\/|$))([^/]+)(?:\/|\/\*\*|\/\*\*\/\*)?$/.exec(patternOf(entry))?.[1];
}

function causeFor({ pattern }: Entry): string {
  return `unlike git, ${pattern.dialect.tool} matches this at the top only`;
}

export const missedNestedCopies = nearMissRule({
  code: 'missed-nested-copies',
  description:
    'In git a bare name matches at any depth. In this list it matches at the top only, and there are copies further down that git ignores or that hold installed packages. Copies that are not here yet, such as the `node_modules` of a nested `package.json`, get a note.',
  tools: 'exclusions that start at the top, such as Docker’s, ESLint’s and TypeScript’s',
  example: { '.dockerignore': 'node_modules\n', 'ui/node_modules/b.js': '' },

  *corrections(context) {
    const { entry, list, empty } = context;
    const name = topOnlyName(entry);
    if (name === undefined) return;
    const text = atAnyDepth(entry)?.source.text;
    if (text === undefined) return;
    const root = entry.base;
    const isOwn = (path: string): boolean =>
      isInstallFolder(name) || installFolderOf(root, path) === undefined;
    // Where the name does its work at the top, only a file that leaves the machine outweighs that.
    const followsGit = empty || list.outcome?.use === 'ship';
    yield {
      meant: rewritten(entry, `*/**/${bodyOf(entry)}`),
      cause: causeFor(entry),
      text: () => text,
      shows: (path) =>
        isOwn(path) &&
        !context.isTracked(path) &&
        (isInstallFolder(name) || (followsGit && context.isGitIgnored(path))),
    };
  },
});

/** The first of some entries that would leave an expected file out, if that were at the top. */
export function topOnlyLineFor(
  entries: readonly Entry[],
  { path, holds }: ExpectedFile,
): Entry | undefined {
  const base = entries[0]?.base;
  if (base === undefined || parentOf(path) === base) return undefined;
  const top = matcherOf(entries).cursorAt(base);
  const reaching = holds
    ? top.enter(nameOf(path)).reach(holds[0]!.split('/')[0]!)
    : top.reach(nameOf(path));
  return reaching.entries.find((entry) => topOnlyName(entry) !== undefined && atAnyDepth(entry));
}

/** The rule's observation for copies that are still to come. */
export function missedLater(entry: Entry, missed: readonly ExpectedFile[]): Observation {
  const { text } = atAnyDepth(entry)!.source;
  const paths = missed.map(({ path }) => path);
  const later = stillToCome(paths.length, describePaths(entry, [missed[0]!.source]));
  return observationOf(missedNestedCopies, {
    evidence: 'suspect',
    span: entry.span,
    paths,
    message: `${quote(entry.source.text)} misses ${describePaths(entry, paths)}: ${causeFor(entry)}. ${later} Write ${quote(text)}.`,
    fixes: [replaceFix(entry, undefined, text, `Write ${text}`, 'guess')],
  });
}
