// Groups a branch's changes by tool and cause, for the command line and the panel.
import { someOf } from '#server/formats/setting-effect.js';
import { codePointOrder } from '#shared/syntax/collation.js';
import type { Entry } from '#shared/syntax/entry.js';
import { append } from '#shared/text/cache.js';
import {
  commonFolder,
  nameOf,
  namesBetween,
  parentOf,
  relativePath,
  resolvePath,
  sharedEnding,
} from '#shared/text/paths.js';
import {
  andMore,
  code,
  counted,
  formatNumber,
  joined,
  phrase,
  plain,
  quote,
  sentence,
  type Phrase,
} from '#shared/text/phrase.js';
import type { BranchChanges } from './branch-changes.js';
import type { FateChange } from './fate-change.js';
import type { Item } from './tree-changes.js';

export interface Row {
  readonly tool: string;
  /** "− 31 files no longer run as tests" */
  readonly summary: Phrase;
  /** The files, with their folders folded. */
  readonly files: Phrase;
  readonly cause: Phrase;
  readonly changes: readonly FateChange[];
}

const MOST_NAMED = 3;
const NAMES_WIDTH = 60;
/** From this many files, their common folder says more than a few of their names. */
const MANY_FILES = 10;

export function lineOf(entry: Entry): number {
  return entry.source.file.positionAt(entry.span.start).line + 1;
}

/** A folder has a final slash. */
export function shownPath({ path, kind }: Item, root: string): string {
  return relativePath(root, path) + (kind === 'file' ? '' : '/');
}

/** The few folders that hold most of the files, and a count of the rest. */
function folded(changes: readonly FateChange[], root: string): Phrase {
  const commonTo = (own: readonly FateChange[]): string =>
    own.map(({ path }) => parentOf(path)).reduce(commonFolder);
  const top = commonTo(changes);
  const byName = new Map<string, FateChange[]>();
  for (const change of changes) append(byName, namesBetween(top, change.path)[0]!, change);
  const parts = [...byName.values()].sort((a, b) => b.length - a.length);
  if (parts.length > MOST_NAMED && changes.length >= MANY_FILES && top !== root)
    return [code(`${relativePath(root, top)}/…`)];
  const nameOfPart = (own: readonly FateChange[]): string =>
    own.length === 1 ? shownPath(own[0]!, root) : `${relativePath(root, commonTo(own))}/…`;
  const names: string[] = [];
  let left = changes.length;
  for (const part of parts.slice(0, MOST_NAMED)) {
    const name = nameOfPart(part);
    if (names.length > 0 && [...names, name].join(', ').length > NAMES_WIDTH) break;
    names.push(name);
    left -= part.length;
  }
  return [
    ...joined(
      names.map((name) => [code(name)]),
      ', ',
    ),
    left > 0 ? ` and ${formatNumber(left)} more` : '',
  ];
}

/** The folders that moved, or else the file. */
function moveOf({ oldPath, path, kind }: Item, root: string): [from: string, to: string] {
  const [from, to] = [relativePath(root, oldPath), relativePath(root, path)];
  if (parentOf(oldPath) === parentOf(path)) return [nameOf(from), nameOf(to)];
  const shared = Math.min(sharedEnding(from, to), from.split('/').length - 1);
  const shown = (whole: string): string => {
    const folder = whole
      .split('/')
      .slice(0, shared > 0 ? -shared : undefined)
      .join('/');
    return shared > 0 || kind === 'folder' ? `${folder || '.'}/` : folder;
  };
  return [shown(from), shown(to)];
}

function causeOf(changes: readonly FateChange[], { root, movedFolders }: BranchChanges): Phrase {
  const {
    cause: { file, entry, removed, reason, isMove, whole },
    list,
  } = changes[0]!;
  const place: Phrase = [
    code(relativePath(root, file) + (entry ? `:${lineOf(entry)}` : '')),
    ...(list ? phrase` (${code(list)})` : []),
  ];
  const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];
  if (whole) return phrase`${place} is ${whole}`;
  if (isMove) {
    const count = distinct(changes.map((change) => moveOf(change, root).join('\n'))).length;
    const [from, to] = moveOf(changes[0]!, root);
    const more = count > 1 ? ` and ${counted(count - 1, 'more move')}` : '';
    const isPart = from.endsWith('/') && !movedFolders.has(resolvePath(root, from));
    const moved = isPart ? phrase`moved from ${code(from)}` : phrase`${code(from)} moved`;
    return phrase`${moved} to ${code(to)}${more}; see ${place}`;
  }
  const patterns = distinct(
    changes.flatMap(({ cause }) => (cause.entry ?? cause.removed)?.source.text ?? []),
  );
  if (removed) return phrase`${place} no longer has ${someOf(patterns)}`;
  if (entry) return phrase`${place}  ${someOf(patterns)}`;
  return reason === undefined ? place : [...place, ': ', ...sentence(reason)];
}

function summaryOf(changes: readonly FateChange[]): Phrase {
  const { sign, said } = changes[0]!;
  const files = changes.filter(({ kind }) => kind === 'file').length;
  const counts = [
    [files, 'file'],
    [changes.length - files, 'folder'],
  ] as const;
  const total = counts
    .filter(([count]) => count > 0)
    .map(([count, noun]) => counted(count, noun))
    .join(', ');
  return sentence(`${sign} ${total} ${said(changes.length)}`.trimEnd());
}

/** The most important first. Lines of one config that do the same share a row. */
export function rowsOf(branch: BranchChanges): Row[] {
  const { changes, root } = branch;
  const groups = new Map<string, FateChange[]>();
  for (const change of changes.toSorted((a, b) => codePointOrder(a.path, b.path))) {
    const { tool, list, sign, said, cause } = change;
    const kind = cause.isMove ?? [!cause.removed, !cause.entry, cause.reason];
    const key = JSON.stringify([tool, list, sign, said(1), cause.file, kind]);
    // Several lists of a config can do the same to one file.
    if (groups.get(key)?.at(-1)?.path !== change.path) append(groups, key, change);
  }
  return [...groups.values()]
    .sort(([a], [b]) => a!.rank - b!.rank || codePointOrder(a!.tool, b!.tool))
    .map((own) => ({
      tool: own[0]!.tool,
      summary: summaryOf(own),
      files: folded(own, root),
      cause: causeOf(own, branch),
      changes: own,
    }));
}

/** A cell as plain text, in which columns and not backticks set the names apart. */
export function unquoted(cell: Phrase): string {
  return plain(
    cell.map((inline) => (typeof inline === 'object' && 'code' in inline ? inline.code : inline)),
  );
}

export function unchangedText(revision: string): string {
  return `No tool treats any file differently than at ${quote(revision)}.`;
}

/** One sentence for each cause, which names the tools. */
export function unknownTexts({ unknowns }: BranchChanges): string[] {
  const byCause = new Map<string, string[]>();
  for (const { tool, cause } of unknowns) append(byCause, cause, tool);
  return Array.from(
    byCause,
    ([cause, tools]) =>
      `The answer for ${tools.slice(0, MOST_NAMED).join(', ')}${andMore(tools.length - MOST_NAMED + 1)} is unknown, because ${cause}.`,
  );
}
