// What one tsconfig.json says about its input files, once all that it extends is applied.
import { majorVersionOf } from '#server/framework/context/version.js';
import { jsonFault, readJson } from '#server/readers/json.js';
import {
  fieldsOf,
  get,
  scalarAt,
  stringsOf,
  type StringValue,
  type Value,
} from '#server/readers/value.js';
import type { ExpectedFile } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { plainText, type MappedText } from '#shared/text/mapped-text.js';
import { nameOf, parentOf } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import { resolveExtends } from './extends.js';
import { formatsFor, readSpec, resolveSpec } from './formats.js';

export interface Project {
  readonly folder: string;
  readonly foldsCase: boolean;
  /** Whether it writes or inherits any of the three lists. */
  readonly hasLists: boolean;
  readonly include: readonly Entry[];
  readonly exclude: readonly Entry[];
  /** Whether `exclude` is the default, which is made of the output folders. */
  readonly excludesOutput: boolean;
  /** The folders that a build writes, with a file for each that could be an input too. */
  readonly output: readonly ExpectedFile[];
  /** Absolute. */
  readonly files: readonly string[];
  readonly allowsJs: boolean;
  readonly allowsJson: boolean;
  /** An `extends` whose file was not found. */
  readonly missing: string | undefined;
}

interface Setting {
  readonly value: Value;
  readonly file: SourceFile;
}

/** By name: the three lists, and each compiler option after `compilerOptions.`. */
type Settings = Map<string, Setting>;

export const LISTS = ['include', 'exclude', 'files'] as const;
export type ListName = (typeof LISTS)[number];

const ENABLED: Value = { kind: 'other', span: { start: 0, end: 0 }, value: true };

export class Inheritance {
  missing: string | undefined;
  /** The files that those read so far extend. */
  readonly bases = new Set<string>();
  private readonly known = new Map<string, Settings>();

  constructor(private readonly view: WorkspaceView) {}

  /**
   * A setting replaces an inherited one, and of several bases the last wins. A file that extends
   * itself gains nothing.
   */
  settingsOf(file: SourceFile): Settings {
    let settings = this.known.get(file.path);
    if (settings) return settings;
    settings = new Map<string, Setting>();
    this.known.set(file.path, settings);
    const root = readJson(file);
    const fault = jsonFault(file, 'comments');
    if (fault) this.view.cannotRead(file.path, fault, 'syntax');
    for (const { text } of stringsOf(get(root, 'extends'))) {
      const path = resolveExtends(text, parentOf(file.path), this.view);
      const base = path === undefined ? undefined : this.view.decodedFile(path);
      if (base) this.bases.add(base.path);
      if (base) for (const [name, setting] of this.settingsOf(base)) settings.set(name, setting);
      else this.missing ??= text;
    }
    if (nameOf(file.path) === 'jsconfig.json')
      settings.set('compilerOptions.allowJs', { value: ENABLED, file });
    for (const { key, value } of fieldsOf(get(root, 'compilerOptions')))
      settings.set(`compilerOptions.${key.text}`, { value, file });
    for (const name of LISTS) {
      const value = get(root, name);
      if (value?.kind === 'list') settings.set(name, { value, file });
    }
    return settings;
  }
}

const entryLists = memoize(() => new Map<string, readonly Entry[]>());

/** The same text gives the same array, and so keeps its automaton. */
function entriesIn(
  file: SourceFile,
  key: string,
  texts: () => readonly MappedText[],
  format: ListFormat,
  folder: string,
): readonly Entry[] {
  return getOrCreate(entryLists(file), `${key} ${format.dialect.letterCase} ${folder}`, () =>
    texts().map((text) => readSpec(text, format, folder)),
  );
}

/** One of a file's lists, as a project reads it. */
export function specsIn(
  file: SourceFile,
  name: ListName,
  strings: readonly StringValue[],
  { folder, foldsCase }: Project,
): readonly Entry[] {
  const texts = (): MappedText[] => strings.map((string) => string.mapped());
  return entriesIn(file, name, texts, formatsFor(foldsCase)[name], folder);
}

