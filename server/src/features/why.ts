// Every tool's verdict on one path.
import { isWithin, parentOf, type CanonicalPath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { Analysis, type ToolReading } from '../analysis/analysis.js';
import { documentsAbout, documentsAbove } from '../analysis/nearby.js';
import { gitViewOf } from '../scan/git-view.js';
import { verdictAt } from '../scan/verdict-at.js';
import { hasSay, outcomeList, type PatternList } from '../selection/pattern-list.js';
import { UNDECIDED } from '../selection/verdict.js';
import { claimsOn, claimsOnDisk } from '../tools/catalog.js';
import { isUtf16 } from '../workspace/encoding.js';
import { includeSparseFiles } from '../workspace/git/tracked.js';
import { supposing } from '../workspace/supposed-path.js';
import { WorkspaceView } from '../workspace/view.js';
import { verdictText } from './count-labels.js';
import { rulingsOf, toolOf, unknownRuling, type Ruling } from './rulings.js';
import { toolVerdicts, type ToolVerdict } from './tool-verdicts.js';

async function gitRuling(path: string, view: WorkspaceView): Promise<Ruling> {
  const git = await gitViewOf(view, parentOf(path));
  const { selected, decider, reason } = git.verdictOn(path) ?? UNDECIDED;
  const [unknown] = view.unknowns;
  if (unknown) return unknownRuling('git', unknown.message);
  const kind = selected ? 'dropped' : 'not ignored';
  const tracked = reason === undefined ? 'tracked, and ' : 'tracked, so ';
  const verdict = selected ? 'ignored' : `${git.isTracked(path) ? tracked : ''}not ignored`;
  return { tool: 'git', verdict, decider, reason, overruled: [], kind };
}

function isInForce(list: PatternList): boolean {
  return hasSay(list) && !list.unread && !list.overridden && list.outcome?.use !== 'hypothetical';
}

function mayReach({ subject, outcome }: PatternList, path: string): boolean {
  return (
    subject.kind === 'words' ||
    [subject, outcome].some((tree) => tree && 'root' in tree && isWithin(tree.root, path))
  );
}

/** What a config chooses without a list of its own: its tests by default, or inherited inputs. */
async function impliedLists(
  { tool, lists, defaults = [], view }: ToolReading,
  file: SourceFile,
): Promise<PatternList[]> {
  if (tool?.decides === 'tests')
    return (await Promise.all(defaults.map((read) => read())))
      .flat()
      .filter(
        ({ entries, confidence }) =>
          entries[0]?.format.role === 'selects' && confidence !== 'partial',
      );
  const whole = lists.some((list) => list.outcome && list.entries.length > 0)
    ? undefined
    : tool?.outcomeOf?.(file, view);
  return whole && !whole.doubt ? [outcomeList(whole.outcome, { label: tool!.name })] : [];
}

/**
 * Each tool answers apart, so that what one cannot read or fails on leaves the others' answers
 * standing.
 */
async function documentRulings(
  document: string,
  path: string,
  view: WorkspaceView,
  isAbove: boolean,
): Promise<Ruling[]> {
  const name = view.shownPath(document);
  const file = view.decodedFile(document);
  const claims = claimsOnDisk(document, view, true);
  if (file && isUtf16(file) && !claims.every(({ source }) => source.readsUtf16))
    view.cannotRead(document, 'it is saved as UTF-16');
  // Nothing says that a file in another folder, which cannot be read, is about this path.
  if (!file || view.unknowns.length > 0)
    return isAbove ? view.unknowns.map(({ message }) => unknownRuling(name, message)) : [];
  const analysis = await Analysis.of(file, claims, view);
  const rulings: Ruling[] = [];
  const fail = (error: unknown): never[] => {
    analysis.errors.push(error);
    return [];
  };
  for (const reading of analysis.readings) {
    const implied: PatternList[] = await impliedLists(reading, file).catch(fail);
    for (const list of [...reading.lists, ...implied].filter(isInForce)) {
      const tool = toolOf(list, view);
      if (tool === undefined || (!isAbove && !mayReach(list, path))) continue;
      const found = await rulingsOf(analysis, list, tool, path).catch(fail);
      const [unknown] = implied.includes(list)
        ? reading.view.unknowns
        : analysis.unknownsOf(list.outcome ?? list);
      if (unknown) rulings.push(unknownRuling(tool, unknown.message));
      else rulings.push(...found.map((ruling) => ({ topic: reading.tool?.decides, ...ruling })));
    }
  }
  const { syntaxFault } = analysis;
  return [
    ...rulings,
    ...(isAbove && syntaxFault && !rulings.some(({ unknown }) => unknown === syntaxFault)
      ? [unknownRuling(name, syntaxFault)]
      : []),
    ...analysis.errors.map((error) =>
      unknownRuling(name, `Globsight failed on ${quote(name)} with ${String(error)}`),
    ),
  ];
}

/**
 * One verdict for each tool that has something to say, with git's first. A path that is not there
 * is taken to be, as an empty file or folder.
 */
export async function reasonsFor(
  path: CanonicalPath,
  real: WorkspaceView,
  kind: 'file' | 'folder' = 'file',
): Promise<ToolVerdict[]> {
  await includeSparseFiles(real, parentOf(path));
  const view = real.kindOf(path) ? real : new WorkspaceView(supposing(real.workspace, path, kind));
  const git = await gitRuling(path, view.fork());
  const rulings: Ruling[] = [];
  const above = new Set(documentsAbove(path, view));
  for (const document of await documentsAbout([path], view))
    rulings.push(...(await documentRulings(document, path, view.fork(), above.has(document))));
  return toolVerdicts(git, rulings, path);
}

/** Why the path would still not be excluded once the file reads like this. */
export async function stillIncluded(
  edited: SourceFile,
  path: string,
  isFolder: boolean,
  view: WorkspaceView,
): Promise<string | undefined> {
  const trying = new WorkspaceView(view.workspace, edited);
  const subject = (await Analysis.of(edited, claimsOn(edited.path, trying), trying))
    .entries()
    .at(-1)?.list.subject;
  const verdict =
    subject?.kind === 'tree'
      ? verdictAt(await subject.matcher(), subject.root, path, trying, isFolder)
      : undefined;
  return verdict?.selected === false ? verdictText(verdict, edited.path) : undefined;
}
