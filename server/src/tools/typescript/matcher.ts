// TypeScript's root files: those of `files`, and what `include` finds and `exclude` leaves, of the
// kinds that it compiles.
import { BaseMatcher, type FolderMatcher } from '#server/selection/folder-matcher.js';
import { cursorIn, custom, type Scope, type Selection } from '#server/selection/selection.js';
import { opposite, sharedVerdictOf, verdictOf, type Verdict } from '#server/selection/verdict.js';
import type { FileKind } from '#server/workspace/disk.js';
import type { Folder } from '#server/workspace/folder.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Cursor, EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { ancestorsOf, joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { blocksLater, languageOf, rivalsOf } from './extensions.js';
import { CONFIG_DIR } from './formats.js';
import type { Project } from './project.js';

const LISTED: Verdict = { selected: true, reason: 'listed in `files`' };
const KEPT: Verdict = { selected: false, reason: 'kept by `files`' };
const OUTPUT: Verdict = { selected: false, reason: 'in the output folder' };
const NO_JS: Verdict = { selected: false, reason: 'skipped because `allowJs` is off' };
const NO_JSON: Verdict = { selected: false, reason: 'skipped because `resolveJsonModule` is off' };
const FOREIGN: Verdict = {
  selected: false,
  reason: 'skipped by tsc, which does not know the extension',
};
const OUTRANKED: Verdict = {
  selected: false,
  reason: 'skipped in favor of a source file of the same name',
};

interface Context {
  readonly project: Project;
  readonly view: WorkspaceView;
  /** The names of `files` by their folder. The folders above them are here too. */
  readonly listed: ReadonlyMap<string, ReadonlySet<string>>;
  /** Whose verdicts are given. For `exclude`, an excluded file is the selected one. */
  readonly list: 'include' | 'exclude';
}

/** It goes by the text, which TypeScript resolves first only after `${configDir}`. */
function asksForJson({ source: { text }, pattern }: Entry): boolean {
  if (!text.startsWith(CONFIG_DIR)) return text.endsWith('.json');
  const last = pattern.nodes.at(-1);
  return last?.kind === 'literal' && last.text.endsWith('.json');
}

class ProjectMatcher extends BaseMatcher {
  private readonly listed: ReadonlySet<string> | undefined;
  private names: ReadonlySet<string> | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly place: Folder,
    private readonly include: Cursor,
    private readonly exclude: Cursor,
  ) {
    super();
    this.listed = context.listed.get(place.path);
  }

  override get subtreeVerdict(): Verdict | undefined {
    const excluder = this.listed ? undefined : this.exclude.covering.last;
    return excluder && this.exclusion(excluder);
  }

  file(name: string, kind: FileKind): Verdict | undefined {
    const { list, view } = this.context;
    const listed = this.listed?.has(name);
    const found = this.include.match(name);
    if (!found.last && !listed) return undefined;
    if (
      kind !== 'file' &&
      (kind !== 'link' || view.kindOf(joinPath(this.place.path, name)) !== 'file')
    )
      return undefined;
    const excluder = this.exclude.reach(name).last;
    if (listed && list === 'exclude') return KEPT;
    if (listed) return found.last && !excluder ? sharedVerdictOf(found.last) : LISTED;
    const taken = this.byExtension(name, found);
    if (list === 'exclude') return taken && verdictOf(excluder);
    if (!taken?.selected) return taken;
    if (excluder) return this.exclusion(excluder);
    return this.isOutranked(name) ? OUTRANKED : taken;
  }

  folder(child: Folder): FolderMatcher | undefined {
    const include = this.include.enter(child.name);
    if (child.name === '.git' || (include.dead && !this.context.listed.has(child.path)))
      return undefined;
    return new ProjectMatcher(this.context, child, include, this.exclude.enter(child.name));
  }

  private exclusion(excluder: Entry): Verdict {
    const { list, project } = this.context;
    if (list === 'exclude') return verdictOf(excluder);
    return project.excludesOutput ? OUTPUT : opposite(verdictOf(excluder));
  }

  /**
   * A file of another kind is counted only for a pattern that asks for it, as `*.vue` does on
   * behalf of vue-tsc.
   */
  private byExtension(name: string, { entries, last }: EntrySet): Verdict | undefined {
    const { allowsJs, allowsJson } = this.context.project;
    const language = languageOf(name);
    if (language === 'typescript') return sharedVerdictOf(last);
    if (language === 'javascript') return allowsJs ? sharedVerdictOf(last) : NO_JS;
    if (!language)
      return entries.some(({ pattern }) => pattern.nodes.at(-1)?.kind === 'literal')
        ? FOREIGN
        : undefined;
    const asking = entries.findLast(asksForJson);
    return asking && (allowsJson ? sharedVerdictOf(asking) : NO_JSON);
  }

  private isOutranked(name: string): boolean {
    const { extension, rivals } = rivalsOf(name);
    return rivals.some((rival) => {
      const blocks = blocksLater(rival.extension, extension);
      if (blocks && this.listed?.has(rival.name)) return true;
      this.names ??= new Set(this.place.files);
      if (!this.names.has(rival.name) || this.exclude.reach(rival.name).last) return false;
      // Files are met in the order of the first pattern that finds them, and then of their names.
      const [theirs, ours] = [rival.name, name].map((each) => this.include.match(each).tags[0]);
      return (
        theirs !== undefined && (blocks || theirs > ours! || (theirs === ours && rival.name > name))
      );
    });
  }
}

/** The project's files, as one of its lists sees them. */
export function projectFiles(project: Project, list: Context['list']): Selection {
  const listed = new Map<string, Set<string>>();
  for (const path of project.files) {
    for (const folder of ancestorsOf(parentOf(path)))
      if (!listed.has(folder)) listed.set(folder, new Set());
    listed.get(parentOf(path))!.add(nameOf(path));
  }
  const start = async (scope: Scope): Promise<FolderMatcher> => {
    const { root, view } = scope;
    return new ProjectMatcher(
      { project, view, listed, list },
      view.folderUntracked(root),
      await cursorIn(project.include, scope),
      await cursorIn(project.exclude, scope),
    );
  };
  return custom(start, [project[list]]);
}
