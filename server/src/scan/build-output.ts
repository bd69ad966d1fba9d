// Tells what a build makes from what someone wrote.
import { nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { mapWork } from '#shared/text/work.js';
import { searchTracked } from '../workspace/git/grep.js';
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
  ...'*[Mm]akefile* *CMakeLists.txt *pom.xml *setup.py *[cC]onfig.* *file.js'.split(' '),
  ':!*lock*',
];

/** What stands before a path that a build writes or cleans, or that a package is entered by. */
const WRITES =
  /(?:\b(?:out|dest|target|gen|emit|write|clean|rimraf|rm\b|mkdir|clone|cp\b|ln\b|copy)|[a-z](?:Out|Dest)|_(?:out|OUT)|\s-[od]\s|\s>\s?|"(?:main|module|types|typings|import|require|default)":)/;

/** Whether a script or a config of the project around a folder names it as a build's output. */
export async function isBuildOutput(folder: string, view: WorkspaceView): Promise<boolean> {
  const name = nameOf(folder);
  const repository = repositoryOf(view, parentOf(folder));
  const lines = await searchTracked(view, repository, ['-Fw', '-e', name], BUILD_FILES, (found) =>
    mapWork(found, (line) => line),
  );
  return (lines ?? []).some(({ path, text }) =>
    Array.from(text.matchAll(/[\w./@-]+/g)).some(({ 0: word, index }) => {
      const names = word.split('/');
      if (!names.includes(name) || !WRITES.test(text.slice(0, index))) return false;
      const written = names.slice(0, names.indexOf(name) + 1).join('/');
      // A script may run in any folder, so the end of the path is enough.
      const ending = written.replace(/^[./]*\//, '');
      return (
        resolvePath(parentOf(path), written) === folder ||
        (folder.endsWith(`/${ending}`) && (ending !== name || !path.endsWith('.json')))
      );
    }),
  );
}
