import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { readEntry } from '#server/formats/read-entry.js';
import { shellFormat } from '#server/formats/shell.js';
import { joinReadings } from '#server/framework/read-declared.js';
import { textFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { readMakefile, type Expanded, type Makefile } from '#server/readers/makefile.js';
import type { Rule } from '#server/rules/rule.js';
import { onEntry } from '#server/rules/stages.js';
import { unsupportedBraces } from '#server/rules/text/unsupported-braces.js';
import { hereOr, plainList } from '#server/selection/pattern-list.js';
import { posix } from '#shared/dialects/posix.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { sliceText, wholeOf } from '#shared/text/mapped-text.js';
import { joinPath, nameOf } from '#shared/text/paths.js';
import { code, phrase } from '#shared/text/phrase.js';
import { applyEdits } from '#shared/text/span.js';
import { mapWork, type Work } from '#shared/text/work.js';
import { flatWordOf, globstarProbe } from '../shell/flat-word.js';
import { interpreterNamed } from '../shell/interpreter.js';
import { readRuns, type ShellRun } from '../shell/read-runs.js';
import { mayHoldPattern, shellRules } from '../shell/read-shell.js';
import type { Host } from '../shell/shell-code.js';
import { VARIABLE } from '../shell/word-entries.js';
import { valuesOf } from './target-variables.js';

/** GNU make hands each word to glob(3), which has no braces and no `**`. */
const format = shellFormat(
  defineDialect(
    {
      name: 'make',
      brackets: { undefinedNegation: undefined, backslash: 'escape' },
      expansion: { noMatch: 'drops', findsDotEntries: true, tilde: true },
    },
    posix,
  ),
);

/** A shell's words have rules of their own for braces. */
const bracesInWildcard: Rule<Entry> = {
  ...unsupportedBraces,
  evidence: 'text',
  on: onEntry,
  check: (entry) =>
    entry.format === format && !entry.source.text.includes('$')
      ? unsupportedBraces.check(entry)
      : [],
};

const INCLUDED =
  'This file is included by another, whose folder is not known, so its matches are not listed.';

/** The words of a text, without the colons and bars of a rule. */
function wordsIn({ text, holes }: Expanded, folder: string): Entry[] {
  const masked = applyEdits(
    text.text,
    holes.map((hole) => ({ ...hole, newText: '$'.repeat(hole.end - hole.start) })),
  );
  return [...masked.matchAll(/(?:\[\S{1,64}\]|\\[^\n]|[^\s:|\\])+/g)]
    .filter(([word]) => /[*?[]/.test(word))
    .map(({ 0: word, index }) => {
      const entry = {
        ...readEntry(sliceText(text, index, index + word.length), format, folder),
        noSafeFixes: true,
        otherShells: [],
      };
      return word.includes('$') ? notEvaluatedQuietly(entry, VARIABLE) : entry;
    });
}

/** Each line of a recipe has a shell to itself, unless `.ONESHELL` joins them. */
function* runsOf(makefile: Makefile, { file, folder }: Document, host: Host): Work<ShellRun[]> {
  const { recipes, variables, oneShell } = makefile;
  const shellsFor = yield* valuesOf('SHELL', makefile);
  const flagsFor = yield* valuesOf('.SHELLFLAGS', makefile);
  // Another file may choose the shell.
  const isAlone = !file.path.endsWith('.mk') && !/^-?include\s/m.test(file.text);
  const runs = yield* mapWork(recipes, ({ lines, targets }) => {
    const pieces = lines.map(({ text: script, holes }) => ({ script, holes, host }));
    const sessions = oneShell ? [pieces] : pieces.map((piece) => [piece]);
    return shellsFor(targets).flatMap((shell = variables.get('SHELL')) =>
      flagsFor(targets).flatMap((flags = variables.get('.SHELLFLAGS')) => {
        const named = interpreterNamed(`${shell ?? 'sh'} ${flags ?? ''}`);
        const interpreter = named && { ...named, certain: isAlone || shell !== undefined };
        const source = phrase`The shell depends on the target that make is run for. It is shown as ${code(shell ?? 'sh')} reads it.`;
        return sessions.map((session) => ({ pieces: session, interpreter, folder, source }));
      }),
    );
  });
  return runs.flat();
}

export const makeTool = defineTool({
  name: 'make',
  sources: [
    textFile(['{Makefile,makefile,GNUmakefile}', '*.mk'], { languages: ['makefile', 'make'] }),
  ],
  rules: [...shellRules, bracesInWildcard],
  // It has a `read` of its own because a Makefile has no fields: its patterns are words in rules,
  // in calls of functions and in shell code.
  async read(document) {
    const { file, folder, view } = document;
    if (!mayHoldPattern(file.text)) return { lists: [] };
    const makefile = await view.run(readMakefile(file));
    const { wildcards, fault } = makefile;
    if (fault) view.cannotRead(file.path, fault, 'syntax');
    const isHere =
      !file.path.endsWith('.mk') ||
      view.file(joinPath(folder, 'Makefile'))?.text.includes(nameOf(file.path));
    const elsewhere = isHere ? undefined : INCLUDED;
    const runs = await view.run(runsOf(makefile, document, { title: 'recipe', elsewhere }));

    const entries = wildcards.flatMap((text) => wordsIn(text, folder));
    const probes = entries.flatMap((entry) => {
      const word = wholeOf(entry.source);
      const written = {
        script: entry.source,
        word: { ...word, runs: [{ kind: 'bare', ...word } as const] },
        dialect: format.dialect,
        command: undefined,
        embedded: true,
      };
      const flat = elsewhere === undefined ? flatWordOf(written, entry) : undefined;
      return flat ? globstarProbe(flat, view) : [];
    });
    const wildcard = {
      ...plainList('wildcard', entries, format, { root: folder, view }, false),
      label: 'make',
    };
    const lists = entries.length > 0 ? [{ ...wildcard, about: hereOr(elsewhere) }] : [];
    return joinReadings([{ lists, probes }, await readRuns(runs, document)]);
  },
  example: {
    Makefile: 'SRC := src\nALL = $(wildcard $(SRC)/*.ts)\na: src/*.ts\n\t@rm -f *.o $$b/* $(C)/*\n',
  },
  manual: {
    fields: 'recipes, `$(shell)`, `$(wildcard)`, prerequisites',
    checkedAgainst: 'GNU make 4.3, 300 patterns',
    differences:
      'A variable is known only if it is set once, to one plain word. Make is taken to run in the file’s folder. A prerequisite of a target with its own `SHELL` is counted in that shell, and a finding must also hold in the file’s. `.RECIPEPREFIX` is not followed.',
  },
});
