// Shell scripts: unquoted words, `case` arms, `[[ x == pattern ]]` and the patterns given to find.
import { readEntry } from '#server/formats/read-entry.js';
import { shellFormat } from '#server/formats/shell.js';
import {
  argumentText,
  bareText,
  hasVariable,
  patternText,
  quoteWord,
  type Script,
  type ScriptWord,
  type Use,
} from '#server/readers/shell/script-word.js';
import { findingOf, findingsOf, type Finding } from '#server/rules/rule.js';
import type { Host, PatternList, Reading, Subject } from '#server/selection/pattern-list.js';
import { runInSlices } from '#server/workspace/scheduler.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { withLocale } from '#shared/dialects/configure.js';
import { forStrings, vary, type Dialect } from '#shared/syntax/dialect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { withProblem } from '#shared/syntax/tree.js';
import { parentOf, relativePath } from '#shared/text/paths.js';
import { code, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Work } from '#shared/text/work.js';
import { bashSyntax } from './bash-syntax.js';
import { takersOf, type Arm } from './case-arms.js';
import { findPattern, takesPattern } from './find-command.js';
import { findNeverMatches } from './find-never-matches.js';
import { interpreterOf, type Interpreter } from './interpreter.js';
import { endsLinesInCrAlone, lineEndFindings } from './line-ends.js';
import { optionOff } from './option-off.js';
import { folderChangesOf } from './script-folder.js';
import { ScriptOptions } from './script-options.js';
import {
  hasBraces,
  hasStarOutsideBrackets,
  hasWildcard,
  hasZshWildcard,
  MAY_MATTER,
  TAKE_FILES,
  TAKE_OWN_SYNTAX,
  TAKE_VARIABLES,
} from './script-signs.js';
import { unreachableCase } from './unreachable-case.js';

const MOVED = sentence('The script changes its folder above this line, so it may match other files than these.');
const GLOBIGNORE = 'The script sets `GLOBIGNORE`, which changes what patterns match.';
const VARIABLE = 'It holds a variable or a command’s output, whose value is not known.';

export const host: Host = {
  async read(file, view) {
    const own = await readScript(file, view);
    if (!own) return { lists: [] };
    // Read as one line, the script may be all comment, and would seem to hold no pattern.
    const meant = endsLinesInCrAlone(file) ? await readScript(new SourceFile(file.path, file.text.replaceAll('\r', '\n')), view) : own;
    const entries = file.text.includes('\r') ? (meant?.lists.flatMap((list) => list.entries) ?? []) : [];
    const damage = await lineEndFindings(file, entries, own.doubtfulFrom, view);
    return { lists: own.lists, findings: damage.concat(own.findings ?? []) };
  },
};

/** `undefined` for a script of an unknown shell, and once the view is outdated. */
async function readScript(file: SourceFile, view: WorkspaceView): Promise<(Reading & Pick<Script, 'doubtfulFrom'>) | undefined> {
  const interpreter = interpreterOf(file);
  if (!interpreter) return undefined;
  const { dialect } = interpreter;
  const parsing =
    dialect.name === 'tcsh'
      ? (await import('../../readers/shell/csh-script.js')).readCshScript(file.text)
      : (await import('../../readers/shell/sh-script.js')).readShScript(file.text, dialect.name === 'zsh');
  const localised = { ...interpreter, dialect: withLocale(dialect, view.settings(file.path).locale) ?? dialect };
  function* read(): Work<Reading & Pick<Script, 'doubtfulFrom'>> {
    const script = yield* parsing;
    yield;
    const reading = yield* new ScriptReader(file, script, localised, view.rootOf(file.path)).read();
    return { ...reading, doubtfulFrom: script.doubtfulFrom };
  }
  return runInSlices(read(), () => view.outdated);
}

