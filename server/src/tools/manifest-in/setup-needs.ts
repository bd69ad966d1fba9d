// The files that setup.py cannot run without. pip runs it from the unpacked sdist, where a file is
// only if MANIFEST.in names it or setuptools adds it by itself.
import type { NeededFile } from '#server/selection/pattern-list.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { isWithin, joinPath, resolvePath } from '#shared/text/paths.js';

/** These put all tracked files, or more of their own, into the sdist. */
const ADDS_FILES =
  /setuptools[_-](?:scm|git)|use_scm_version|\bpbr\b|scikit.build|skbuild|build-backend\s*=\s*["'](?!setuptools)/;
const ADDED_BY_SETUPTOOLS =
  /^(?:README(?:\.rst|\.txt|\.md)?|setup\.cfg|pyproject\.toml|(?:LICEN[CS]E|COPYING|NOTICE|AUTHORS)[^/]*)$|\.py$/;

/** A file's name in `open("a.txt")`, `read("a.txt")` or `open(join(here, "a.txt"))`. */
const READ = /\b(?:open|_?read\w*|\w+_requirements)\((?:[\w.]+\((?:\w+, *)?)?["']([\w./-]+)["']/dg;
const IMPORT = /^(?:import|from) (\w+)\b/dgm;

export function neededBySetup(folder: string, view: WorkspaceView): NeededFile[] {
  const [file, ...configs] = ['setup.py', 'setup.cfg', 'pyproject.toml'].map((name) =>
    view.file(joinPath(folder, name)),
  );
  if (!file || [file, ...configs].some((one) => one && ADDS_FILES.test(one.text))) return [];
  const { text } = file;
  const needOf = (match: RegExpExecArray, name: string, verb: string): NeededFile[] => {
    const [start, end] = match.indices![1]!;
    const path = resolvePath(folder, name);
    const { line, character } = file.positionAt(start);
    const isComment = file.lineText(line).slice(0, character).includes('#');
    // What is named again may be tested for, or be packed as a module or as data.
    const isNamedAgain = [file, ...configs].some(
      (one) =>
        one &&
        one.text.split(new RegExp(`(?<![\\w./-])${match[1]!.replaceAll('.', '\\.')}["'\\n]`))
          .length > (one === file ? 2 : 1),
    );
    if (isComment || isNamedAgain || !isWithin(folder, path) || view.kindOf(path) !== 'file')
      return [];
    const note = 'An install from it fails there.';
    return [
      { kind: 'import', path, namedBy: `setup.py ${verb} it`, file, span: { start, end }, note },
    ];
  };
  // Which reads a handler covers is not followed.
  const mayBeGuarded = /except\b.*(?:IOError|OSError|FileNotFoundError)|except:/.test(text);
  return [
    ...[...(mayBeGuarded ? [] : text.matchAll(READ))]
      .filter((match) => !ADDED_BY_SETUPTOOLS.test(match[1]!) && !match[1]!.includes('/'))
      .flatMap((match) => needOf(match, match[1]!, 'reads')),
    ...[...(text.includes('py_modules') ? [] : text.matchAll(IMPORT))].flatMap((match) =>
      needOf(match, `${match[1]!}.py`, 'imports'),
    ),
  ];
}
