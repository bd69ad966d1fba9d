// Finds the patterns that the shell matches: unquoted words, `case` arms, `[[ x == pattern ]]` and
// `${x%pattern}`. Those that a command matches itself are left to command-arguments.ts.
import { hasAnswer } from '#server/formats/entries.js';
import {
  argumentText,
  bareText,
  type Script,
  type ScriptWord,
  type Use,
} from '#server/readers/shell/script-word.js';
import { inspection, type Inspection } from '#server/rules/rule.js';
import { hereOr } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { forStrings, vary } from '#shared/syntax/dialect.js';
import { noEffect } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { joinPath, relativePath } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { finish, type Work } from '#shared/text/work.js';
import { callOf } from '../commands/table.js';
import { takersOf, type Arm } from './case-arms.js';
import { CommandArguments, findCallIn } from './command-arguments.js';
import { onCommand, type CommandLine } from './command-words.js';
import { inExpansion } from './expansion-entry.js';
import { takesPattern } from './find-command.js';
import { expandedPaths, flatWordOf, globstarProbe, onFlatWord } from './flat-word.js';
import type { ShellReading } from './read-shell.js';
import { WorkingFolder } from './script-folder.js';
import { ScriptLists } from './script-lists.js';
import { ScriptOptions } from './script-options.js';
import {
  MAY_MATTER,
  TAKE_VARIABLES,
  hasBraces,
  isMeantForFiles,
  looksLikeFiles,
} from './script-signs.js';
import type { ShellCode } from './shell-code.js';
import { onArm } from './unreachable-case.js';
import { WordEntries } from './word-entries.js';
import { onWord, type Command, type WrittenWord } from './written-word.js';

const MOVED = sentence(
  'The script changes its folder above this line, so it may match other files than these.',
);
const EXPANDED_FIRST = sentence(
  'The shell expands this before find sees it. Put it in quotes to let find do the matching.',
);
const FOR_COMMAND =
  'It does not look like a pattern for files, so none are counted. The shell finds no match, and hands the word to the command as it is.';
const ON_OTHER_MACHINE =
  'The path is on the machine that runs the command, so matches are not listed.';

/** Each check of a flattened `**` walks the tree, so their number is capped. */
const MAX_PROBES = 50;

export class ScriptReader {
  private readonly options: ScriptOptions;
  private readonly folder: WorkingFolder;
  private readonly words: WordEntries;
  private readonly lists: ScriptLists;
  private readonly commands: CommandArguments;
  private readonly inspections: Inspection[] = [];
  private readonly probes: (() => Promise<Inspection>)[] = [];

  constructor(
    private readonly code: ShellCode,
    private readonly parsed: Script,
    private readonly view: WorkspaceView,
  ) {
    const { interpreter, host } = code;
    // Whoever sources a file may have switched these on, and then the file is written for them.
    const inherited = interpreter.certain || host ? [] : ['extglob', 'globstar'];
    this.options = new ScriptOptions(interpreter.dialect, [...inherited, ...interpreter.options]);
    this.folder = new WorkingFolder(code, view);
    this.words = new WordEntries(code, parsed.doubtfulFrom);
    this.lists = new ScriptLists(code, this.folder, view);
    const { folder, words, lists, inspections } = this;
    const { doubtfulFrom } = parsed;
    this.commands = new CommandArguments({
      code,
      doubtfulFrom,
      view,
      folder,
      words,
      lists,
      inspections,
    });
    // The first list is the one that the panel shows for the whole file.
    if (!host) this.wordList(true, undefined);
  }

  async read(): Promise<ShellReading> {
    await this.view.run(this.addAll());
    const lists = await this.lists.all();
    const { inspections, probes, folder } = this;
    const lastFolder = folder.isKnownAt(this.code.script.text.length) ? folder.path : undefined;
    return { lists, inspections, probes, lastFolder, doubtfulFrom: this.parsed.doubtfulFrom };
  }

  private *addAll(): Work {
    for (const use of this.parsed.uses) {
      yield;
      yield* this.add(use);
    }
  }

