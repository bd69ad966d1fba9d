import type { Manifest } from '#server/readers/package-json.js';
import { get, scalarAt, stringsOf } from '#server/readers/value.js';
import { installed, withDependencies, type Dependency } from '#server/selection/dependencies.js';
import { judgeBelow } from '#server/selection/list.js';
import type { FolderMatcher, Outcome, Verdict } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { ancestorsOf, isWithin, joinPath, namesBetween, parentOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { floatingDefaults, rootedDefaults } from './built-in.js';
import { npmVersionOf } from './formats.js';
import { ignoreLayer, packJudge } from './matcher.js';
import { packageLayers } from './package-layers.js';
import { workspaceRootOf } from './workspace-root.js';

const PRODUCTION = ['dependencies', 'optionalDependencies'];
const IF_PACKED = sentence('The package is private, so npm does not publish it. This is what `npm pack` would do.');

/** A package as `npm pack` sees it, when run in the package's folder. */
export class NpmPackage {
  readonly version: number;
  /** The ignore files from the workspace's root down. npm reads their patterns as if they stood in the package. */
  readonly inherited: readonly SourceFile[];

  constructor(
    readonly manifest: Manifest,
    private readonly view: WorkspaceView,
  ) {
    const root = workspaceRootOf(manifest, view);
    const between = root ? ancestorsOf(parentOf(manifest.folder)).filter((folder) => isWithin(root.folder, folder)) : [];
    this.version = npmVersionOf(manifest, root, view);
    this.inherited = between.reverse().flatMap((folder) => this.ignoreFileIn(folder) ?? []);
  }

  /** npm refuses to publish a private package, though it packs one. */
  get isPrivate(): boolean {
    return Boolean(scalarAt(this.manifest.json, 'private'));
  }

  get assumption(): Phrase | undefined {
    return this.isPrivate ? IF_PACKED : undefined;
  }

  outcome(ships: boolean = !this.isPrivate): Outcome {
    return { title: 'npm package', root: this.manifest.folder, selected: true, ships, followsLinks: true, judge: () => this.judge() };
  }

  /** Its verdict is `selected` for a packed file. */
  judge(): FolderMatcher {
    const bundled = installed(this.manifest, this.bundledNames(), PRODUCTION, this.view);
    return withDependencies(this.judgeOf(this.manifest), this.manifest.folder, bundled, {
      inside: (dependency) => this.judgeOf(dependency.manifest, dependency),
    });
  }

  /** The verdict on one file in the package's folder. */
  verdictOn(path: string): Verdict | undefined {
    const { folder } = this.manifest;
    return judgeBelow(this.judgeOf(this.manifest), this.view, folder, parentOf(path)).file(namesBetween(folder, path).at(-1) ?? '', 'file');
  }

  private ignoreFileIn(folder: string): SourceFile | undefined {
    return this.view.file(joinPath(folder, '.npmignore')) ?? this.view.file(joinPath(folder, '.gitignore'));
  }

  /** A dependency that was unpacked from a tarball is past its own ignore file and the defaults. */
  private judgeOf(manifest: Manifest, dependency?: Dependency): FolderMatcher {
    const { view, version } = this;
    const { files, fixed, named } = packageLayers(manifest, version, dependency !== undefined, view);
    const isSource = dependency?.linked ?? true;
    const ownFile = isSource && !files ? this.ignoreFileIn(manifest.folder) : undefined;
    const ignoreFiles = [...(dependency ? [] : this.inherited), ...(ownFile ? [ownFile] : [])];
    const layers = [
      ...(isSource ? [floatingDefaults, rootedDefaults] : []),
      ...ignoreFiles.map((file) => ignoreLayer(file, version, view)),
      ...(files ? [files] : []),
      fixed,
    ];
    return packJudge({ view, version, hasWorkspaces: !dependency && manifest.workspaces.length > 0 }, layers, named);
  }

  /** npm bundles only what the package needs in production, and a workspace counts as that. */
  private bundledNames(): string[] {
    const { manifest } = this;
    const field = get(manifest.json, 'bundleDependencies') ? 'bundleDependencies' : 'bundledDependencies';
    const listed =
      scalarAt(manifest.json, field) === true
        ? manifest.namesIn('dependencies')
        : [...stringsOf(get(manifest.json, field)).map(({ text }) => text), ...manifest.namesIn(field)];
    const [needed, forDevelopment] = [manifest.namesIn(...PRODUCTION), manifest.namesIn('devDependencies')];
    const isWorkspace = (name: string): boolean => {
      const real = this.view.folderUntracked(joinPath(manifest.folder, `node_modules/${name}`)).realPath;
      return (
        manifest.workspaces.length > 0 && !namesBetween(this.view.folderUntracked(manifest.folder).realPath, real).includes('node_modules')
      );
    };
    return listed.filter((name) => (needed.includes(name) && !forDevelopment.includes(name)) || isWorkspace(name));
  }
}
