// A tool's settings stand in a file of its own, in one of several syntaxes, or in a section of package.json.
import { readJson } from '#server/readers/json.js';
import { get, type Value } from '#server/readers/value.js';
import type { FolderMatcher } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { nameOf } from '#shared/text/paths.js';
import type { SourceFile } from '#shared/text/source-file.js';

export function isManifest({ path }: SourceFile): boolean {
  return /^package\.(?:json|ya?ml)$/.test(nameOf(path));
}

/** Loads only the reader that the file needs. One with no extension, such as `.prettierrc`, is YAML and mostly just JSON. */
export async function readConfig(file: SourceFile, section: string): Promise<Value | undefined> {
  const root = await readAny(file);
  return isManifest(file) ? get(root, section) : root;
}

async function readAny(file: SourceFile): Promise<Value> {
  const { path, text } = file;
  if (/\.[cm]?[jt]s$/.test(path)) return (await import('../../readers/javascript.js')).readJavaScript(file);
  if (path.endsWith('.toml')) return (await import('../../readers/toml.js')).readToml(file);
  const json = path.endsWith('.json') || (path.endsWith('rc') && /^\s*\{\s*(?:["}]|$)/.test(text));
  return json ? readJson(file) : (await import('../../readers/yaml.js')).readYaml(file);
}

/** The same judge, except that it stops at a folder below `top` that has a configuration of its own. */
export function untilNearerConfig(
  judge: FolderMatcher,
  top: string,
  section: string,
  names: ReadonlySet<string>,
  view: WorkspaceView,
): FolderMatcher {
  const configured = (place: Folder): boolean => {
    const manifest = view.fileIn(place, 'package.json');
    return (
      place.files.some((name) => names.has(name)) ||
      (manifest !== undefined && manifest.text.includes(section) && get(readJson(manifest), section) !== undefined)
    );
  };
  const standing = (inner: FolderMatcher, place: Folder): FolderMatcher => ({
    file: (name, kind) => inner.file(name, kind),
    folder(child) {
      const below = inner.folder(child);
      return below && standing(below, child);
    },
    isBoundary: () => inner.isBoundary?.() === true || (place.path.length > top.length && configured(place)),
  });
  return standing(judge, view.folderUntracked(top));
}

/** Each stem with each extension that Node can load. */
export function scriptNames(...stems: readonly string[]): string[] {
  return stems.flatMap((stem) => ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map((extension) => `${stem}.${extension}`));
}
