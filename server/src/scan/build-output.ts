// Tells what a build makes from what someone wrote.
import { nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import type { Work } from '#shared/text/work.js';
import { searchTracked, type FoundLine } from '../workspace/git/grep.js';
import { repositoryOf } from '../workspace/git/repository.js';
import { WorkspaceView } from '../workspace/view.js';

const MANIFEST =
  /^(?:package\.json|pyproject\.toml|setup\.py|requirements\.txt|Cargo\.toml|go\.mod|pom\.xml|(?:build|settings)\.gradle(?:\.kts)?|build\.sbt|composer\.json|Gemfile|pubspec\.yaml|mix\.exs|Package\.swift|.+\.\w+proj)$/;

/** Whether a folder is the top of a project, which is where builds put their output. */
export function isProjectTop(folder: string, view: WorkspaceView): boolean {
  return view.folderUntracked(folder).files.some((name) => MANIFEST.test(name));
}

const GENERATED_NAME =
  /generated|(?:^|[/._-])(?:auto|code)?gen(?:$|[/._-])|[.-](?:min|bundle)\.\w+$/i;
const GENERATED_TEXT = /generated|do not (?:edit|modify)|^\/\*!/i;

/** Whether a path from the top of a repository says of itself that a program writes it. */
export function isNamedGenerated(path: string): boolean {
  return GENERATED_NAME.test(path);
}

/** Whether a file says that a program wrote it, has a source map, or has lines as if minified. */
export function readsAsGenerated(path: string, view: WorkspaceView): boolean {
  const text = view.fork().file(path)?.text;
  return (
    text === undefined ||
    GENERATED_TEXT.test(text.slice(0, 400)) ||
    text.slice(-400).includes('# sourceMappingURL=') ||
    text
      .slice(0, 5000)
      .split('\n')
      .some((line) => line.length > 1000)
  );
}

/** The files that say how a project is built. */
const BUILD_FILES = [
  ...'json toml yml yaml cfg sh mk cmake gradle kts prisma'.split(' ').map((one) => `*.${one}`),
  ...'*[Mm]akefile* *CMakeLists.txt *pom.xml *setup.py *[cC]onfig.*[jt]s *file.js'.split(' '),
  '*.go',
  ':!*lock*',
];

/** What stands before a path that a build writes or cleans, or that a package is entered by. */
const WRITES =
  /(?:\b(?:out|dest|target|gen|emit|write|clean|rimraf|rm\b|mkdir|clone|cp\b|ln\b|copy)|\bdir\b|[a-z](?:Out|Dest)|_(?:out|OUT)|\s-[od]\s|\s>\s?|"(?:main|module|types|typings|import|require|default)":)/;

/**
 * What the scripts and configs of a repository say of a folder: that it is a build's `output`, only
 * its `path`, or nothing.
 */
export async function mentionOf(
  folder: string,
  view: WorkspaceView,
): Promise<'output' | 'path' | undefined> {
  const name = nameOf(folder);
  const repository = repositoryOf(view, parentOf(folder));
  const lines = await searchTracked(view, repository, ['-Fw', '-e', name], BUILD_FILES, buildLines);
  const isTop = isProjectTop(parentOf(folder), view);
  let mention: 'path' | undefined;
  for (const { path, text } of lines ?? [])
    for (const { 0: word, index } of text.matchAll(/[\w./@-]+/g)) {
      const names = word.split('/');
      const written = names.slice(0, names.indexOf(name) + 1).join('/');
      // A script may run in any folder, so the end of the path is enough. The name alone, as in
      // `rm -rf build`, is then that of a folder at the top of a project.
      const ending = written.replace(/^[./]*\//, '');
      const isMeant =
        written !== '' &&
        (resolvePath(parentOf(path), written) === folder ||
          (folder.endsWith(`/${ending}`) &&
            (ending !== name || (isTop && !path.endsWith('.json')))));
      if (isMeant && WRITES.test(text.slice(0, index))) return 'output';
      if (isMeant && names.length > 1) mention = 'path';
    }
  return mention;
}

/** In Go, the commands of a build stand in the code. */
function* buildLines(lines: Iterable<FoundLine>): Work<FoundLine[]> {
  const kept: FoundLine[] = [];
  for (const line of lines) {
    if (!line.path.endsWith('.go') || line.text.startsWith('//go:generate')) kept.push(line);
    yield;
  }
  return kept.slice(0, MAX_MENTIONS);
}

const MAX_MENTIONS = 2000;
