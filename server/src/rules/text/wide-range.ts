import { git } from '#shared/dialects/git.js';
import { ASCII, asciiMembers } from '#shared/explain/spellings.js';
import { vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { bracketsOf, isRegex, type Bracket, type Member } from '#shared/syntax/tree.js';
import { quote } from '#shared/text/phrase.js';
import { replaceFix } from '../fixes.js';
import { regexBrackets } from '../regex/regex-brackets.js';
import type { Fix, Report, Rule } from '../rule.js';
import { onEntry } from '../stages.js';

type Range = Member & { kind: 'range' };

const ROWS = ['0123456789', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz'];
/** Ranges over whole blocks of ASCII, such as `!-~` and `:-@`, are written on purpose. */
const WHOLE_BLOCKS = /^[ !:[{][/@`~]$/;

/** A regex's set goes by code points, and can match a slash. */
const AS_REGEX = vary(git, { brackets: { matchesSlash: true } });

function rowOf(character: string): string | undefined {
  return ROWS.find((row) => row.includes(character));
}

export const wideRange: Rule<Entry> = {
  code: 'wide-range',
  evidence: 'text',
  on: onEntry,
  forRegexes: true,
  description:
    'A range takes in every character whose code lies between its ends. So `[A-z]` also holds six punctuation marks, and `[+-9]` runs across `/`, which most tools never match in brackets. That is information. It is a warning where a hyphen between two marks was meant as a member, as in `[.-_]`, which matches digits and capitals but no hyphen. Whole blocks such as `[!-~]` are left alone.',
  example: { '.gitignore': 'core[.-_]dump\n' },
  *check(entry) {
    const { text, problems } = entry.pattern;
    // Other rules report a reversed range and a written slash.
    if (!text.includes('-') || problems.length > 0) return;
    for (const bracket of [...bracketsOf(entry.pattern), ...regexBrackets(entry.pattern)]) {
      const range = bracket.members.find((member, at): member is Range => {
        return member.kind === 'range' && isMixed(member) && !isInWord(bracket, at);
      });
      const report = range && reportOn(entry, bracket, range);
      if (!report) continue;
      yield report;
      return;
    }
  },
};

function isMixed({ from, to }: Range): boolean {
  if (!ASCII.includes(from) || !ASCII.includes(to) || WHOLE_BLOCKS.test(from + to)) return false;
  return rowOf(from) === undefined || rowOf(from) !== rowOf(to);
}

/** `[step2-id]` is a name in brackets, as web frameworks have them, and no slip in a range. */
function isInWord({ members }: Bracket, at: number): boolean {
  const isLetter = (member: Member | undefined): boolean =>
    member?.kind === 'character' && /[a-z]/i.test(member.text);
  return isLetter(members[at - 1]) && isLetter(members[at + 1]);
}

function reportOn(entry: Entry, bracket: Bracket, range: Range): Report | undefined {
  const { dialect, text } = entry.pattern;
  const { from, to } = range;
  const membersOf = (members: readonly Member[]): string[] =>
    asciiMembers(
      { ...bracket, negation: undefined, members },
      isRegex(entry.pattern) ? AS_REGEX : dialect,
    );
  const taken = membersOf([range]);
  const expected = (rowOf(from) ?? from) + (rowOf(to) ?? to);
  const extras = taken.filter((character) => !expected.includes(character));
  const skipsSlash = from < '/' && to > '/' && !taken.includes('/');
  if (extras.length === 0 && !skipsSlash) return undefined;

  const isHyphenMeant = !rowOf(from) && !rowOf(to) && from !== '-';
  const lacksHyphen = isHyphenMeant && !membersOf(bracket.members).includes('-');
  const clauses = [
    extras.length > 0 && `also takes in ${listed(extras)}`,
    skipsSlash && `runs across \`/\`, which ${dialect.tool} never matches in brackets`,
  ];
  const hyphen = lacksHyphen ? ' It does not hold `-` itself.' : '';
  return {
    evidence: lacksHyphen && extras.some(rowOf) ? 'text' : 'odd',
    span: entry.source.locate(range),
    message: `The range ${quote(text.slice(range.start, range.end))} ${clauses.filter(Boolean).join(', and ')}.${hyphen}`,
    fixes: [narrowed(entry, bracket, range)],
  };
}

/** Whole rows are given by their ends, so that the odd members stand out. */
function listed(characters: readonly string[]): string {
  const folded = ROWS.reduce(
    (all, row) => all.replace(row, `${row[0]!}…${row.at(-1)!}`),
    characters.join(''),
  );
  return quote(folded.match(/.….|./g)!.join(' '));
}

function narrowed(entry: Entry, bracket: Bracket, range: Range): Fix | undefined {
  const { from, to } = range;
  const [first, last] = [rowOf(from), rowOf(to)];
  if (first && last) {
    const ranges = `${from}-${first.at(-1)!}${last[0]!}-${to}`;
    return replaceFix(entry, range, ranges, `Write ${ranges}`, 'guess');
  }
  const span = { start: range.start, end: bracket.end - 1 };
  const rest = entry.pattern.text.slice(range.end, span.end);
  if (/[[\]\\]/.test(from + to + rest) || rest.startsWith('-')) return undefined;
  // `+-9` is most likely a sign or a digit.
  const members = `${from === '-' ? '' : from}${to === '9' ? '0-9' : to}${rest.replace(/-$/, '')}-`;
  return replaceFix(
    entry,
    span,
    members,
    'Move the hyphen to the end, where it is a member',
    'guess',
  );
}
