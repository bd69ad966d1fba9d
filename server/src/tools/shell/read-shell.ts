// Reads shell code, for a script or for a tool whose files hold some.
import { joinReadings } from '#server/framework/read-declared.js';
import type { Reading } from '#server/framework/tool.js';
import type { AnyRule } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { withLocale } from '#shared/dialects/configure.js';
import { applyEdits } from '#shared/text/span.js';
import { pathspecGlobstar } from '../commands/pathspec-globstar.js';
import { bashSyntax, shGlobstar } from './bash-syntax.js';
import { oneWordOnly, quotedWildcard } from './command-words.js';
import { findNeverMatches } from './find-never-matches.js';
import { flattenedGlobstar } from './flattened-globstar.js';
import { bashGlobstar, optionOff } from './option-off.js';
import { ScriptReader } from './script-reader.js';
import type { ShellCode } from './shell-code.js';
import { singleBracesInWord } from './single-braces.js';
import { unreachableCase } from './unreachable-case.js';

/** The rules that a tool lists if it reads shell code. */
export const shellRules: readonly AnyRule[] = [
  bashSyntax,
  optionOff,
  bashGlobstar,
  shGlobstar,
  flattenedGlobstar,
  findNeverMatches,
  unreachableCase,
  quotedWildcard,
  oneWordOnly,
  singleBracesInWord,
  pathspecGlobstar,
];

export interface ShellReading extends Reading {
  /** The offset in the script from which it may have been misread. */
  readonly doubtfulFrom: number;
  /** The folder that it ends in, if that is known. */
  readonly lastFolder: string | undefined;
}

export async function readShell(code: ShellCode, view: WorkspaceView): Promise<ShellReading> {
  const { script, interpreter, holes = [] } = code;
  const { dialect } = interpreter;
  const text = applyEdits(
    script.text,
    holes.map((hole) => ({ ...hole, newText: '$'.padEnd(hole.end - hole.start, '_') })),
  );
  const parsing =
    dialect.name === 'tcsh'
      ? (await import('#server/readers/shell/csh-script.js')).readCshScript(text)
      : (await import('#server/readers/shell/sh-script.js')).readShScript(
          text,
          dialect.name === 'zsh',
        );
  const parsed = await view.run(parsing);
  const localised = {
    ...interpreter,
    dialect: withLocale(dialect, view.settings(script.file.path).locale) ?? dialect,
  };
  return new ScriptReader({ ...code, interpreter: localised }, parsed, view).read();
}

/** Most commands hold no pattern, and are not worth a parser. */
export function mayHoldPattern(text: string): boolean {
  return /[*?[]|(?<![${])\{[^\s{},.]{0,64}[,.]|\brsync\b/.test(text);
}

/** Reads pieces of code inside another file, each of which starts a shell of its own. */
export async function readEmbedded(
  pieces: readonly ShellCode[],
  view: WorkspaceView,
): Promise<Reading> {
  const readings: Reading[] = [];
  for (const code of pieces)
    if (mayHoldPattern(code.script.text)) readings.push(await readShell(code, view));
  return joinReadings(readings);
}
