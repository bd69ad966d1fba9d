// Finds the patterns of shell code: unquoted words, `case` arms, `[[ x == pattern ]]`,
// `${x%pattern}` and the arguments that a command matches itself.
import { hasAnswer } from '#server/formats/entries.js';
import { runnerOf } from '#server/framework/context/runner-words.js';
import {
  argumentText,
  bareText,
  type Script,
  type ScriptWord,
  type Use,
} from '#server/readers/shell/script-word.js';
import { inspection, type Inspection } from '#server/rules/rule.js';
import {
  PLAIN,
  hereOr,
  type About,
  type PatternList,
  type Subject,
} from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { forStrings, vary } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { prefixOf } from '#shared/syntax/path-set.js';
import { getOrCreate } from '#shared/text/cache.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { joinPath, relativePath } from '#shared/text/paths.js';
import { code, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import { finish, type Work } from '#shared/text/work.js';
import { listsUnderRunner } from '../commands/in-folders.js';
import { callOf, type Call } from '../commands/table.js';
import { takersOf, type Arm } from './case-arms.js';
import { onCommand, type CommandLine } from './command-words.js';
import { inExpansion } from './expansion-entry.js';
import { findPattern, takesPattern } from './find-command.js';
import { onFindPattern } from './find-never-matches.js';
import { expandedPaths, flatWordOf, globstarProbe, onFlatWord } from './flat-word.js';
import type { ShellReading } from './read-shell.js';
import { WorkingFolder } from './script-folder.js';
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
export const LEFT_FOLDER = 'It runs in a folder that is not known, so its matches are not listed.';
const FOR_COMMAND =
  'It does not look like a pattern for files, so none are counted. The shell finds no match, and hands the word to the command as it is.';
const ON_OTHER_MACHINE = 'It is a path on the machine that runs it, so its matches are not listed.';

/** Each check of a flattened `**` walks the tree, so their number is capped. */
const MAX_PROBES = 50;

/** A list, or the lists of a command under a runner, whose folders take a walk to find. */
type PendingLists = PatternList | (() => Promise<readonly PatternList[]>);

export class ScriptReader {
  private readonly options: ScriptOptions;
  private readonly folder: WorkingFolder;
  private readonly words: WordEntries;
  /** By a key, the lists that entries are still added to. */
  private readonly open = new Map<string, PatternList & { readonly entries: Entry[] }>();
  private readonly lists: PendingLists[] = [];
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
    // The first list is the one that the panel shows for the whole file.
    if (!host) this.wordList(true, undefined);
  }

  async read(): Promise<ShellReading> {
    await this.view.run(this.addAll());
    const lists: PatternList[] = [];
    for (const pending of this.lists)
      lists.push(...(typeof pending === 'function' ? await pending() : [pending]));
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
    if (!MAY_MATTER.test(script.text.slice(words[0]?.start ?? 0, end))) return;
    const plain: (string | undefined)[] = [];
    for (const word of words) {
      plain.push(this.words.varies(word) ? undefined : argumentText(script, word).text);
      yield;
    }
    const name = plain[0]?.replace(/^.*\//, '') ?? '';
    yield* this.options.follow(plain.map((text) => text ?? ''));
    if (TAKE_VARIABLES.test(name)) return;

    const call = callOf(plain);
    const taken = call ? this.addArguments(call, words) : undefined;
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
    const findAt = plain.findIndex((text) => /(?:^|\/)g?find$/.test(text ?? ''));
    const firstTest = plain.findIndex(
      (text, at) => at > findAt && /^(?:-(?![HLP]$)|[(!])/.test(text ?? ''),
    );
    // A runner may start find in other folders.
    const starts =
      findAt > 0 && runnerOf(plain)
        ? [undefined]
        : plain.slice(findAt + 1, firstTest).filter((text) => !text?.startsWith('-'));
    for (const [at, word] of words.entries()) {
      const forFind = findAt >= 0 && at > findAt && takesPattern(plain[at - 1]);
      if (taken?.has(word)) continue;
      if (forFind && this.words.isPattern(word) && !this.options.dialect.expansion?.off)
        this.addWord(word, false, { note: EXPANDED_FIRST });
      else if (forFind && plain[at] !== undefined) this.addFind(plain[at - 1]!, word, starts);
      else if (plain[at - 1] !== '-v' && !/^\w+\[.*\]\+?=/.test(plain[at] ?? ''))
        this.addWord(word, at === 0 || !isMeantForFiles(bareText(script, word), name), { command });
      yield;
    }
    this.folder.follow(plain, end);
  }

  /** Returns the words that the command matches itself. */
  private addArguments(call: Call, words: readonly ScriptWord[]): Set<ScriptWord> {
    const { script, host } = this.code;
    const taken = new Set<ScriptWord>();
    const start = words[0]!.start;
    const textOf = (at: number, skip: number, matchesNoFile = skip > 0): MappedText | undefined => {
      const word = words[at]!;
      // `--exclude=*.o` is a pattern to the shell too, but one that matches no file.
      if (this.words.varies(word) || (!matchesNoFile && this.words.isPattern(word)))
        return undefined;
      taken.add(word);
      const text = argumentText(script, word);
      return skip === 0 ? text : { ...sliceText(text, skip), countAt: text.countAt };
    };
    const finished = (entry: Entry): Entry => {
      const quote = entry.source.file.text[entry.span.start - 1];
      const note = quote === "'" ? host?.onSingleQuotes : undefined;
      const notes = [...(entry.notes ?? []), ...(note ? [note] : [])];
      // A script of its own may run in any folder, so no fix that goes by its matches is safe.
      return {
        ...entry,
        notes,
        noSafeFixes: entry.noSafeFixes ?? !host,
        confidence: start >= this.parsed.doubtfulFrom ? 'doubtful' : entry.confidence,
      };
    };
    const variable = (name: string): string | undefined => {
      const before = script.text.slice(0, words.at(-1)!.end);
      const at = before.lastIndexOf(`${name}=`);
      return at < 0 ? undefined : /^\w+=["']?(\w*)/.exec(before.slice(at))?.[1];
    };
    const place = { folder: this.folder.path, view: this.view, textOf, finished, variable };
    const elsewhere = this.elsewhereAt(start);
    const here = call
      .lists(place)
      .map((list) => ({
        assumption: this.assumption(),
        ...list,
        about: elsewhere ? { elsewhere } : list.about,
      }));
    if (elsewhere || here.length === 0 || !runnerOf(call.words)) this.lists.push(...here);
    else this.lists.push(() => listsUnderRunner(call, place, here));
    return taken;
  }

  private addFind(test: string, word: ScriptWord, starts: readonly (string | undefined)[]): void {
    const source = argumentText(this.code.script, word);
    const { entry, subject } = findPattern(test, source, starts, this.folder.path, this.view);
    const quiet = word.start >= this.parsed.doubtfulFrom;
    if (!quiet) this.inspections.push(inspection(onFindPattern, entry));
    // Tests of one kind from one starting point share a list, and so a walk.
    const key = JSON.stringify([test, subject.kind, entry.base, prefixOf(entry)]);
    const elsewhere = subject.kind === 'tree' ? this.elsewhereAt(word.start) : undefined;
    this.listFor(key + elsewhere, hereOr(elsewhere), subject).push(
      quiet ? { ...entry, confidence: 'doubtful' } : entry,
    );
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
    const elsewhere = isAbsolute ? ON_OTHER_MACHINE : this.elsewhereAt(word.start);
    const isForCommand =
      !elsewhere && isPattern && command && this.isForCommand(read, bare, command);
    const entry = {
      ...read,
      effect: isForCommand
        ? { ...read.effect, verb: ['To the shell alone, this means'] }
        : read.effect,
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

  private elsewhereAt(offset: number): string | undefined {
    const { host } = this.code;
    return host?.elsewhere ?? (host && !this.folder.isKnownAt(offset) ? LEFT_FOLDER : undefined);
  }

  private assumption(): Phrase | undefined {
    const { script, host } = this.code;
    const shown = relativePath(this.view.rootOf(script.file.path), this.folder.path);
    const folder = shown === '' ? 'the top folder' : code(`${shown}/`);
    return host ? undefined : phrase`The script is assumed to run in ${folder}.`;
  }

  private wordList(isPattern: boolean, elsewhere: string | undefined): Entry[] {
    const root = this.folder.path;
    const about = isPattern || elsewhere ? hereOr(elsewhere) : 'names';
    return this.listFor(`${isPattern} ${elsewhere} ${root}`, about, { kind: 'words', root });
  }

  private stringList(): Entry[] {
    return this.listFor('strings', 'any', { kind: 'strings' });
  }

  private listFor(key: string, about: About, subject: Subject): Entry[] {
    return getOrCreate(this.open, key, () => {
      const title = this.code.host?.title ?? 'script';
      const assumption = subject.kind === 'strings' ? undefined : this.assumption();
      const list = { ...PLAIN, about, title, assumption, subject, entries: [] };
      this.lists.push(list);
      return list;
    }).entries;
  }
}
