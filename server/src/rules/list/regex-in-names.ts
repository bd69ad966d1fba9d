// A regex in a list of packages, branches or other names, where no file can show the mistake.
import type { PatternList } from '#server/selection/pattern-list.js';
import { nodeTest } from '#shared/matching/compile.js';
import type { Entry } from '#shared/syntax/entry.js';
import { patternOf } from '../files/rule-context.js';
import type { Rule } from '../rule.js';
import { onList } from '../stages.js';
import { regexReport, regexSyntax, signIn } from '../text/regex-syntax.js';

/**
 * No name has a dot at its start or right after a separator, as `acme/.*` and `eslint-.+` ask.
 * `org.example.*` is a sound glob.
 */
const DOT_STARTS_WORD = /(?<=^|[/_-])\.[*+]/;
/** `^@types/` and `react$`. A version range such as `^1.2` is no regex. */
const ANCHOR = /^\^(?=[a-z@(])|(?<=[\w)*])\$$/i;

function dotSignIn(entry: Entry): string | undefined {
  return DOT_STARTS_WORD.exec(patternOf(entry))?.[0];
}

function signAmongStrings(entry: Entry): string | undefined {
  const text = patternOf(entry);
  return (
    dotSignIn(entry) ?? ANCHOR.exec(text)?.[0] ?? (/^\^\d/.test(text) ? undefined : signIn(entry))
  );
}

export const regexInNames: Rule<PatternList> = {
  ...regexSyntax,
  evidence: 'text',
  on: onList,
  *check({ subject, entries }) {
    if (subject.kind !== 'strings' && subject.kind !== 'names') return;
    for (const entry of entries) {
      if (entry.confidence === 'doubtful') continue;
      // Where the names are known, the general rule looks for the other signs.
      const sign = subject.kind === 'names' ? dotSignIn(entry) : signAmongStrings(entry);
      if (sign === undefined) continue;
      const { nodes, dialect } = entry.pattern;
      if (subject.kind === 'strings' || !subject.names.some(nodeTest(nodes, dialect)))
        yield regexReport(entry, sign);
    }
  },
};
