// Finds the words of a script of the sh family. The parser is one for bash, whose grammar holds
// that of sh.
import type { Work } from '#shared/text/work.js';
import { forEachChild, parse, type SyntaxNode, type Word, type WordPart } from 'unbash';
import { oversizedRuns, type Run, type Script, type ScriptWord, type Use } from './script-word.js';

/**
 * Hides zsh's `(a|b)`, `*(.)` and `<1-9>` from the parser, which would take them for other syntax.
 */
function maskZsh(text: string): string {
  const hide = (syntax: string): string => syntax.replace(/[()|<>]/g, '%');
  return text.replace(
    /<\d*-\d*>|(?<=[^\s$=<>(;|&"'`{])\([^()\s'"]+\)|(?<= )\([^()\s'"|]*\|[^()\s'"]*\)(?=[^\s;&|)<>])/g,
    hide,
  );
}

function runsOf(start: number, end: number, parts: readonly WordPart[] | undefined): Run[] {
  const runs: Run[] = [];
  let at = start;
  for (const part of parts ?? []) {
    if (part.pos > at) runs.push({ kind: 'bare', start: at, end: part.pos });
    for (const run of partRuns(part)) runs.push(run);
    at = part.end;
  }
  return at < end ? [...runs, { kind: 'bare', start: at, end }] : runs;
}

function partRuns(part: WordPart): Run[] {
  const span = { start: part.pos, end: part.end };
  switch (part.type) {
    case 'Literal':
      return [{ kind: 'bare', ...span }];
    case 'Glob':
    case 'ExtendedGlob':
    case 'BraceExpansion':
      return runsOf(part.pos, part.end, part.parts);
    case 'SingleQuoted':
      return [{ kind: 'quoted', start: part.pos + 1, end: Math.max(part.pos + 1, part.end - 1) }];
    case 'DoubleQuoted':
      return part.parts.map((inner) => ({
        kind: inner.type === 'Literal' ? 'quoted' : 'variable',
        start: inner.pos,
        end: inner.end,
        escapes: '$`"\\\n',
      }));
    default:
      return [{ kind: 'variable', ...span }];
  }
}

/** The parser takes a word apart only when asked, and most words are never looked at. */
class LazyWord implements ScriptWord {
  readonly start: number;
  readonly end: number;
  private known: Run[] | undefined = undefined;

  constructor(
    private readonly word: Word,
    private readonly text: string,
  ) {
    this.start = word.pos;
    this.end = word.end;
  }

  get runs(): readonly Run[] {
    return (this.known ??=
      oversizedRuns(this.text, this) ?? runsOf(this.start, this.end, this.word.parts));
  }
}

function useOf(node: SyntaxNode, source: string): Use | undefined {
  const wordOf = (word: Word): ScriptWord => new LazyWord(word, source);
  switch (node.type) {
    case 'Command':
      if (!node.name) return undefined;
      return {
        kind: 'command',
        words: [node.name, ...node.args.filter((argument) => argument.type === 'Word')].map(wordOf),
      };
    case 'For':
    case 'Select':
      return { kind: 'list', words: (node.wordlist ?? []).map(wordOf), loops: true };
    case 'ParameterExpansion': {
      const { operation, parameter: variable } = node;
      if (operation?.type !== 'Remove' && operation?.type !== 'Replace') return undefined;
      const word = wordOf(operation.type === 'Remove' ? operation.operand : operation.pattern);
      return { kind: 'expansion', word, operator: operation.operator, variable };
    }
    case 'TestUnary':
      return /^-[bcdefghkprsuwxLS]$/.test(node.operator)
        ? { kind: 'operand', words: [wordOf(node.operand)] }
        : undefined;
    case 'ArrayValue':
      return {
        kind: 'list',
        words: node.elements.filter(({ text }) => !/^\[.*\]\+?=/s.test(text)).map(wordOf),
      };
    case 'TestBinary':
      return ['=', '==', '!='].includes(node.operator)
        ? { kind: 'test', words: [wordOf(node.right)] }
        : undefined;
    case 'Case':
      return {
        kind: 'case',
        arms: node.items.map((item, at) => ({
          words: item.pattern.map(wordOf),
          continues: item.terminator === ';;&',
          entered: node.items[at - 1]?.terminator === ';&',
        })),
      };
    default:
      return undefined;
  }
}

/** A command's output, or a variable with a pattern to cut or replace. */
const MAY_HOLD_CODE = /[$<>]\(|`|\$\{[^#%/{}]{1,64}[#%/][^*?[{}]{0,64}[*?[]/;

/** What follows an unconditional `exit` or `exec` is often another language, or data. */
function endsScript({ command }: { readonly command: SyntaxNode }): boolean {
  return (
    command.type === 'Command' &&
    (command.name?.text === 'exit' || (command.name?.text === 'exec' && command.args.length > 0))
  );
}

export function* readShScript(text: string, zsh: boolean): Work<Script> {
  const masked = zsh ? maskZsh(text) : text;
  yield;
  const script = parse(masked);
  yield;
  const last = script.commands.findIndex(endsScript);
  const uses: Use[] = [];
  let firstError = Infinity;
  const pending: (SyntaxNode | 'leave')[] = (
    last < 0 ? script.commands : script.commands.slice(0, last + 1)
  ).toReversed();
  const noteErrors = ({ errors = [] }: typeof script): void => {
    for (const { pos } of errors) firstError = Math.min(firstError, pos);
  };
  noteErrors(script);
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield;
    if (node === 'leave') {
      uses.push({ kind: 'subshell', enters: false });
      continue;
    }
    // Inside backticks with escapes, the parser's positions are not those of the document.
    if (node.type === 'HereDoc' || (node.type === 'Script' && node.source !== undefined)) continue;
    if (node.type === 'Word' && !MAY_HOLD_CODE.test(node.text)) continue;
    if (node.type === 'Script') noteErrors(node);
    if (node.type === 'Script' || node.type === 'Subshell') {
      uses.push({ kind: 'subshell', enters: true });
      pending.push('leave');
    }
    const use = useOf(node, text);
    if (use) uses.push(use);
    const children: SyntaxNode[] = [];
    forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return {
    uses,
    doubtfulFrom: firstError === Infinity ? Infinity : text.lastIndexOf('\n', firstError - 1) + 1,
  };
}
