// The kind of an ignore file outranks its depth: any .rgignore, then any .ignore, then git's files.
import { listReader, matchingAll, skippedBy } from '#server/formats/ignore-list.js';
import type { LineSyntax } from '#server/readers/lines.js';
import { enterLayer, layeredJudge, layerOf, type Layer, type Nesting } from '#server/selection/layers.js';
import { UNDECIDED } from '#server/selection/list.js';
import type { FolderMatcher, Host, Verdict } from '#server/selection/pattern-list.js';
import { gitFoldersAt, repositoryOf } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { ripgrep } from '#shared/dialects/globset.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { ancestorsOf, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';

/** A `!` with nothing after it takes back everything, and a backslash before the final slash is dropped. */
function adjust(entry: Entry): Entry {
  const { text, start, end } = entry.pattern;
  if (text === '!') return matchingAll(entry);
  return text.endsWith('\\/') ? { ...entry, pattern: parse(text, ripgrep, { start, end: end - 1 }) } : entry;
}

const format = skippedBy(ripgrep, { adjust });

/** Any white space at the end goes, unless the line ends in an escaped space. */
const ripgrepLine: LineSyntax = (line) =>
  line.startsWith('#') ? undefined : { start: 0, end: line.endsWith('\\ ') ? line.length : line.trimEnd().length };

const entriesOf = listReader(format, ripgrepLine);

const HIDDEN: Verdict = { selected: true, reason: 'skipped as hidden' };
const NAMES = ['.rgignore', '.ignore', '.gitignore'];
const GIT_RANK = NAMES.indexOf('.gitignore');
/** Git's files that lie outside the tree. Such a layer also marks that the folder is in a repository. */
const OUTER_RANK = NAMES.length;

/** How a program sets up the walk of the ignore crate, which ripgrep shares with other tools. */
export interface WalkOptions extends Omit<Nesting, 'inside'> {
  readonly readsRgignore: boolean;
}

const RIPGREP_WALK: WalkOptions = {
  readsRgignore: true,
  otherwise: (name) => (name.startsWith('.') ? HIDDEN : UNDECIDED),
  sees: (kind) => kind === 'file',
};

interface Listing {
  file(name: string): SourceFile | undefined;
  readonly isRepository: boolean;
}

function layersIn(view: WorkspaceView, folder: string, listing: Listing, above: readonly Layer[]): readonly Layer[] {
  const layerFrom = (file: SourceFile | undefined, rank: number): Layer => ({
    ...layerOf(file ? entriesOf(file, folder) : [], folder),
    rank,
  });
  let layers = above;
  if (listing.isRepository) {
    const gitDir = gitFoldersAt(view, folder)?.commonDir ?? joinPath(folder, '.git');
    const outer = [joinPath(gitDir, 'info/exclude'), repositoryOf(view, folder).excludesFile];
    layers = [...above.filter(({ rank }) => rank! < GIT_RANK), ...outer.map((path) => layerFrom(view.file(path), OUTER_RANK))];
  }
  const inRepository = layers.at(-1)?.rank === OUTER_RANK;
  const own = NAMES.flatMap((name, rank) => {
    const file = rank < GIT_RANK || inRepository ? listing.file(name) : undefined;
    return file ? layerFrom(file, rank) : [];
  });
  return own.length > 0 ? [...own, ...layers].sort((a, b) => a.rank! - b.rank!) : layers;
}

/** Selects what a walk from `root` skips. It also reads the files of every folder above. */
export function ignoreCrateJudge(view: WorkspaceView, root: string, options: WalkOptions): FolderMatcher {
  const reads = (name: string): boolean => options.readsRgignore || name !== '.rgignore';
  const way = ancestorsOf(root).reverse();
  const inherited = way.slice(0, -1).reduce<readonly Layer[]>((above, folder, index) => {
    const listing = {
      file: (name: string) => (reads(name) ? view.file(joinPath(folder, name)) : undefined),
      isRepository: view.kindOf(joinPath(folder, '.git')) !== undefined,
    };
    return layersIn(view, folder, listing, above).map((layer) => enterLayer(layer, nameOf(way[index + 1]!)));
  }, []);
  return layeredJudge(view.folderUntracked(root), inherited, {
    ...options,
    inside: (place, above) =>
      layersIn(
        view,
        place.path,
        {
          file: (name) => (reads(name) ? view.fileIn(place, name) : undefined),
          isRepository: place.hasFolder('.git') || place.hasFile('.git'),
        },
        above,
      ),
  });
}

export const host: Host = {
  formats: { rgignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    // An exception here may be aimed at a hidden file or at git's rules, so it needs no line of this list to undo.
    const ownOrder = entries.some((entry) => entry.negated);
    return {
      lists: [
        {
          title: nameOf(file.path),
          entries,
          ownOrder,
          subject: { kind: 'tree', root, judge: () => ignoreCrateJudge(view, root, RIPGREP_WALK) },
        },
      ],
    };
  },
};
