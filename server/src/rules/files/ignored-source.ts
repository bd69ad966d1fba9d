import { isProjectTop } from '#server/scan/build-output.js';
import type { FileImport } from '#server/scan/imports.js';
import { isThirdParty, looksLikeCode } from '#server/scan/well-known.js';
import { ANY_NAME } from '#server/selection/folder-matcher.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { literalText } from '#shared/syntax/tree.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { stage, type Rule } from '../rule.js';
import { isPersonal } from './already-tracked.js';
import { narrowingFixes } from './narrowing.js';
import { describePaths, type RuleContext } from './rule-context.js';
export interface Hidden {
  readonly path: string;
  /** What the entry itself matches: the file, or a folder above it. */
  readonly place: string;
  /** `missing` is what an ignored file is in everyone else's clone. */
  readonly state: 'tracked' | 'ignored' | 'missing';
  /** An import of it, by a tracked file that the entry does not take. */
  readonly by?: FileImport;
  /** Whether a script or a config names its folder, so that a generator may fill it after all. */
  readonly isNamed?: boolean;
}

/** An exclusion, with what it may take by accident. No build makes these files. */
export interface HiddenFiles {
  readonly context: RuleContext;
  readonly files: readonly Hidden[];
}

export const onHiddenFiles = stage<HiddenFiles>();

/** So many tracked sources were not each added by force, on purpose. */
const MANY_SOURCES = 3;
/** The same for files of any other kind. */
const MANY_FILES = 10;

export const ignoredSource: Rule<HiddenFiles> = {
  code: 'ignored-source',
  evidence: 'witness',
  on: onHiddenFiles,
  tools: 'git, and other lists in which a name matches at any depth',
  description:
    'A name such as `lib/` or `test*.py` matches at any depth, and so can reach code that it was not meant for. In a `.gitignore` it is a warning if tracked code imports a file that the line ignores, whether that file is here or was never committed, or if the line covers three or more tracked sources below the top of a project. Weaker signs make a note. What a build makes does not count: a folder that a script or a config names as its output, or a file that says that it is generated. Imports are read in JavaScript, TypeScript, Python, Java, Kotlin, Scala, Go, Rust, Ruby, PHP, Dart, C, C++ and C#, in repositories of up to about 30,000 files. In another tool’s list it is a note, if the name is that of something else at the top, or if a file that ships imports one that is left out.',
  example: {
    '.gitignore': 'lib/\n',
    'src/lib/api.ts': 'tracked',
    'src/lib/dates.ts': 'tracked',
    'src/lib/money.ts': 'tracked',
  },

  *check({ context, files }) {
    const lost = files.filter(({ state }) => state !== 'tracked');
    const ofGit = lost.length > 0 ? lostImport(context, lost) : coveredFiles(context, files);
    const sign = context.list.about === 'untracked' ? ofGit : skippedSource(context, files);
    if (!sign) return;
    yield {
      evidence: sign.isSure ? 'witness' : 'suspect',
      span: context.entry.span,
      message: `${quote(context.entry.source.text)} ${sign.predicate}`,
      fixes: narrowingFixes(context, files),
    };
  },
};

interface Sign {
  readonly isSure: boolean;
  /** The message, after the pattern. */
  readonly predicate: string;
}

function lostImport(context: RuleContext, lost: readonly Hidden[]): Sign {
  const { entry } = context;
  const { path, place, state, by } = lost.find(({ state }) => state === 'ignored') ?? lost[0]!;
  const importer = describePaths(entry, [by!.from]);
  // Data, a folder at the very top and a single file are more often left out on purpose.
  const isSure = lost.some(
    (one) =>
      one.place !== one.path &&
      parentOf(one.place) !== entry.base &&
      !one.isNamed &&
      (isSource(one.path) || nameOf(one.path) === ANY_NAME),
  );
  return {
    isSure,
    predicate:
      state === 'ignored'
        ? `ignores ${describePaths(entry, [path])}, which ${importer} imports, so no other clone will have it.`
        : `ignores ${describePaths(entry, [place])}, where ${importer} looks for ${quote(by!.text)}. That is missing here, and may never have been committed.`,
  };
}

