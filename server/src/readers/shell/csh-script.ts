// Finds the words of a csh script. csh has no grammar to speak of: it splits each line into words
// and looks at the first.
import type { Work } from '#shared/text/work.js';
import { oversizedRuns, type Run, type Script, type ScriptWord, type Use } from './script-word.js';

/** A `{` or `[` that is left open is an error to csh, and takes the rest of its line. */
const VARIABLE = String.raw`\$(?:\{[^}\n]*\}?|[?#%]?\w+(?:\[[^\]\n]*\]?)?(?::[a-z]+)*|[?#*<$!])|\`[^\`\n]*\``;
const RUN = new RegExp(
  String.raw`(?<variable>${VARIABLE})|(?<quote>['"])(?<inside>(?:\\\n|(?!\k<quote>).)*)\k<quote>?|(?:\\.|[^\s;&|<>()'"$\`#\\])+|[$\`]`,
  'y',
);
const BETWEEN = /(?<blank>[ \t\r]+|\\\r?\n|#.*)|<<|>>?&?!?|&&?|\|[|&]?|[;<()]|[^]/y;

type Token = ScriptWord | string;

function* readWord(text: string, start: number): Work<ScriptWord | undefined> {
  const runs: Run[] = [];
  let end = start;
  for (;;) {
    yield;
    RUN.lastIndex = end;
    const found = RUN.exec(text);
    if (!found)
      return end > start
        ? { start, end, runs: oversizedRuns(text, { start, end }) ?? runs }
        : undefined;
    const { variable, quote, inside = '' } = found.groups!;
    const substitutes = variable !== undefined || (quote === '"' && /[$`]/.test(inside));
    runs.push(
      quote && !substitutes
        ? { kind: 'quoted', start: end + 1, end: end + 1 + inside.length }
        : { kind: substitutes ? 'variable' : 'bare', start: end, end: RUN.lastIndex },
    );
    end = RUN.lastIndex;
  }
}

/**
 * The tokens of the line at `start`, without its comment, and where the next line starts, past any
 * here-document.
 */
function* readLine(text: string, start: number): Work<{ tokens: Token[]; next: number }> {
  const tokens: Token[] = [];
  let at = start;
  while (at < text.length && text[at] !== '\n') {
    const word = yield* readWord(text, at);
    BETWEEN.lastIndex = at;
    const between = word ? undefined : BETWEEN.exec(text)!;
    at = word?.end ?? BETWEEN.lastIndex;
    if (between?.groups!.blank === undefined) tokens.push(word ?? between![0]);
  }
  const marker = tokens.includes('<<') ? tokens[tokens.indexOf('<<') + 1] : undefined;
  if (!isWord(marker)) return { tokens, next: at + 1 };
  const closing = text.indexOf(`\n${text.slice(marker.start, marker.end)}\n`, at);
  return { tokens, next: closing < 0 ? text.length : closing + marker.end - marker.start + 2 };
}

function isWord(token: Token | undefined): token is ScriptWord {
  return typeof token === 'object';
}

export function* readCshScript(text: string): Work<Script> {
  const uses: Use[] = [];
  const spelling = (token: Token | undefined): string =>
    isWord(token) ? text.slice(token.start, token.end) : (token ?? '');
  const switches: { words: ScriptWord[]; entered: true }[][] = [];

  for (let start = 0; start < text.length;) {
    yield;
    const line = yield* readLine(text, start);
    start = line.next;
    let { tokens } = line;
    if (spelling(tokens[0]) === 'else') tokens = tokens.slice(1);
    const keyword = spelling(tokens[0]);
    if (keyword === 'if' || keyword === 'while') {
      let depth = 0;
      const close = tokens.findIndex(
        (token) => (depth += Number(token === '(') - Number(token === ')')) === 0 && token === ')',
      );
      const expression = close < 0 ? tokens : tokens.slice(0, close);
      uses.push({
        kind: 'test',
        words: expression
          .filter((_, at) => ['=~', '!~'].includes(spelling(expression[at - 1])))
          .filter(isWord),
      });
      tokens = close < 0 ? [] : tokens.slice(close + 1);
    } else if (keyword === 'switch') switches.push([]);
    else if (keyword === 'endsw') uses.push({ kind: 'case', arms: switches.pop() ?? [] });
    else if (keyword === 'case' && isWord(tokens[1]))
      switches.at(-1)?.push({ words: [withoutColon(tokens[1], text)], entered: true });
    if (!['switch', 'case'].includes(keyword))
      for (const use of commandsOf(tokens, spelling)) uses.push(use);
  }
  return {
    uses: [...uses, ...switches.map((arms): Use => ({ kind: 'case', arms }))],
    doubtfulFrom: Infinity,
  };
}

function withoutColon(word: ScriptWord, text: string): ScriptWord {
  const end = text[word.end - 1] === ':' ? word.end - 1 : word.end;
  return {
    start: word.start,
    end,
    runs: word.runs.map((run) => ({ ...run, end: Math.min(run.end, end) })),
  };
}

function commandsOf(
  tokens: readonly Token[],
  spelling: (token: Token | undefined) => string,
): Use[] {
  if (spelling(tokens[0]).startsWith('@')) return [];
  const commands: Token[][] = [[]];
  for (const token of tokens) {
    if (!isWord(token) && /^[;&|]/.test(token)) commands.push([]);
    else commands.at(-1)!.push(token);
  }
  return commands.flatMap((command): Use[] => {
    const name = spelling(command[0]);
    const list = command.includes('(') ? command.slice(command.indexOf('(')).filter(isWord) : [];
    if (name === 'foreach') return [{ kind: 'list', words: list }];
    // The other words of `set` are assignments and options, and those of `unset` and `alias` name
    // no files.
    const words = command.filter(isWord);
    if (name === 'set' || name === 'unset')
      return [
        { kind: 'command', words: words.filter((word) => /^\w+$/.test(spelling(word))) },
        { kind: 'list', words: list },
      ];
    return words.length === 0 || /^(?:un)?(?:alias|complete|setenv)$/.test(name)
      ? []
      : [{ kind: 'command', words }];
  });
}
