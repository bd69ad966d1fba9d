// The commands that expand their own patterns, and which of their arguments are patterns.
import { unlessWholeDisk } from '#server/formats/entries.js';
import { minimatch } from '#server/formats/minimatch.js';
import { roleOf } from '#server/formats/read-entry.js';
import type { Words } from '#server/framework/context/runner-words.js';
import { programName, withoutRunners, WRAPPER } from '#server/framework/context/runner-words.js';
import { majorVersionOf, oldestNode } from '#server/framework/context/version.js';
import type { PatternList } from '#server/selection/pattern-list.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { eslintCommand } from '../eslint/command.js';
import { prettierCommand } from '../prettier/command.js';
import { stylelintCommand } from '../stylelint/command.js';
import { argumentsOf, type CommandFacts, type Place } from './command.js';
import { gitCommand } from './git.js';
import { globbing, nodeGlob, oneOf } from './globbing.js';
import { rsyncCommand } from './rsync.js';
import { scriptsCommand } from './script-names.js';

/**
 * Since version 4, rimraf takes patterns only with `--glob`. `assumed` is for an unknown version.
 */
export function rimrafGlobs(
  args: readonly (string | undefined)[],
  { folder, view }: Pick<Place, 'folder' | 'view'>,
  assumed: number = 0,
): boolean {
  const major = majorVersionOf('rimraf', folder, view) ?? assumed;
  return major < 4 || args.some((word) => word === '--glob' || word === '-g');
}

/** Node tries its coverage patterns with minimatch, and takes a `!` for plain text. */
function coverageFormat(effect: Effect): ListFormat {
  return { ...minimatch({ tool: 'Node', takes: effect }), role: roleOf(effect), negation: 'none' };
}

const COMMANDS: Readonly<Record<string, CommandFacts>> = {
  eslint: eslintCommand,
  prettier: prettierCommand,
  stylelint: stylelintCommand,
  mocha: globbing('mocha', {
    valued: oneOf(
      '-r --require -R --reporter -O -g --grep -f --fgrep -t --timeout -u --ui --config --file --spec --ignore --exclude --extension --watch-files --watch-ignore',
    ),
    operands: nodeGlob(
      { tool: 'Mocha', takes: including('Runs the tests in', 'run by Mocha', 'run') },
      {
        shape: /^[^*?[(]*$/,
        reason: 'Mocha adds its extensions to a pattern that has braces and no wildcard.',
      },
    ),
    more: /^--spec$/,
    ignoring: () => ({
      by: {
        option: /^--(?:ignore|exclude)$/,
        format: {
          ...nodeGlob({ tool: 'Mocha' }),
          role: 'ignores',
          effect: excluding('Skips', 'skipped by Mocha', 'skipped'),
        },
      },
    }),
  }),
  rimraf: globbing('rimraf', {
    valued: oneOf('--tmp --max-retries'),
    // What it deletes is not there for long, so an empty count proves no mistake.
    operands: {
      ...nodeGlob({ tool: 'rimraf', takes: including('Deletes', 'deleted by rimraf', 'deleted') }),
      covers: true,
      adjust: (entry) => ({ ...unlessWholeDisk(entry), noSafeFixes: true }),
    },
    when: rimrafGlobs,
    expands: (words, place) => rimrafGlobs(words, place, Infinity),
  }),
  node: globbing('node --test', {
    valued: oneOf(
      '-r --require --import --loader -e --eval -p --print --env-file --test-reporter --test-reporter-destination --test-name-pattern --test-skip-pattern --test-coverage-include --test-coverage-exclude --test-concurrency --test-shard --test-timeout -C --conditions --experimental-loader --env-file-if-exists --disable-warning --watch-path --allow-fs-read --allow-fs-write',
    ),
    operands: nodeGlob({
      tool: 'Node',
      takes: including('Runs the tests in', 'run by `node --test`', 'run'),
    }),
    others: [
      {
        option: /^--test-coverage-include$/,
        format: coverageFormat(
          including('Reports coverage for', 'in the coverage report', 'reported'),
        ),
      },
      {
        option: /^--test-coverage-exclude$/,
        format: coverageFormat(
          excluding(
            'The coverage report leaves out',
            'left out of the coverage report',
            'left out',
          ),
        ),
      },
    ],
    when: (args) => args.includes('--test'),
    // Node takes patterns from version 21 on.
    expands: (args, { folder, view }) =>
      args.includes('--test') && (oldestNode(folder, view) ?? 0) >= 21,
  }),
  git: gitCommand,
  rsync: rsyncCommand,
  'run-p': scriptsCommand,
  'run-s': scriptsCommand,
  'npm-run-all': scriptsCommand,
  'npm-run-all2': scriptsCommand,
};

/** A command of the table, as some code calls it. */
export interface Call {
  readonly name: string;
  /** All the words, with those of a runner before the command. */
  readonly words: Words;
  expands(place: Pick<Place, 'folder' | 'view'>): boolean;
  lists(place: Place): PatternList[];
}

/** `words` has `undefined` for each that is not known. */
export function callOf(all: Words): Call | undefined {
  const words = withoutRunners(all);
  const names = words.map((word) =>
    programName(word)
      .replace(/^(?:_|ts-)(?=mocha$)/, '')
      .replace(/^tsx$/, 'node'),
  );
  const at = names.findIndex((name) => Object.hasOwn(COMMANDS, name));
  const installs = names.slice(0, at).some((name) => /^(?:add|install|i|remove|why)$/.test(name));
  if (at < 0 || (at > 0 && !WRAPPER.test(names[0]!)) || installs) return undefined;
  const name = names[at]!;
  const { valued, expands, lists } = COMMANDS[name]!;
  const rest = words.slice(at + 1);
  return {
    name,
    words: all,
    expands: (place) => expands?.(rest, place) === true,
    lists: (place) => lists(argumentsOf(words, at + 1, valued), place, rest),
  };
}