  private *add(use: Use): Work {
    if (use.kind === 'test' || use.kind === 'case') return yield* this.addStrings(use);
    if (use.kind === 'expansion') return this.addExpansion(use);
    if (use.kind === 'subshell') return this.options.cross(use.enters);
    this.inspect(use);
    if (use.kind === 'command') return yield* this.addCommand(use.words);
    for (const word of use.kind === 'list' ? use.words : []) {
      this.addWord(word, false);
      yield;
    }
  }

  private inspect(use: CommandLine['use']): void {
    const { script, host } = this.code;
    const { dialect } = this.options;
    const [start, end] = [use.words[0]?.start ?? 0, use.words.at(-1)?.end ?? 0];
    if (!script.text.slice(start, end).includes('*') || end > this.parsed.doubtfulFrom) return;
    // zsh's `(#q)` turns expansion on inside a test.
    if (dialect.expansion?.off || (use.kind === 'operand' && script.text.includes('(#q'))) return;
    const folder = this.folder.path;
    const isHere = this.folder.isKnownAt(start) && host?.elsewhere === undefined;
    const matchesOf = (word: ScriptWord): string[] | undefined => {
      const entry = this.words.entryOf(word, dialect, folder);
      // This cannot pause, so it takes no pattern that walks a whole tree.
      if (entry.confidence === 'doubtful' || !isHere || entry.source.text.includes('**'))
        return undefined;
      return finish(expandedPaths(entry, this.view))?.map((path) => relativePath(folder, path));
    };
    this.inspections.push(
      inspection(onCommand, { script, use, matchesOf, place: { folder, view: this.view } }),
    );
  }

  private *addStrings(use: Use & { kind: 'test' | 'case' }): Work {
    const { dialect } = this.options;
    // Inside `[[ ]]`, bash reads extglob whether or not it is on.
    const asStrings = forStrings(
      use.kind === 'test' && dialect.options?.extglob
        ? vary(dialect, { groups: ['extglob'] })
        : dialect,
    );
    const arms: Arm[] = [];
    for (const arm of use.kind === 'test' ? [use] : use.arms) {
      const entries: Entry[] = [];
      for (const word of arm.words) {
        const entry = this.words.entryOf(word, asStrings, this.folder.path);
        entries.push(entry);
        if (this.words.isPattern(word)) this.keep(word, entry, this.stringList());
        yield;
      }
      arms.push({ ...arm, entries });
    }
    if (use.kind === 'test') return;
    const takers = yield* takersOf(arms);
    for (const arm of takers.size > 0 ? arms : [])
      this.inspections.push(inspection(onArm, { arm, takers }));
  }

  private addExpansion(use: Use & { kind: 'expansion' }): void {
    const { word } = use;
    if (!this.words.isPattern(word)) return;
    const entry = this.words.entryOf(word, forStrings(this.options.dialect), this.folder.path);
    this.stringList().push(inExpansion(entry, use));
  }

