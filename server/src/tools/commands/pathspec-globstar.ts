import { rereadEntry } from '#server/formats/read-entry.js';
import { describePaths, type FilesRule } from '#server/rules/files/rule-context.js';
import { replaceFix } from '#server/rules/fixes.js';
import { onFiles } from '#server/rules/stages.js';
import { nodeTest } from '#shared/matching/compile.js';
import type { Entry } from '#shared/syntax/entry.js';
import { joinPath, relativePath, resolvePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';

/** The words of the entry's line, with the lines that a backslash joins to it. */
function wordsBeside({ source: { file }, span }: Entry): Set<string> {
  const lines = file.text.replace(/\\\r?\n/g, (join) => ' '.repeat(join.length));
  const [line] = lines.slice(lines.lastIndexOf('\n', span.start) + 1).split('\n', 1);
  return new Set(line!.split(/[\s"'\\]+/));
}

export const pathspecGlobstar: FilesRule = {
  code: 'pathspec-globstar',
  evidence: 'witness',
  on: onFiles,
  description:
    'In a git pathspec without `:(glob)`, `**` is two plain stars, and the slash after it has to be there. So `**/*.py` misses the files at the top, while `*.py` matches at any depth. It is reported when a tracked file is missed.',
  example: {
    'package.json': '{ "scripts": { "sources": "git ls-files \'src/**/*.c\'" } }\n',
    'src/main.c': 'tracked',
    'src/io/read.c': 'tracked',
  },
  *check(context) {
    const { entry, list, view } = context;
    const { dialect } = entry.pattern;
    if (!list.title.startsWith('git ') || !dialect.wildcardsMatchSlash) return;
    const [, folder, name] = /^((?:[^*?[]*\/)?)\*\*\/(\*[^/]*)$/.exec(entry.source.text) ?? [];
    if (folder === undefined || name === undefined) return;
    const isMeant = nodeTest(rereadEntry(entry, name).pattern.nodes, dialect);
    const top = resolvePath(entry.base, folder);
    // A plain path among the pathspecs is no entry of the list, and may name the file.
    const named = wordsBeside(entry);
    const missed = view
      .folder(top)
      .files.filter(isMeant)
      .map((one) => joinPath(top, one))
      .filter((path) => {
        const verdict = context.verdictAt(path);
        const isOpen = entry.negated ? verdict?.selected : !verdict?.selected && !verdict?.decider;
        return isOpen && context.isTracked(path) && !named.has(relativePath(entry.base, path));
      });
    if (missed.length === 0) return;
    const text = folder + name;
    yield {
      span: entry.span,
      message: `${quote(entry.source.text)} misses ${describePaths(entry, missed)}: in a pathspec, \`**/\` stands for at least one folder. Write ${quote(text)}, since \`*\` crosses folders there.`,
      fixes: [replaceFix(entry, undefined, text, `Write ${text}`, 'guess')],
    };
  },
};