/**
 * The folder that the targets of a project's `paths` start from: its `baseUrl`, or else that of the
 * file that holds them.
 */
export function pathsBaseOf(file: SourceFile, view: WorkspaceView): string {
  const settings = new Inheritance(view).settingsOf(file);
  const setting = settings.get('compilerOptions.baseUrl');
  return setting?.value.kind === 'string'
    ? resolveSpec(setting.value.text, setting.file, parentOf(file.path))
    : parentOf((settings.get('compilerOptions.paths')?.file ?? file).path);
}

export function projectOf(file: SourceFile, view: WorkspaceView): Project {
  const folder = parentOf(file.path);
  const inheritance = new Inheritance(view);
  const settings = inheritance.settingsOf(file);
  // TypeScript follows the file system.
  const foldsCase = view.foldsCaseAt(file.path);
  const formats = formatsFor(foldsCase);
  const option = (name: string): unknown => {
    const value = settings.get(`compilerOptions.${name}`)?.value;
    return value?.kind === 'string' ? value.text.toLowerCase() : (scalarAt(value) ?? undefined);
  };
  const entries = (name: string, format: ListFormat): readonly Entry[] | undefined => {
    const setting = settings.get(name);
    if (!setting) return undefined;
    const texts = (): MappedText[] => stringsOf(setting.value).map((value) => value.mapped());
    return entriesIn(setting.file, name, texts, format, folder);
  };
  const listed = settings.get('files');
  const everything = (): MappedText[] => [plainText(new SourceFile(file.path, '**/*'), 0, 4)];
  const allowsJs = (option('allowJs') ?? option('checkJs')) === true;
  const written = (name: string, file: string): ExpectedFile[] => {
    const setting = settings.get(`compilerOptions.${name}`);
    if (setting?.value.kind !== 'string' || option('noEmit') === true) return [];
    const path = resolveSpec(setting.value.text, setting.file, folder);
    return [{ kind: 'output', path, holds: [file], source: setting.file.path }];
  };
  const declares = option('declaration') === true || option('composite') === true;
  const declarationDir = option('declarationDir') === undefined ? 'outDir' : 'declarationDir';
  return {
    folder,
    hasLists: LISTS.some((name) => settings.has(name)),
    foldsCase,
    output: [
      ...(declares ? written(declarationDir, 'index.d.ts') : []),
      ...(allowsJs && option('emitDeclarationOnly') !== true ? written('outDir', 'index.js') : []),
    ],
    include:
      entries('include', formats.include) ??
      (listed ? [] : entriesIn(file, 'default', everything, formats.include, folder)),
    exclude:
      entries('exclude', formats.exclude) ??
      ['outDir', 'declarationDir'].flatMap(
        (name) => entries(`compilerOptions.${name}`, formats.exclude) ?? [],
      ),
    excludesOutput: !settings.has('exclude'),
    files: stringsOf(listed?.value).map(({ text }) =>
      view.workspace.pathOf(resolveSpec(text, listed!.file, folder)),
    ),
    allowsJs,
    allowsJson:
      (option('resolveJsonModule') ??
        resolvesJsonByDefault(
          option('module'),
          option('moduleResolution'),
          () =>
            // Where the version is not found, the newest is assumed.
            majorVersionOf('typescript', folder, view) ?? Infinity,
        )) === true,
    missing: inheritance.missing,
  };
}

/**
 * JSON comes with `bundler` resolution, which version 6 made the default for most kinds of module.
 */
function resolvesJsonByDefault(module: unknown, resolution: unknown, major: () => number): boolean {
  if (module === 'node20' || module === 'nodenext') return true;
  if (resolution !== undefined) return resolution === 'bundler';
  return (
    module === 'preserve' ||
    (!['none', 'amd', 'umd', 'system', 'node16', 'node18'].includes(module as string) &&
      major() >= 6)
  );
}