function coveredFiles(context: RuleContext, files: readonly Hidden[]): Sign | undefined {
  const { entry, view } = context;
  const sources = files.filter(({ path }) => isSource(path));
  const isByFolder = sources.some(({ path, place }) => place !== path);
  const isMany = pathsOf(files).length >= MANY_FILES && !files.some(({ path }) => isPersonal(path));
  const weighs = (some: readonly Hidden[]): boolean =>
    pathsOf(some).length >= MANY_SOURCES || some.some(({ by }) => by);
  // `app.js` is for a bundle at the top, and the source of that name was there first.
  const isByName = sources.length > 0 && literalText(entry.pattern.nodes) !== undefined;
  if (!isByFolder && !isByName && !isMany && !weighs(sources)) return undefined;
  const own = sources.filter(
    ({ path, place }) => !isAtTop(context, place) && !isThirdParty(view.rootOf(path), path),
  );
  return {
    // Some files of an ignored kind, as under `*.d.ts`, are often added by force.
    isSure: weighs(own) && (isByFolder || !(isByName || entry.source.text.startsWith('*'))),
    predicate: `also covers ${describePaths(entry, pathsOf([...sources, ...files]))}, which git tracks. A new file like that is ignored, and silently stays out of commits.`,
  };
}

function skippedSource({ entry }: RuleContext, files: readonly Hidden[]): Sign | undefined {
  const sources = files.filter(({ path }) => isSource(path));
  const [first] = sources;
  if (!first) return undefined;
  const { tool } = entry.pattern.dialect;
  return {
    isSure: false,
    predicate: first.by
      ? `makes ${tool} leave out ${describePaths(entry, [first.path])}, which ${describePaths(entry, [first.by.from])} imports.`
      : `matches at any depth, so ${tool} also passes over ${describePaths(entry, pathsOf(sources))}, which git tracks.`,
  };
}

/** A file is listed once as tracked, and once for each import of it. */
function pathsOf(files: readonly Hidden[]): string[] {
  return [...new Set(files.map(({ path }) => path))];
}

/** Code of any kind, also in the languages that only this rule needs to know. */
export function isSource(path: string): boolean {
  return looksLikeCode(path) || /\.(?:coffee|astro|s[ac]ss|less|sql|clj|erl|hs|ml|zig)$/.test(path);
}

/** Builds write pages of HTML, and people those of Markdown. */
export function isProse(path: string): boolean {
  return /\.(?:mdx?|rst|adoc)$/.test(path);
}

/** Whether a place lies right in the list's folder, or in the top folder of a project. */
export function isAtTop({ entry, view }: RuleContext, place: string): boolean {
  return parentOf(place) === entry.base || isProjectTop(parentOf(place), view);
}

/** Whether the entry's author may not have meant this file. */
export function mayBeAccident(context: RuleContext, { path, place, state, by }: Hidden): boolean {
  const { entry, list, view } = context;
  const name = literalText(entry.pattern.nodes);
  const isTop = isAtTop(context, place);
  if (list.about !== 'untracked' && !by) {
    // Other tools are often meant to skip tracked code. Here the name is that of something else at
    // the top: of what git ignores, or of a folder with no code.
    if (name === undefined || isTop || !entry.floating || isThirdParty(entry.base, path))
      return false;
    const top = joinPath(entry.base, name);
    return context.isGitIgnored(top, place !== path) || holdsNoCode(top, view);
  }
  // An ignored file that is named in full is meant, and so is a generator's ending, as in
  // `*_pb2.py`.
  const { text } = entry.source;
  if (place === path)
    return state === 'tracked'
      ? entry.floating && !isTop && (/[*?]/.test(text) || isSource(path))
      : /^(?:\w+\*\.\w+|\*?\w+\*)$/.test(text) && isSource(path);
  if (!isTop || (state === 'tracked' && isProse(path))) return true;
  // At the top of a project, a build puts its JavaScript and its headers, which are then imported
  // by a relative path.
  const isWritten = state !== 'missing' && !/\.(?:[cm]?js|d\.ts|json|h|hpp)$/.test(path);
  return by !== undefined && (by.root !== undefined || isWritten);
}

function holdsNoCode(path: string, view: WorkspaceView): boolean {
  const { files } = view.folderUntracked(path);
  return files.length > 0 && !files.some(isSource);
}
