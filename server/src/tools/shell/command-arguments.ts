// Finds the patterns that a command in a script matches itself, as in `eslint 'src/**'` or
// `find . -name '*.o'`.
import { runnerOf } from '#server/framework/context/runner-words.js';
import { argumentText, type ScriptWord } from '#server/readers/shell/script-word.js';
import { inspection, type Inspection } from '#server/rules/rule.js';
import { hereOr } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { prefixOf } from '#shared/syntax/path-set.js';
import { sliceText, type MappedText } from '#shared/text/mapped-text.js';
import { listsUnderRunner } from '../commands/in-folders.js';
import type { Call } from '../commands/table.js';
import { findPattern } from './find-command.js';
import { onFindPattern } from './find-never-matches.js';
import type { WorkingFolder } from './script-folder.js';
import type { ScriptLists } from './script-lists.js';
import type { ShellCode } from './shell-code.js';
import type { WordEntries } from './word-entries.js';

/** The script that is being read, and where its lists and inspections are collected. */
interface ScriptContext {
  readonly code: ShellCode;
  /** The offset from which the script may have been misread. */
  readonly doubtfulFrom: number;
  readonly view: WorkspaceView;
  readonly folder: WorkingFolder;
  readonly words: WordEntries;
  readonly lists: ScriptLists;
  readonly inspections: Inspection[];
}

interface FindCall {
  /** The index of the word `find`. */
  readonly at: number;
  /** Its starting points. One that is not known is `undefined`. */
  readonly starts: readonly (string | undefined)[];
}

/** The call of find among a command's plain words, if there is one. */
export function findCallIn(plain: readonly (string | undefined)[]): FindCall | undefined {
  const findAt = plain.findIndex((text) => /(?:^|\/)g?find$/.test(text ?? ''));
  if (findAt < 0) return undefined;
  const firstTest = plain.findIndex(
    (text, at) => at > findAt && /^(?:-(?![HLP]$)|[(!])/.test(text ?? ''),
  );
  // A runner may start find in other folders.
  const starts =
    findAt > 0 && runnerOf(plain)
      ? [undefined]
      : plain.slice(findAt + 1, firstTest).filter((text) => !text?.startsWith('-'));
  return { at: findAt, starts };
}

export class CommandArguments {
  constructor(private readonly context: ScriptContext) {}

  /** Returns the words that the command matches itself. */
  add(call: Call, words: readonly ScriptWord[]): Set<ScriptWord> {
    const { code, doubtfulFrom, view, folder, lists } = this.context;
    const { script, host } = code;
    const taken = new Set<ScriptWord>();
    const start = words[0]!.start;
    const textOf = (at: number, skip: number, matchesNoFile = skip > 0): MappedText | undefined => {
      const word = words[at]!;
      // `--exclude=*.o` is a pattern to the shell too, but one that matches no file.
      if (this.context.words.varies(word) || (!matchesNoFile && this.context.words.isPattern(word)))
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
        confidence: start >= doubtfulFrom ? 'doubtful' : entry.confidence,
      };
    };
    const variable = (name: string): string | undefined => {
      const before = script.text.slice(0, words.at(-1)!.end);
      const at = before.lastIndexOf(`${name}=`);
      return at < 0 ? undefined : /^\w+=["']?(\w*)/.exec(before.slice(at))?.[1];
    };
    const place = { folder: folder.path, view, textOf, finished, variable };
    const elsewhere = lists.elsewhereAt(start);
    const here = call
      .lists(place)
      .map((list) => ({
        assumption: lists.assumption(),
        ...list,
        about: elsewhere ? { elsewhere } : list.about,
      }));
    if (elsewhere || here.length === 0 || !runnerOf(call.words)) lists.add(...here);
    else lists.add(() => listsUnderRunner(call, place, here));
    return taken;
  }

  addFind(test: string, word: ScriptWord, starts: readonly (string | undefined)[]): void {
    const { code, doubtfulFrom, view, folder, lists, inspections } = this.context;
    const source = argumentText(code.script, word);
    const { entry, subject } = findPattern(test, source, starts, folder.path, view);
    const quiet = word.start >= doubtfulFrom;
    if (!quiet) inspections.push(inspection(onFindPattern, entry));
    // Tests of one kind from one starting point share a list, and so a walk.
    const key = JSON.stringify([test, subject.kind, entry.base, prefixOf(entry)]);
    const elsewhere = subject.kind === 'tree' ? lists.elsewhereAt(word.start) : undefined;
    lists
      .listFor(key + elsewhere, hereOr(elsewhere), subject)
      .push(quiet ? { ...entry, confidence: 'doubtful' } : entry);
  }
}
