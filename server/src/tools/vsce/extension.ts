import { reportUnanswered } from '#server/formats/unanswered.js';
import type { Manifest } from '#server/readers/package-json.js';
import { scalarAt, textAt } from '#server/readers/value.js';
import { installed, withDependencies } from '#server/selection/dependencies.js';
import type { FolderMatcher, Outcome } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { nameOf, namesBetween, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { perFile, type SourceFile } from '#shared/text/source-file.js';
import { vsceFilesFormat, vscodeignoreEntries } from './formats.js';
import { vsceJudge, VsceRules } from './matcher.js';

/** What `npm list --omit=dev` follows, which is how vsce finds dependencies. */
const PRODUCTION = ['dependencies', 'optionalDependencies', 'peerDependencies'];

const built = perFile(() => new Map<string, VsceRules>());

/** An extension as `vsce package` sees it, with the options under `vsce` in its package.json. */
export class Extension {
  readonly ignoreFile: SourceFile | undefined;

  constructor(
    readonly manifest: Manifest,
    private readonly view: WorkspaceView,
    ignoreFile?: SourceFile,
  ) {
    this.ignoreFile = ignoreFile ?? view.file(resolvePath(manifest.folder, textAt(manifest.json, 'vsce', 'ignoreFile') ?? '.vscodeignore'));
  }

  outcome(): Outcome {
    return { title: 'VS Code extension package', root: this.manifest.folder, selected: true, ships: true, judge: () => this.judge() };
  }

  /** Its verdict is `selected` for a packed file. */
  judge(): FolderMatcher {
    const { folder } = this.manifest;
    const rules = this.rules();
    const judgeIn = (path: string): FolderMatcher => vsceJudge(rules, namesBetween(folder, path));
    return withDependencies(judgeIn(folder), folder, installed(this.manifest, this.dependencyNames(), PRODUCTION, this.view), {
      inside: ({ manifest }) => judgeIn(manifest.folder),
      asLink: ({ manifest }) => judgeIn(parentOf(manifest.folder)).file(nameOf(manifest.folder), 'link'),
    });
  }

  notes(): Phrase[] {
    return this.dependencyNames().length > 0
      ? [sentence('Production dependencies in `node_modules` count too, as they do unless vsce runs with `--no-dependencies`.')]
      : [];
  }

  private rules(): VsceRules {
    const { manifest, ignoreFile } = this;
    const readme = textAt(manifest.json, 'vsce', 'readmePath') ?? 'README.md';
    manifest.reportFaults(this.view);
    reportUnanswered(ignoreFile ? vscodeignoreEntries(ignoreFile) : manifest.filesEntries(vsceFilesFormat), this.view);
    const known = built(ignoreFile ?? manifest.file);
    const build = (): VsceRules =>
      ignoreFile
        ? new VsceRules(vscodeignoreEntries(ignoreFile), false, readme)
        : new VsceRules(manifest.filesEntries(vsceFilesFormat), manifest.hasFiles, readme);
    return known.get(readme) ?? known.set(readme, build()).get(readme)!;
  }

  private dependencyNames(): string[] {
    const { manifest } = this;
    const forDevelopment = manifest.namesIn('devDependencies');
    return scalarAt(manifest.json, 'vsce', 'dependencies') === false
      ? []
      : manifest.namesIn(...PRODUCTION).filter((name) => !forDevelopment.includes(name));
  }
}