  private *addCommand(words: readonly ScriptWord[]): Work {
    const { script } = this.code;
    const end = words.at(-1)?.end ?? 0;
    const text = script.text.slice(words[0]?.start ?? 0, end);
    // Most brackets in a script are those of a test.
    if (text.startsWith('[ ') || !MAY_MATTER.test(text)) return;
    const plain: (string | undefined)[] = [];
    for (const word of words) {
      plain.push(this.words.varies(word) ? undefined : argumentText(script, word).text);
      yield;
    }
    const name = plain[0]?.replace(/^.*\//, '') ?? '';
    yield* this.options.follow(plain.map((word) => word ?? ''));
    if (TAKE_VARIABLES.test(name)) return;

    const call = callOf(plain);
    const taken = call ? this.commands.add(call, words) : undefined;
    const [{ dialect }, folder] = [this.options, this.folder.path];
    const command: Command = {
      name: call?.name ?? name,
      expands: () => call?.expands({ folder, view: this.view }) === true,
      patterns: () =>
        words
          .filter((word) => this.words.isPattern(word))
          .slice(0, MAX_PROBES)
          .map((word) => this.words.entryOf(word, dialect, folder)),
    };
    const find = findCallIn(plain);
    for (const [at, word] of words.entries()) {
      const forFind = find && at > find.at && takesPattern(plain[at - 1]);
      if (taken?.has(word)) continue;
      if (forFind && this.words.isPattern(word) && !this.options.dialect.expansion?.off)
        this.addWord(word, false, { note: EXPANDED_FIRST });
      else if (forFind && plain[at] !== undefined)
        this.commands.addFind(plain[at - 1]!, word, find.starts);
      else if (plain[at - 1] !== '-v' && !/^\w+\[.*\]\+?=/.test(plain[at] ?? ''))
        this.addWord(word, at === 0 || !isMeantForFiles(bareText(script, word), name), { command });
      yield;
    }
    this.folder.follow(plain, end);
  }

  private addWord(
    word: ScriptWord,
    quiet: boolean,
    { note, command }: { note?: Phrase; command?: Command } = {},
  ): void {
    const { script, host } = this.code;
    const { dialect } = this.options;
    const bare = bareText(script, word);
    const isPattern = this.words.isPattern(word);
    if (dialect.expansion?.off || !(isPattern || hasBraces(bare))) return;
    const read = this.words.entryOf(word, dialect, this.folder.path, quiet);
    const moved = !this.folder.isKnownAt(word.start);
    const isAbsolute = host?.remote === true && /^[/~]/.test(read.source.text);
    const elsewhere = isAbsolute ? ON_OTHER_MACHINE : this.lists.elsewhereAt(word.start);
    const isForCommand =
      !elsewhere && isPattern && command && this.isForCommand(read, bare, command);
    const entry = {
      ...read,
      effect: isForCommand ? noEffect('To the shell alone, this means', 'matched') : read.effect,
      // The matches are then those of another folder, and must not be written into the script.
      source: moved ? { ...read.source, split: undefined } : read.source,
      notes: [note ?? [], moved && !host ? MOVED : []].filter(({ length }) => length > 0),
    };
    const unlisted = isForCommand ? FOR_COMMAND : elsewhere;
    const list =
      isPattern || dialect.braces !== 'literal' ? this.wordList(isPattern, unlisted) : [];
    const written = this.keep(word, entry, list, command);
    const flat = written && flatWordOf(written, entry);
    if (!flat) return;
    if (moved || elsewhere || this.probes.length >= MAX_PROBES)
      this.inspections.push(inspection(onFlatWord, flat));
    else this.probes.push(globstarProbe(flat, this.view));
  }

  /** Whether a word looks like no file pattern, and no file shows that it is one. */
  private isForCommand(entry: Entry, bare: string, { name }: Command): boolean {
    // A shell that fails or drops a word with no match never hands it on, so its count matters.
    const isHandedOn = entry.pattern.dialect.expansion?.noMatch === 'keeps';
    if (!isHandedOn || looksLikeFiles(bare, name) || !hasAnswer(entry)) return false;
    const [, top] = /^([^/]+)\//.exec(bare) ?? [];
    if (top !== undefined && this.view.kindOf(joinPath(entry.base, top))) return false;
    return finish(expandedPaths(entry, this.view))?.length === 0;
  }

  private keep(
    word: ScriptWord,
    entry: Entry,
    list: Entry[],
    command?: Command,
  ): WrittenWord | undefined {
    const { script, interpreter, host } = this.code;
    list.push(entry);
    if (!(interpreter.certain || host) || word.start >= this.parsed.doubtfulFrom) return undefined;
    const written = {
      script,
      word,
      dialect: entry.pattern.dialect,
      command,
      embedded: host !== undefined,
    };
    if (interpreter.certain) this.inspections.push(inspection(onWord, written));
    return written;
  }

  private wordList(isPattern: boolean, elsewhere: string | undefined): Entry[] {
    const root = this.folder.path;
    const about = isPattern || elsewhere ? hereOr(elsewhere) : 'names';
    return this.lists.listFor(`${isPattern} ${elsewhere} ${root}`, about, { kind: 'words', root });
  }

  private stringList(): Entry[] {
    return this.lists.listFor('strings', 'any', { kind: 'strings' });
  }
}
