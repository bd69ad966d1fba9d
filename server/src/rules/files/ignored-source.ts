import { isProjectTop } from '#server/scan/build-output.js';
import type { FileImport } from '#server/scan/imports.js';
import { isThirdParty, looksLikeCode } from '#server/scan/well-known.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { literalText } from '#shared/syntax/tree.js';
import { joinPath, parentOf, relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { stage, type Report, type Rule } from '../rule.js';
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
    'A name such as `lib/` or `test*.py` matches at any depth, and so can reach code that it was not meant for. In a `.gitignore` it is a warning if tracked code imports a file that the line ignores, whether that file is here or was never committed, or if the line covers three or more tracked sources below the top of a project. Weaker signs make a note. What a build makes does not count: a folder that a script or a config names as its output, or a file that says that it is generated. Imports are read in JavaScript, TypeScript, Python, Java, Kotlin, Scala, Go, Rust, Ruby, PHP, Dart, C, C++ and C#. In another tool’s list it is a note, if the name is that of something else at the top.',
  example: {
    '.gitignore': 'lib/\n',
    'src/lib/api.ts': 'tracked',
    'src/lib/dates.ts': 'tracked',
    'src/lib/money.ts': 'tracked',
  },

  *check({ context, files }) {
    const { entry, list, view } = context;
    const name = quote(entry.source.text);
    const shown = (path: string): string => quote(relativePath(entry.base, path));
    const isInside = ({ place }: Hidden): boolean => !isAtTop(context, place);
    const lost = files.filter(({ state }) => state !== 'tracked');
    const report = (isSure: boolean, some: readonly Hidden[], message: string): Report => ({
      evidence: isSure ? 'witness' : 'suspect',
      span: entry.span,
      message,
      fixes: narrowingFixes(context, some),
    });

    if (lost.length > 0) {
      const { path, place, state, by } = lost.find(({ state }) => state === 'ignored') ?? lost[0]!;
      const importer = shown(by!.from);
      yield report(
        place !== path,
        files,
        state === 'ignored'
          ? `${name} ignores ${shown(path)}, which ${importer} imports, so no other clone will have it.`
          : `${name} ignores ${shown(place === path ? path : `${place}`)}, where ${importer} looks for ${quote(by!.text)}. That is missing here, and may never have been committed.`,
      );
      return;
    }

    const tracked = [
      ...new Map(files.toReversed().map((one) => [one.path, one])).values(),
    ].reverse();
    const sources = tracked.filter(({ path }) => isSource(path));
    const isMany = tracked.length >= MANY_FILES && !tracked.some(({ path }) => isPersonal(path));
    const isByFolder = sources.some(({ path, place }) => place !== path);
    const some = sources.length > 0 ? sources : tracked;
    const paths = describePaths(
      entry,
      some.map(({ path }) => path),
    );
    if (list.about !== 'untracked') {
      if (sources.length > 0)
        yield report(
          false,
          sources,
          `${name} matches at any depth, so ${entry.pattern.dialect.tool} also passes over ${paths}, which git tracks.`,
        );
      return;
    }
    if (!isByFolder && !isMany && sources.length < MANY_SOURCES && !sources.some(({ by }) => by))
      return;
    const inner = sources.filter(
      (one) => isInside(one) && !isThirdParty(view.rootOf(one.path), one.path),
    );
    yield report(
      (inner.length >= MANY_SOURCES || inner.some(({ by }) => by)) &&
        (isByFolder || !entry.source.text.startsWith('*')),
      tracked,
      `${name} also covers ${paths}, which git tracks. A new file like that is ignored, and is left out of commits without a word.`,
    );
  },
};

/** Code of any kind, also in the languages that only this rule needs to know. */
export function isSource(path: string): boolean {
  return looksLikeCode(path) || /\.(?:coffee|astro|s[ac]ss|less|sql|clj|erl|hs|ml|zig)$/.test(path);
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
  if (list.about !== 'untracked') {
    // Other tools are often meant to skip tracked code. Here the name is that of something else at
    // the top: of what git ignores, or of a folder with no code.
    if (name === undefined || isTop || !entry.floating || isThirdParty(entry.base, path))
      return false;
    const top = joinPath(entry.base, name);
    return context.isGitIgnored(top, place !== path) || holdsNoCode(top, view);
  }
  // A file that is named in full is meant, and so are those of a generator, as in `*_pb2.py`.
  if (place === path)
    return state === 'tracked'
      ? entry.floating && !isTop && /[*?]/.test(entry.source.text)
      : /^(?:\w+\*\.\w+|\*?\w+\*)$/.test(entry.source.text) && isSource(path);
  // A folder at the top of a project is where a build puts its JavaScript.
  if (isTop)
    return (
      by !== undefined &&
      (by.root !== undefined || (state !== 'missing' && !/\.(?:[cm]?js|d\.ts|json)$/.test(path)))
    );
  return true;
}

function holdsNoCode(path: string, view: WorkspaceView): boolean {
  const { files } = view.folderUntracked(path);
  return files.length > 0 && !files.some(isSource);
}