class ScriptReader {
  private readonly options: ScriptOptions;
  /** A script's working folder is not known. Most run from the top, unless they go to their own folder. */
  private readonly folder: string;
  /** Where the script first changes its folder otherwise, and where it first sets GLOBIGNORE. */
  private readonly leavesAt: number;
  private readonly ignoresAt: number;
  private readonly words: Entry[] = [];
  private readonly braceWords: Entry[] = [];
  private readonly strings: Entry[] = [];
  /** Tests of one kind from one starting point share a list, and so a walk. */
  private readonly finds = new Map<string, { readonly entries: Entry[]; readonly subject: Subject }>();
  private readonly findings: Finding[] = [];
  private format: ListFormat | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly script: Script,
    private readonly interpreter: Interpreter,
    private readonly root: string,
  ) {
    // Whoever sources a file may have switched these on, and then the file is written for them.
    const inherited = interpreter.certain ? [] : ['extglob', 'globstar'];
    this.options = new ScriptOptions(interpreter.dialect, [...inherited, ...interpreter.options]);
    const { goesToOwn, leavesAt } = folderChangesOf(file.text);
    this.leavesAt = leavesAt;
    this.ignoresAt = interpreter.dialect.options?.globstar
      ? (/(?:^|\n)[^#\n]*\bGLOBIGNORE=\S/.exec(file.text)?.index ?? Infinity)
      : Infinity;
    this.folder = goesToOwn ? parentOf(file.path) : root;
  }

  *read(): Work<Reading> {
    for (const use of this.script.uses) {
      yield;
      yield* this.add(use);
    }
    const shown = relativePath(this.root, this.folder);
    const assumption = phrase`The script is assumed to run in ${shown === '' ? 'the top folder' : code(`${shown}/`)}.`;
    const common = { title: 'script', speculative: true, ownOrder: true };
    const subject = { kind: 'words', root: this.folder } as const;
    const lists: PatternList[] = [
      { ...common, assumption, entries: this.words, subject },
      { ...common, assumption, entries: this.braceWords, subject, uncounted: true },
      { ...common, entries: this.strings, subject: { kind: 'strings' } },
      ...[...this.finds.values()].map((list) => ({
        ...list,
        ...common,
        assumption: list.subject.kind === 'tree' ? assumption : undefined,
      })),
    ];
    return { lists, findings: this.findings };
  }

  private *add(use: Use): Work {
    if (use.kind === 'command') yield* this.addCommand(use.words);
    else if (use.kind === 'list') yield* this.addList(use.words);
    else yield* this.addStrings(use);
  }

  private *addList(words: readonly ScriptWord[]): Work {
    for (const word of words) {
      this.addWord(word, false);
      yield;
    }
  }

  private *addStrings(use: Use & { kind: 'test' | 'case' }): Work {
    const { dialect } = this.options;
    // Inside `[[ ]]`, bash reads extglob whether or not it is on.
    const asStrings = forStrings(use.kind === 'test' && dialect.options?.extglob ? vary(dialect, { groups: ['extglob'] }) : dialect);
    const arms: Arm[] = [];
    for (const arm of use.kind === 'test' ? [use] : use.arms) {
      const entries: Entry[] = [];
      for (const word of arm.words) {
        const entry = this.entryOf(word, asStrings, false);
        entries.push(entry);
        if (this.isPattern(word)) this.keep(word, entry, this.strings);
        yield;
      }
      arms.push({ ...arm, entries });
    }
    if (use.kind === 'test') return;
    const takers = yield* takersOf(arms);
    for (const arm of arms) {
      for (const report of unreachableCase.check({ arm, takers })) {
        this.findings.push(findingOf(unreachableCase, report));
        yield;
      }
    }
  }

  private *addCommand(words: readonly ScriptWord[]): Work {
    if (!MAY_MATTER.test(this.file.text.slice(words[0]?.start ?? 0, words.at(-1)?.end ?? 0))) return;
    const plain: (string | undefined)[] = [];
    for (const word of words) {
      plain.push(hasVariable(word) ? undefined : argumentText(this.file, word).text);
      yield;
    }
    const name = plain[0]?.replace(/^.*\//, '') ?? '';
    yield* this.options.follow(plain.map((text) => text ?? ''));
    if (TAKE_VARIABLES.test(name)) return;
    const findAt = plain.findIndex((text) => /(?:^|\/)g?find$/.test(text ?? ''));
    const firstTest = plain.findIndex((text, at) => at > findAt && /^(?:-(?![HLP]$)|[(!])/.test(text ?? ''));
    const starts = plain.slice(findAt + 1, firstTest).filter((text) => !text?.startsWith('-'));
    for (const [at, word] of words.entries()) {
      const forFind = findAt >= 0 && at > findAt && takesPattern(plain[at - 1]);
      if (forFind && this.isPattern(word) && !this.options.dialect.expansion?.off) {
        this.addWord(word, false, sentence('The shell expands this before find sees it. Put it in quotes to let find do the matching.'));
      } else if (forFind && plain[at] !== undefined) this.addFind(plain[at - 1]!, word, starts);
      else if (plain[at - 1] !== '-v' && !/^\w+\[.*\]\+?=/.test(plain[at] ?? ''))
        this.addWord(word, at === 0 || !this.isMeantForFiles(word, name));
      yield;
    }
  }

  private addFind(test: string, word: ScriptWord, starts: readonly (string | undefined)[]): void {
    const { entry, subject } = findPattern(test, argumentText(this.file, word), starts, this.folder, this.root);
    const quiet = word.start >= this.script.doubtfulFrom;
    if (!quiet) this.findings.push(...findingsOf([findNeverMatches], entry));
    const key = JSON.stringify([test, subject.kind, entry.base, entry.prefix]);
    const list = this.finds.get(key) ?? { entries: [], subject };
    list.entries.push({ ...entry, quiet });
    this.finds.set(key, list);
  }

  private isMeantForFiles(word: ScriptWord, command: string): boolean {
    const hasStar = hasStarOutsideBrackets(bareText(this.file, word));
    return TAKE_FILES.test(command) || (hasStar && command !== '' && !TAKE_OWN_SYNTAX.test(command));
  }

  private isPattern(word: ScriptWord): boolean {
    const bare = bareText(this.file, word);
    return hasWildcard(bare) || (this.interpreter.dialect.numberRanges === true && hasZshWildcard(bare));
  }

  private addWord(word: ScriptWord, quiet: boolean, note?: Phrase): void {
    const { dialect } = this.options;
    const list = this.isPattern(word) ? this.words : hasBraces(bareText(this.file, word)) ? this.braceWords : undefined;
    if (!list || dialect.expansion?.off) return;
    const read = this.entryOf(word, dialect, quiet);
    const moved = word.start > this.leavesAt;
    // The matches are then those of another folder, and must not be written into the script.
    const entry = {
      ...read,
      source: moved ? { ...read.source, split: undefined } : read.source,
      notes: [note ?? [], moved ? MOVED : []].filter(({ length }) => length > 0),
    };
    this.keep(word, entry, list === this.braceWords && dialect.braces === 'literal' ? [] : list);
  }

  private keep(word: ScriptWord, entry: Entry, list: Entry[]): void {
    list.push(entry);
    if (!this.interpreter.certain || word.start >= this.script.doubtfulFrom) return;
    this.findings.push(...findingsOf([bashSyntax, optionOff], { file: this.file, word, dialect: entry.pattern.dialect }));
  }

  private entryOf(word: ScriptWord, dialect: Dialect, quiet: boolean): Entry {
    if (this.format?.dialect !== dialect)
      this.format = { ...shellFormat(dialect), spell: (name) => quoteWord(name, dialect.expansion?.caret === true) };
    const entry = readEntry(patternText(this.file, word), this.format, this.folder);
    const { start, end } = entry.pattern;
    // On plain strings a leading `~` is the home folder too, whose name is not known.
    const varies = hasVariable(word) || (!dialect.expansion && bareText(this.file, word).startsWith('~'));
    const detail = varies ? VARIABLE : dialect.expansion && word.start > this.ignoresAt ? GLOBIGNORE : undefined;
    // `*[*` is how a script asks for a plain `[`.
    const problems = detail
      ? []
      : entry.pattern.problems.filter(
          (problem) =>
            problem.kind !== 'unclosed-bracket' || problem.recovery !== 'literal' || !/^\*?$/.test(entry.source.text.slice(problem.end)),
        );
    const pattern = detail
      ? withProblem({ ...entry.pattern, problems }, { kind: 'not-evaluated', start, end, recovery: 'unknown', detail })
      : { ...entry.pattern, problems };
    return {
      ...entry,
      pattern,
      span: { start: word.start, end: word.end },
      guessesOnly: true,
      quiet: quiet || detail !== undefined || word.start >= this.script.doubtfulFrom,
    };
  }
}
