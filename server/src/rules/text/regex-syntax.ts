import type { Dialect } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';
import { patternOf } from '../files/rule-context.js';
import { replaceFix } from '../fixes.js';
import type { Report, Rule } from '../rule.js';
import { onUnmatched } from '../stages.js';

const SIGNS =
  /^\^(?=[\w.\\(])|\.\*(?=\\\.)|\$$(?<=(?:\\\.\w+|\)|\.\*)\$)|\\[dw](?=[+*{\\.-]|$)|(?<=\])\{\d+(?:,\d*)?\}/;

/** What a glob has in place of a regex's syntax. */
function asGlob(regex: string, { questionMark }: Dialect): string {
  const parts: Readonly<Record<string, string>> = {
    '\\.': '.',
    '\\d': '[0-9]',
    '\\w': '[a-zA-Z0-9]',
  };
  const glob = regex
    .replace(/^\^|\$$/g, '')
    .replace(/\\[.dw]|\.\*|(?<!\])\.\+/g, (part) => parts[part] ?? '*')
    .replace(/(\[[^[\]]+\])\{(\d)\}/g, (_, set: string, count: string) =>
      set.repeat(Number(count)),
    );
  return questionMark === 'quantifier' ? glob : glob.replaceAll(']+', ']*');
}

/** The first piece of a pattern that only a regex would have. */
export function signIn({ pattern, format }: Entry): string | undefined {
  const { text, start, end, dialect } = pattern;
  const written = text.slice(start, end);
  const sign = SIGNS.exec(written);
  // `a\.*` is a Windows path, and `[ab]{1,2}` a brace list where there are such.
  const isOther =
    sign !== null &&
    ((sign[0] === '.*' && written[sign.index - 1] === '\\') ||
      (sign[0].includes(',') && format.dialect.braces !== 'literal'));
  if (sign && !isOther) return sign[0];
  if (dialect.questionMark !== 'quantifier') return /(?<=\])\+(?!\+)/.exec(written)?.[0];
  return whyNotEvaluated(pattern) === undefined ? undefined : /\\\./.exec(written)?.[0];
}

export const regexSyntax: Rule<Entry> = {
  code: 'regex-syntax',
  evidence: 'misread',
  on: onUnmatched,
  description:
    'A glob is no regex: `^`, `$`, `+` and `{4}` are plain characters, `\\d` is no digit, and `.*` is a dot and then anything. That holds in lists of names too, such as Renovate’s packages, where a regex needs slashes around it. A workflow’s filters do have `+`, but one for branches or tags that holds `\\.` is reported never to start the workflow.',
  example: { '.gitignore': '.*\\.log$\n' },

  *check(entry) {
    const sign = signIn(entry);
    if (sign !== undefined) yield regexReport(entry, sign);
  },
};

export function regexReport(entry: Entry, sign: string): Report {
  const { dialect } = entry.pattern;
  const glob = asGlob(patternOf(entry), dialect);
  const meanings: Readonly<Record<string, string>> = {
    '.*': 'is a dot and then anything',
    '\\.': 'is not documented, and is reported to keep the workflow from starting',
  };
  const isPlain =
    !/[\\(){}|^$]/.test(glob) && (dialect.questionMark === 'quantifier' || !glob.includes('+'));
  return {
    span: entry.source.locate(entry.pattern),
    message: `${quote(entry.source.text)} looks like a regex, but ${dialect.tool} reads a glob, in which \`${sign}\` ${meanings[sign] ?? 'has no such meaning'}.`,
    fixes: isPlain ? [replaceFix(entry, entry.pattern, glob, `Write ${glob}`, 'guess')] : [],
  };
}
