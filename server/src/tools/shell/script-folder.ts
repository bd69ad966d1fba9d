// What a script's `cd` and `pushd` commands say about the folder that it runs in.

export interface FolderChanges {
  /** Whether it goes to its own folder, as with `cd "$(dirname "$0")"` or `cd "${0%/*}"`. */
  readonly goesToOwn: boolean;
  /** Where it first goes to any other. */
  readonly leavesAt: number;
}

const CHANGE = /(?<![\w#-])(?:cd|pushd)[ \t]/;

export function folderChangesOf(text: string): FolderChanges {
  let goesToOwn = false;
  let leavesAt = Infinity;
  for (const { 0: command, index } of text.matchAll(/\b(?:cd|pushd)[ \t][^\n;&]*/g)) {
    const ownName = Math.max(
      ...['$0', '${0', 'BASH_SOURCE'].map((name) => command.lastIndexOf(name)),
    );
    const ownFolder = Math.max(
      command.lastIndexOf('dirname', ownName),
      command.lastIndexOf('${0%/'),
    );
    goesToOwn ||=
      ownFolder >= 0 &&
      /\bcd\s/.test(command.slice(0, ownFolder)) &&
      !command.includes('..', ownName);
    // One character of context tells `cd` from `#cd` and `x-cd`.
    const from = index + ownFolder + 1;
    const leaving = CHANGE.exec((text[from - 1] ?? ' ') + command.slice(ownFolder + 1));
    if (leaving) leavesAt = Math.min(leavesAt, from - 1 + leaving.index);
  }
  return { goesToOwn, leavesAt };
}
