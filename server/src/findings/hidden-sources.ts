// Finds the source that an exclusion takes by accident. An entry that spells out a path means that
// path. One that is only a name, such as `lib/`, or that ends in a star, also reaches places that
// its author never thought of.
import { matcherOf } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRegex } from '#shared/syntax/tree.js';
import { append } from '#shared/text/cache.js';
import { take } from '#shared/text/iterables.js';
import { isWithin, joinPath, relativePath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import {
  isProse,
  isSource,
  mayBeAccident,
  onHiddenFiles,
  type Hidden,
} from '../rules/files/ignored-source.js';
import { matchedPlace } from '../rules/files/narrowing.js';
import type { RuleContext } from '../rules/files/rule-context.js';
import { runRules, type AnyRule, type Observation } from '../rules/rule.js';
import { isNamedGenerated, mentionOf, readsAsGenerated } from '../scan/build-output.js';
import { Imports, importsIn, type FileImport } from '../scan/imports.js';
import { isSameEntry } from '../scan/match-set.js';
import { installFolderOf, isTestInput, isThirdParty } from '../scan/well-known.js';
import { ANY_NAME } from '../selection/folder-matcher.js';
import { TRACKED } from '../selection/git.js';
import type { Verdict } from '../selection/verdict.js';
import { repositoryOf } from '../workspace/git/repository.js';

/** So many of an entry's matches, and of the imports that name it, are looked at. */
const MAX_LOOKED_AT = 2000;
/** So many places of one entry are judged. Each may take a search of the build files. */
const MAX_PLACES = 4;

export async function hiddenSources(
  rules: readonly AnyRule[],
  contexts: readonly RuleContext[],
): Promise<[Entry, Observation][]> {
  const { entry, list, view } = contexts[0]!;
  const suspects = contexts.filter(
    ({ entry }) =>
      entry.format.role === 'ignores' &&
      !entry.negated &&
      !isRegex(entry.pattern) &&
      /\w/.test(entry.source.text) &&
      (isAtAnyDepth(entry) || /[^*/]\*\/?$/.test(entry.source.text)),
  );
  // An ignore file deep in a folder of tests is the input of one.
  const isInput = /(?:^|\/)_*tests?_*\/[^/]+\/[^/]+\//.test(view.shownPath(entry.source.file.path));
  if (suspects.length === 0 || isInput) return [];
  // A linter may well skip a file that is imported. A commit or a package needs it.
  const needsImports = list.about === 'untracked' || list.outcome?.use === 'ship';
  const imported = needsImports ? await importedFiles(suspects) : new Map<Entry, Hidden[]>();
  const found: [Entry, Observation][] = [];
  for (const context of suspects) {
    const { entry, empty } = context;
    if (empty && !imported.has(entry)) continue;
    const all = [...(imported.get(entry) ?? []), ...(await view.run(trackedFilesOf(context)))];
    const files = await withoutBuilt(context, all);
    if (files.length === 0) continue;
    for (const one of runRules(rules, onHiddenFiles, { context, files })) found.push([entry, one]);
  }
  return found;
}

function isAtAnyDepth({ floating, source }: Entry): boolean {
  return floating || source.text.startsWith('**/');
}

/** Whether a path is an installed package's, a test's input, a tool's own, or a generator's. */
function isNoSource({ entry, view }: RuleContext, path: string): boolean {
  const root = view.rootOf(entry.source.file.path);
  const way = relativePath(root, path);
  return (
    installFolderOf(root, path) !== undefined ||
    isTestInput(way) ||
    /(?:^|\/)(?:\.[^/]+|templates?(?:-[^/]*)?(?=\/.*\/))\//.test(way) ||
    isNamedGenerated(way)
  );
}

/**
 * Whether an entry decides among those that reach a path. Of a repeated line, the first stands for
 * all.
 */
function isFirstOfItsText(entry: Entry, reaching: readonly Entry[]): boolean {
  const last = reaching.findLast(({ negated }) => !negated);
  return reaching.find(({ source }) => source.text === last?.source.text) === entry;
}

/** The tracked files that the entry takes, or would take if git did not track them. */
function* trackedFilesOf(context: RuleContext): Work<Hidden[]> {
  const { entry, list, matchSet } = context;
  const marks = matchSet
    .marksOf(entry)
    .filter((mark) =>
      list.about === 'untracked'
        ? mark.verdict === TRACKED && isFirstOfItsText(entry, mark.entries)
        : mark.entries.length === 1 && mark.verdict.decider === entry,
    );
  const files: Hidden[] = [];
  for (const { path } of matchSet.firstMatches(marks, MAX_LOOKED_AT)) {
    const place =
      context.isTracked(path) && !isNoSource(context, path) && matchedPlace(entry, path);
    if (place) files.push({ path, place, state: 'tracked' });
    yield;
  }
  return files;
}

/** By entry, the files that it takes and that tracked code imports. */
async function importedFiles(contexts: readonly RuleContext[]): Promise<Map<Entry, Hidden[]>> {
  const { view, entry } = contexts[0]!;
  const imports = await importsIn(view, repositoryOf(view, entry.base));
  const byEntry = new Map(contexts.map((context) => [context.entry, context]));
  const top = matcherOf([...byEntry.keys()]).cursorAt(entry.base);
  function* find(): Work<Map<Entry, Hidden[]>> {
    const found = new Map<Entry, Hidden[]>();
    for (const [name, all] of imports.byName) {
      const file = `${name}.${all[0]!.from.split('.').at(-1)}`;
      const entries = new Set([...top.enter(name).own.entries, ...top.match(file).entries]);
      for (const own of entries)
        for (const one of all.slice(0, MAX_LOOKED_AT)) {
          const hidden = importedBy(byEntry.get(own)!, one, imports);
          if (hidden) append(found, own, hidden);
          yield;
        }
      yield;
    }
    return found;
  }
  return view.run(find());
}

function importedBy(context: RuleContext, by: FileImport, imports: Imports): Hidden | undefined {
  const { entry, list, view } = context;
  const isTaken = (path: string): boolean => {
    const verdict = context.verdictAt(path);
    return verdict === TRACKED || (verdict?.selected === true && isOwn(verdict, entry));
  };
  if (isNoSource(context, by.from) || isThirdParty(entry.base, by.from)) return undefined;
  const target = imports.targetOf(by, view);
  if (!target || !isWithin(entry.base, target.path) || isThirdParty(entry.base, target.path))
    return undefined;
  if (list.about !== 'untracked' && !isNeededInPackage(context, by.from, target.path))
    return undefined;
  // `./a` may be `a.ts` or `a/index.ts`.
  const isWhole = target.exists || /\.\w+$/.test(target.path);
  const asFile = isWhole ? target.path : `${target.path}.${by.from.split('.').at(-1)}`;
  const path = isWhole || context.isGitIgnored(asFile) ? asFile : joinPath(target.path, ANY_NAME);
  const place = matchedPlace(entry, path);
  if (!place || isNoSource(context, path) || matchedPlace(entry, by.from) || !isTaken(path))
    return undefined;
  if (!target.exists) return { path, place, state: 'missing', by };
  return { path, place, state: context.isTracked(path) ? 'tracked' : 'ignored', by };
}

/** Whether a tracked file is imported by one that ships. */
function isNeededInPackage(context: RuleContext, importer: string, path: string): boolean {
  return context.isTracked(path) && context.verdictAt(importer)?.selected === false;
}

function isOwn({ decider }: Verdict, entry: Entry): boolean {
  return decider !== undefined && isSameEntry(decider, entry);
}

/** Leaves out the folders that a build makes, and the files that a program wrote. */
async function withoutBuilt(context: RuleContext, all: readonly Hidden[]): Promise<Hidden[]> {
  const { view } = context;
  const groups = new Map<string, Hidden[]>();
  for (const one of all)
    if (mayBeAccident(context, one)) append(groups, one.place === one.path ? '' : one.place, one);
  const kept: Hidden[] = [];
  for (const [folder, files] of take(groups, MAX_PLACES)) {
    const code = files.filter(({ path, state }) => state !== 'missing' && isSource(path));
    if (code.slice(0, 3).some(({ path }) => readsAsGenerated(path, view))) continue;
    const isWorthAsking = code.length > 0 || files.some(({ path, by }) => by ?? isProse(path));
    if (folder !== '' && !isWorthAsking) continue;
    const mention = folder === '' ? undefined : await mentionOf(folder, view);
    if (mention !== 'output') kept.push(...files.map((one) => ({ ...one, isNamed: !!mention })));
  }
  return kept;
}
