import { errorDetail } from '#shared/text/errors.js';
import { Command, CommanderError, Option } from 'commander';
import { listings } from '../tools/listings.js';
import { version } from '../version.js';
import type { CheckOptions } from './check.js';
import type { DiffOptions } from './diff.js';
import type { PatternOptions } from './lone-pattern.js';
import type { LsOptions } from './ls.js';
import type { MatchOptions } from './match.js';
import { endQuietlyOnClosedPipe, EXIT, Refusal, warn } from './output.js';
import type { RootOption } from './place.js';
import { reporters } from './reports.js';
import type { WhyOptions } from './why.js';

const NUL_HELP = 'end each path with NUL instead of a line feed';

function readingOptions(command: Command, dialects: readonly string[]): Command {
  return command
    .addOption(
      new Option(
        '--at <file:line[:column]>',
        'take the pattern from there, and read it as that file’s tool does',
      ).conflicts(['dialect', 'option', 'locale']),
    )
    .option('--dialect <name>', `how to read the pattern: ${dialects.join(', ')}`, 'posix')
    .option(
      '--option <name>',
      'a shell option such as globstar or nullglob; repeat it for more',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option(
      '--locale <name>',
      'for a shell’s ranges and order, such as da_DK (default: code point order)',
    );
}

/** The value of `--at`, which takes the place of the pattern. */
function positionOf(command: Command): string | undefined {
  const { at } = command.opts<{ at?: string }>();
  if (at === undefined && command.args.length === 0)
    throw new Refusal('missing required argument: a pattern, or --at FILE:LINE.');
  if (at !== undefined && command.args.length > 0)
    throw new Refusal('give either a pattern or --at, not both.');
  return at;
}

function formatOption(things: string, formats: readonly string[]): Option {
  return new Option('--format <format>', `how to print the ${things}`)
    .choices(formats)
    .default('text');
}

/** Runs a command line and returns its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  let status: number = EXIT.fine;
  // Naming the dialects loads every tool, which only the commands that take one need.
  const takesDialect = args.includes('explain') || args.includes('match');
  const dialects = takesDialect ? (await import('../tools/catalog.js')).dialects.names : [];
  const program = new Command('globsight')
    .description(
      'Explains glob patterns, lists what they match and finds mistakes in them, as each tool reads them.',
    )
    .version(version)
    .option('--root <dir>', 'the folder that paths start from (default: the current one)')
    .option('--stdio', 'run the language server (as the first argument)')
    .addHelpText(
      'after',
      '\nExit status: 0 fine; 1 an error or warning was found, or nothing matched; 2 misuse or unreadable input.',
    )
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  const action = <Options extends RootOption>(
    command: Command,
    perform: (options: Options) => Promise<number>,
  ): void => {
    command.action(async () => {
      const guessed = command.getOptionValueSource('dialect') === 'default';
      status = await perform({ ...command.optsWithGlobals<Options>(), guessed });
    });
  };

  const check = program
    .command('check')
    .description(
      'report mistakes in the given files, or in every known file that git does not ignore',
    )
    .argument('[path...]', 'files or folders')
    .option('--fix', 'apply the fixes that are safe, then report what is left')
    .option(
      '--since <ref>',
      'report only what the changes since a commit, branch or tag have caused',
    )
    .addOption(formatOption('findings', Object.keys(reporters)));
  action<CheckOptions>(check, async (options) =>
    (await import('./check.js')).check(check.args, options),
  );

  const diff = program
    .command('diff')
    .description('list the files that some tool treats differently than at a commit, branch or tag')
    .argument('<ref>')
    .addOption(formatOption('changes', ['text', 'json', 'markdown']));
  action<DiffOptions>(diff, async (options) =>
    (await import('./diff.js')).diff(diff.args[0]!, options),
  );

  const explain = readingOptions(
    program.command('explain').description('say what a pattern means').argument('[pattern]'),
    dialects,
  );
  action<PatternOptions>(explain, async (options) => {
    const at = positionOf(explain);
    const command = await import('./explain.js');
    return at === undefined
      ? command.explain(explain.args[0]!, options)
      : command.explainAt(at, options);
  });

  const match = readingOptions(
    program
      .command('match')
      .description('list what a pattern matches, in the tool’s order')
      .argument(
        '[pattern...]',
        'several are taken as the words of one command, or the entries of one list',
      ),
    dialects,
  )
    .option('--strings', 'test the lines of standard input, as `case` does')
    .option('-z', NUL_HELP);
  action<MatchOptions>(match, async (options) => {
    const at = positionOf(match);
    const command = await import('./match.js');
    return at === undefined ? command.match(match.args, options) : command.matchAt(at, options);
  });

  const ls = program
    .command('ls')
    .description('list the files that a tool ends up with')
    .argument('<view>', Object.keys(listings).join(', '))
    .argument('[dir]', 'the folder to list')
    .option('-z', NUL_HELP)
    .addOption(formatOption('files', ['text', 'json']));
  action<LsOptions>(ls, async (options) =>
    (await import('./ls.js')).ls(ls.args[0]!, ls.args[1], options),
  );

  const why = program
    .command('why')
    .description('give each tool’s verdict on a path, with the line that decides it')
    .argument('<path>')
    .addOption(formatOption('verdicts', ['text', 'json']));
  action<WhyOptions>(why, async (options) => (await import('./why.js')).why(why.args[0]!, options));

  endQuietlyOnClosedPipe();
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.misuse;
    warn(error instanceof Refusal ? error.message : `internal error: ${errorDetail(error)}`);
    return EXIT.misuse;
  }
}
