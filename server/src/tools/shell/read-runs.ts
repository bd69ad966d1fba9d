// Reads code inside another file that may run in more than one shell or folder, as a template does
// that several jobs extend. Each distinct way is a candidate of its context.
import { joinReadings } from '#server/framework/read-declared.js';
import type { Document, Reading } from '#server/framework/tool.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import type { Phrase } from '#shared/text/phrase.js';
import type { Interpreter } from './interpreter.js';
import { mayHoldPattern, readShell, type ShellReading } from './read-shell.js';
import { LEFT_FOLDER } from './script-lists.js';
import type { Host, ShellCode } from './shell-code.js';

/** A script, or one line of it. Runs that share a piece have the same object. */
export interface ShellPiece extends Pick<ShellCode, 'script' | 'holes'> {
  readonly host: Host;
  /** Set if it is read only to follow its `cd`, as a piece in another file always is. */
  readonly isUnlisted?: boolean;
}

/** Pieces that run one after another in one shell, so that a `cd` holds for the rest. */
export interface ShellRun {
  readonly pieces: readonly ShellPiece[];
  /** `undefined` for a program that is not read, such as PowerShell, or that is not known. */
  readonly interpreter: Interpreter | undefined;
  readonly folder: string;
  /** A sentence that names this run, for the hover of a piece that may also run in another way. */
  readonly source?: Phrase;
}

/** Each candidate costs a reading of the document. A piece with more than this draws no finding. */
const MAX_CANDIDATES = 8;

const NOT_READ = 'not read';

interface Way extends Pick<ShellRun, 'source'> {
  readonly reading?: ShellReading;
}

const holdsPattern = memoize(({ script }: ShellPiece) => ({ may: mayHoldPattern(script.text) }));

/** `runs` has the best supported first. A piece is counted in the first that reads it. */
export async function readRuns(
  runs: Iterable<ShellRun>,
  { file, view, candidate }: Document,
): Promise<Reading> {
  const waysOf = new Map<ShellPiece, Map<string, Way>>();
  for (const { pieces, interpreter, folder: start, source } of runs) {
    const shell =
      interpreter && [interpreter.dialect.name, interpreter.certain, ...interpreter.options].join();
    const last = pieces.findLastIndex((piece) => holdsPattern(piece).may);
    let folder: string | undefined = start;
    for (const piece of pieces.slice(0, last + 1)) {
      const ways = getOrCreate(waysOf, piece, () => new Map<string, Way>());
      const key: string = `${shell} ${folder}`;
      if (!interpreter || (!ways.has(key) && ways.size >= MAX_CANDIDATES)) ways.set(NOT_READ, {});
      else if (!ways.has(key)) {
        const host: Host =
          folder === undefined ? { ...piece.host, elsewhere: LEFT_FOLDER } : piece.host;
        const code: ShellCode = { ...piece, interpreter, host, folder: folder ?? start };
        ways.set(key, { source, reading: await readShell(code, view) });
      }
      folder &&= ways.get(key)?.reading?.lastFolder;
    }
  }
  return joinReadings(
    [...waysOf]
      .filter(([{ script, isUnlisted }]) => !isUnlisted && script.file.path === file.path)
      .map(([, ways]) => inCandidate([...ways.values()], candidate)),
  );
}

function inCandidate(all: readonly Way[], candidate: number): Reading {
  const ways = all.toSorted((a, b) => Number(!a.reading) - Number(!b.reading));
  const { reading = { lists: [] }, source } = ways[candidate] ?? ways.at(-1)!;
  if (ways.length === 1 || !source) return { ...reading, candidates: ways.length };
  const lists = reading.lists.map((list) => ({
    ...list,
    assumption: list.assumption ? [...source, ' ', ...list.assumption] : source,
  }));
  return { ...reading, lists, candidates: ways.length };
}
