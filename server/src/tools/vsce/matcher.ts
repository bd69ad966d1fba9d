// vsce tests whole paths: a file is packed if any exception matches it, or else if no other rule does.
import { ProbeList, wordsOf } from '#server/formats/probes.js';
import { settledJudge, skipping } from '#server/selection/list.js';
import { ALWAYS_PACKED, PACKED, UNLISTED, verdictBy } from '#server/selection/packing.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import type { Folder } from '#server/workspace/file-index.js';
import type { Cursor } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { coversFolder, vsce } from './formats.js';

const BY_DEFAULT: Verdict = { selected: false, reason: 'left out by vsce’s defaults' };
const NO_DEPENDENCY: Verdict = { selected: false, reason: 'not among the dependencies that vsce packs' };

/** None of these covers a folder, so the contents of `.github` ship. */
const DEFAULTS = [
  '.{vscodeignore,editorconfig,gitattributes,github,npmrc,yarnrc,cz-config.js,travis.yml}',
  '.{babel,commitlint,eslint,prettier}rc*',
  '{package-lock,npm-shrinkwrap}.json',
  '{yarn.lock,yarn-error.log,npm-debug.log,appveyor.yml,tslint.yaml,webpack.config.js,*.todo}',
  '{CODE_OF_CONDUCT,CONTRIBUTING,ISSUE_TEMPLATE,PULL_REQUEST_TEMPLATE}.md',
  '**/{.git,.DS_Store,*.vsix,*.vsixmanifest}',
  '**/.vscode-test{,-web}/**',
];

export class VsceRules {
  readonly packing = new ProbeList<Verdict>(vsce);
  readonly dropping = new ProbeList<Verdict>(vsce);

  /** With `onlyListed`, the entries are those of `files`. */
  constructor(entries: readonly Entry[], onlyListed: boolean, readme: string) {
    for (const text of onlyListed ? ['**'] : DEFAULTS) this.add(text, onlyListed ? UNLISTED : BY_DEFAULT);
    for (const text of ['package.json', readme]) this.add(text, ALWAYS_PACKED);
    for (const entry of entries) {
      const written = entry.source.text.trimEnd();
      // What is left after the `!` is a comment to minimatch.
      if (written.startsWith(onlyListed ? '#' : '!#')) continue;
      const text = written.replace(/^!+/, '');
      for (const each of coversFolder(written) ? [text, written.endsWith('/') ? `${text}**` : `${text}/**`] : [text]) {
        if (entry.inverted) this.packing.addPattern(each, verdictBy(entry), { inverted: true });
        else this.add(each, verdictBy(entry));
      }
    }
  }

  /** `d/**` is put as a folder that covers its contents, so that a walk can tell when all below is decided. */
  private add(text: string, verdict: Verdict): void {
    const probes = verdict.selected ? this.packing : this.dropping;
    for (const word of wordsOf(text, vsce).filter((names) => !names.includes(''))) {
      if (word.at(-1) !== '**') probes.addWord(word, verdict);
      else if (word.length === 1) probes.addWord(['*'], verdict, { covers: true });
      else probes.addWord(word.slice(0, -1), verdict, { covers: true, foldersOnly: true });
    }
  }
}

class VsceJudge implements FolderMatcher {
  readonly subtreeVerdict: Verdict | undefined;

  constructor(
    private readonly rules: VsceRules,
    private readonly packing: Cursor,
    private readonly dropping: Cursor,
    /** Whether this is a package's own folder, whose node_modules is entered only for its dependencies. */
    private readonly top: boolean,
  ) {
    this.subtreeVerdict = packing.dead && !packing.covering.last ? rules.dropping.meaningOf(dropping.covering.last) : undefined;
  }

  file(name: string): Verdict {
    const { packing, dropping } = this.rules;
    if (this.top && name === 'node_modules') return NO_DEPENDENCY;
    // This is how macOS names a folder's icon.
    if (name.endsWith('\r')) return BY_DEFAULT;
    return packing.meaningOf(this.packing.reach(name).last) ?? dropping.meaningOf(this.dropping.reach(name).last) ?? PACKED;
  }

  folder({ name }: Folder): FolderMatcher | undefined {
    if (name === '.git') return undefined;
    if (this.top && name === 'node_modules') return skipping(['.git'], settledJudge(NO_DEPENDENCY));
    return new VsceJudge(this.rules, this.packing.enter(name), this.dropping.enter(name), false);
  }
}

/** The judge in the extension's folder, or in that of the dependency that `way` leads to. Its verdict is `selected` for a packed file. */
export function vsceJudge(rules: VsceRules, way: readonly string[]): FolderMatcher {
  const follow = (probes: ProbeList<Verdict>): Cursor => way.reduce((cursor, name) => cursor.enter(name), probes.start());
  return new VsceJudge(rules, follow(rules.packing), follow(rules.dropping), true);
}
