import { ancestorsOf, isWithin, joinPath, parentOf } from '#shared/text/paths.js';
import { perFile, SourceFile } from '#shared/text/source-file.js';
import type { WorkspaceView } from '../workspace/view.js';
import { jsonFault, readJson } from './json.js';
import {
  fieldsOf,
  get,
  scalarAt,
  stringsOf,
  textAt,
  type StringValue,
  type Value,
} from './value.js';

/** One version of a package.json. */
export class Manifest {
  readonly folder: string;
  readonly json: Value;

  constructor(readonly file: SourceFile) {
    this.folder = parentOf(file.path);
    this.json = readJson(file);
  }

  /**
   * A clause that says why npm and vsce refuse the file, if they do. `json` is then only what could
   * be made out.
   */
  get fault(): string | undefined {
    return jsonFault(this.file, 'strict');
  }

  reportFaults(view: WorkspaceView): void {
    if (this.fault) view.cannotRead(this.file.path, this.fault, 'syntax');
  }

  /** An empty list counts too: it packs only what is always packed. */
  get hasFiles(): boolean {
    return get(this.json, 'files')?.kind === 'list';
  }

  get isExtension(): boolean {
    return get(this.json, 'engines', 'vscode') !== undefined;
  }

  /** Whether nothing says that this folder is never sent to a registry as it is. */
  get isPublished(): boolean {
    const { json } = this;
    const named = textAt(json, 'name') !== undefined && textAt(json, 'version') !== undefined;
    return (
      named &&
      !scalarAt(json, 'private') &&
      !this.isExtension &&
      get(json, 'publishConfig', 'directory') === undefined
    );
  }

  /** Yarn also takes an object with `packages`. */
  get workspaces(): StringValue[] {
    const field = get(this.json, 'workspaces');
    return stringsOf(get(field, 'packages') ?? field);
  }

  /** The package names under fields such as `dependencies`. */
  namesIn(...fields: readonly string[]): string[] {
    return fields.flatMap((field) => fieldsOf(get(this.json, field)).map(({ key }) => key.text));
  }
}

export const manifestOf: (file: SourceFile) => Manifest = perFile((file) => new Manifest(file));

export function manifestIn(folder: string, view: WorkspaceView): Manifest | undefined {
  const file = view.file(joinPath(folder, 'package.json'));
  return file && manifestOf(file);
}

/** Stands in where an ignore file is written before its package.json. */
export function blankManifest(folder: string): Manifest {
  return new Manifest(new SourceFile(joinPath(folder, 'package.json'), '{}'));
}

/** The package that a file lies in, as far up as its workspace folder. */
export function manifestAbove(path: string, view: WorkspaceView): Manifest | undefined {
  const root = view.rootOf(path);
  for (const folder of ancestorsOf(parentOf(path))) {
    const manifest = isWithin(root, folder) ? manifestIn(folder, view) : undefined;
    if (manifest) return manifest;
  }
  return undefined;
}
