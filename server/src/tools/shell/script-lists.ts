// The pattern lists of a script, in the order in which they are found.
import {
  PLAIN,
  type About,
  type PatternList,
  type Subject,
} from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { relativePath } from '#shared/text/paths.js';
import { code, phrase, type Phrase } from '#shared/text/phrase.js';
import type { WorkingFolder } from './script-folder.js';
import type { ShellCode } from './shell-code.js';

export const LEFT_FOLDER = 'The command’s working directory is unknown, so matches are not listed.';

/** A list, or the lists of a command under a runner, whose folders take a walk to find. */
type PendingLists = PatternList | (() => Promise<readonly PatternList[]>);

export class ScriptLists {
  /** By a key, the lists that entries are still added to. */
  private readonly open = new Map<string, PatternList & { readonly entries: Entry[] }>();
  private readonly lists: PendingLists[] = [];

  constructor(
    private readonly code: ShellCode,
    private readonly folder: WorkingFolder,
    private readonly view: WorkspaceView,
  ) {}

  add(...lists: PendingLists[]): void {
    this.lists.push(...lists);
  }

  async all(): Promise<PatternList[]> {
    const lists: PatternList[] = [];
    for (const pending of this.lists)
      lists.push(...(typeof pending === 'function' ? await pending() : [pending]));
    return lists;
  }

  /** Why the matches of a word at this offset are not listed, if they are not. */
  elsewhereAt(offset: number): string | undefined {
    const { host } = this.code;
    return host?.elsewhere ?? (host && !this.folder.isKnownAt(offset) ? LEFT_FOLDER : undefined);
  }

  assumption(): Phrase | undefined {
    const { script, host } = this.code;
    const shown = relativePath(this.view.rootOf(script.file.path), this.folder.path);
    const folder = shown === '' ? 'the top folder' : code(`${shown}/`);
    return host ? undefined : phrase`The script is assumed to run in ${folder}.`;
  }

  /** The entries of the list with this key, which is made when it is first asked for. */
  listFor(key: string, about: About, subject: Subject): Entry[] {
    return getOrCreate(this.open, key, () => {
      const title = this.code.host?.title ?? 'script';
      const assumption = subject.kind === 'strings' ? undefined : this.assumption();
      const list = { ...PLAIN, about, title, assumption, subject, entries: [] };
      this.lists.push(list);
      return list;
    }).entries;
  }
}
