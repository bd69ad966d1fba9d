// The files that shipped code imports, which must therefore ship too.
import { append, memoize } from '#shared/text/cache.js';
import { isWithin, joinPath, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';
import type { Work } from '#shared/text/work.js';
import { importIn } from '../readers/imports.js';
import type { NeededFile } from '../selection/pattern-list.js';
import { WorkspaceView } from '../workspace/view.js';
import { Imports, type FileImport } from './imports.js';

/** So many files are followed from a package's entry points. */
const MAX_FOLLOWED = 2000;

const FOLDER_MODULE = /^(?:index\.(?:[cm]?js|d\.ts)|__init__\.py|mod\.rs)$/;

const importsByFile = memoize((imports: Imports) => {
  const byFile = new Map<string, FileImport[]>();
  for (const one of new Set([...imports.byName.values()].flat())) append(byFile, one.from, one);
  return byFile;
});

/** The file that an import loads, if it is here and there is no doubt which it is. */
function loadedBy(one: FileImport, imports: Imports, view: WorkspaceView): string | undefined {
  // An alias such as `@/` is resolved by a bundler, before anything ships.
  if (one.root !== undefined && !one.language.namesRoots) return undefined;
  const target = imports.targetOf(one, view);
  if (!target?.exists) return undefined;
  const folder = view.folderUntracked(parentOf(target.path));
  const stem = (name: string): string => name.split('.')[0]!;
  const isNamed = [one.root, ...one.names].some(
    (name) => name !== undefined && stem(name) === stem(nameOf(target.path)),
  );
  const name = isNamed ? nameOf(target.path) : folder.files.find((own) => FOLDER_MODULE.test(own));
  // What ships of TypeScript is the output that a build puts in its place.
  return name === undefined || /(?<!\.d)\.[cm]?tsx?$/.test(name)
    ? undefined
    : joinPath(folder.path, name);
}

/**
 * Where an import stands, if it is run whenever its file is. One that is indented may be in a
 * function or a `try`, and one after Rust's `#[cfg(…)]` may be for tests.
 */
function unconditional(one: FileImport, file: SourceFile): Span | undefined {
  const { text } = file;
  for (let at = text.indexOf(one.text); at >= 0; at = text.indexOf(one.text, at + 1)) {
    const { line } = file.positionAt(at);
    const own = file.lineText(line);
    if (/^\s/.test(own) || importIn(file.path, own)?.text !== one.text) continue;
    if (line === 0 || !file.lineText(line - 1).startsWith('#['))
      return { start: at, end: at + one.text.length };
  }
  return undefined;
}

/**
 * Follows the tracked code's imports from some files, as far as `ships` holds. It returns the files
 * under `root` for which it does not, the nearest first.
 */
export function* unshippedImports(
  starts: (importers: Iterable<string>) => Iterable<string>,
  ships: (path: string) => boolean,
  root: string,
  imports: Imports,
  view: WorkspaceView,
): Work<NeededFile[]> {
  const byFile = importsByFile(imports);
  const reached = new Set(starts(byFile.keys()));
  /** By each file that was reached, the import that led to it. */
  const cameBy = new Map<string, FileImport>();
  const spanOf = (one: FileImport): Span | undefined => {
    const file = view.file(one.from);
    return file && unconditional(one, file);
  };
  const isAlwaysLoaded = (path: string): boolean => {
    const one = cameBy.get(path);
    return !one || (spanOf(one) !== undefined && isAlwaysLoaded(one.from));
  };
  const missing = new Map<string, NeededFile>();
  let count = 0;
  for (const from of reached) {
    if (++count > MAX_FOLLOWED) break;
    yield;
    for (const one of byFile.get(from) ?? []) {
      const path = loadedBy(one, imports, view);
      if (path === undefined || !isWithin(root, path) || reached.has(path) || missing.has(path))
        continue;
      if (ships(path)) {
        reached.add(path);
        cameBy.set(path, one);
        continue;
      }
      const span = spanOf(one);
      if (!span || !isAlwaysLoaded(from)) continue;
      const namedBy = `${quote(relativePath(root, from))} imports it`;
      missing.set(path, { kind: 'import', path, namedBy, file: view.file(from)!, span });
    }
  }
  return [...missing.values()];
}
