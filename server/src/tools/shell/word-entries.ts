// Makes the entry of a script's word.
import type { Dialect } from '#shared/syntax/dialect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { notEvaluated } from '#server/formats/entries.js';
import { readEntry } from '#server/formats/read-entry.js';
import { shellFormat } from '#server/formats/shell.js';
import {
  bareText,
  hasVariable,
  patternText,
  type ScriptWord,
} from '#server/readers/shell/script-word.js';
import { hasWildcard, hasZshWildcard } from './script-signs.js';
import type { ShellCode } from './shell-code.js';

const GLOBIGNORE = 'The script sets `GLOBIGNORE`, which changes what patterns match.';
export const VARIABLE =
  'The pattern contains a variable or a command’s output, whose value is not known.';

export class WordEntries {
  /** Where the script first sets GLOBIGNORE. */
  private readonly ignoresAt: number;
  private format: ListFormat | undefined;

  constructor(
    private readonly code: ShellCode,
    /** The offset from which the script may have been misread. */
    private readonly doubtfulFrom: number,
  ) {
    this.ignoresAt = code.interpreter.dialect.options?.globstar
      ? (/(?:^|\n)[^#\n]*\bGLOBIGNORE=\S/.exec(code.script.text)?.index ?? Infinity)
      : Infinity;
  }

  varies(word: ScriptWord): boolean {
    return (
      hasVariable(word) ||
      this.code.holes?.some((hole) => hole.start < word.end && word.start < hole.end) === true
    );
  }

  isPattern(word: ScriptWord): boolean {
    const { script, interpreter } = this.code;
    const bare = bareText(script, word);
    return hasWildcard(bare) || (interpreter.dialect.numberRanges === true && hasZshWildcard(bare));
  }

  entryOf(word: ScriptWord, dialect: Dialect, folder: string, quiet: boolean = false): Entry {
    const { script, interpreter } = this.code;
    if (this.format?.dialect !== dialect) this.format = shellFormat(dialect);
    const entry = readEntry(
      patternText(script, word, dialect.expansion?.caret === true),
      this.format,
      folder,
    );
    // On plain strings a leading `~` is the home folder too, whose name is not known.
    const varies =
      this.varies(word) || (!dialect.expansion && bareText(script, word).startsWith('~'));
    const ignoring = dialect.expansion && word.start > this.ignoresAt ? GLOBIGNORE : undefined;
    const detail = varies ? VARIABLE : ignoring;
    // `*[*` is how a script asks for a plain `[`.
    const problems = entry.pattern.problems.filter(
      (problem) =>
        problem.kind !== 'unclosed-bracket' ||
        problem.recovery !== 'literal' ||
        !/^\*?$/.test(entry.source.text.slice(problem.end)),
    );
    const read = detail
      ? notEvaluated(entry, detail)
      : { ...entry, pattern: { ...entry.pattern, problems } };
    const forOneTool = interpreter.certain || !script.file.path.endsWith('.sh');
    // `/bin/sh` is bash on macOS and Fedora.
    const asSh = dialect.name === 'sh' ? ['bash'] : [];
    return {
      ...read,
      span: script.locate(word),
      noSafeFixes: true,
      otherShells: forOneTool ? asSh : ['sh', 'bash', 'zsh'],
      confidence:
        quiet || detail !== undefined || word.start >= this.doubtfulFrom ? 'doubtful' : 'exact',
    };
  }
}
