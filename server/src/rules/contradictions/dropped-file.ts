import { appendEntries, splitEntry } from '#server/formats/write-entry.js';
import type { NeededFile, PatternList } from '#server/selection/pattern-list.js';
import type { Entry } from '#shared/syntax/entry.js';
import { escapeText } from '#shared/syntax/escape.js';
import { literalText } from '#shared/syntax/tree.js';
import { namesBetween, relativePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { fixOf, withExpectedFlip } from '../fixes.js';
import { removal } from '../order/other-entry.js';
import { stage, type Fix, type Report, type Rule } from '../rule.js';

/** A file that another statement needs, and that the tool leaves out. */
export interface DroppedFile {
  readonly need: NeededFile;
  /** The folder that messages give paths from. */
  readonly root: string;
  /** "the npm package" */
  readonly where: string;
  readonly list: PatternList;
  /** The entry that leaves it out, if it is not that none takes it. */
  readonly decider: Entry | undefined;
}

export const onDroppedFile = stage<DroppedFile>();

/** Takes the path back, right after the entry that drops it, or adds it to a list that selects. */
function keeping({ need, list, decider }: DroppedFile): Fix | undefined {
  const after = decider ?? list.entries.at(-1);
  if (!after || (!decider && after.format.role !== 'selects')) return undefined;
  const { source, format, pattern, base } = after;
  const path = relativePath(after.listFolder ?? base, need.path);
  if (decider && literalText(pattern.nodes) === path) return removal(decider);
  if (list.packs) {
    const text = list.packs.adding(path);
    // Only a later command can undo an exclusion.
    const edit = list.packs.removing
      ? { ...appendEntries(source.file, [text]), intent: { texts: [path] } }
      : splitEntry(after, [source.text, text]);
    return decider && !list.packs.removing ? undefined : fixOf(`Add ${text}`, source.file, edit);
  }
  const escaped = escapeText(path, pattern.dialect);
  if (escaped === undefined) return undefined;
  const anchor = format.anchoring === 'rooted' || path.includes('/') ? '' : '/';
  const added = (format.role === 'ignores' ? '!' : '') + anchor + escaped;
  const edit = splitEntry(after, [source.text, added]);
  return fixOf(`Add ${added}`, source.file, edit);
}

/** The last of the entries that start in the deepest of the path's folders, or else the first. */
function nearestEntry({ need, list, root }: DroppedFile): Entry {
  const folders = namesBetween(root, need.path).slice(0, -1);
  for (let depth = folders.length; depth > 0; depth--) {
    const start = folders.slice(0, depth).join('/');
    const found = list.entries.findLast(({ source }) =>
      source.text
        .replace(/^\.?\//, '')
        .replaceAll('.', '/')
        .startsWith(`${start}/`),
    );
    if (found) return found;
  }
  return list.entries[0]!;
}

function* reportOn(dropped: DroppedFile, kind: NeededFile['kind']): Iterable<Report> {
  const { need, root, where, list, decider } = dropped;
  if (need.kind !== kind) return;
  const cause = decider ? quote(decider.source.text) : `\`${list.title}\``;
  const path = quote(relativePath(root, need.path));
  yield {
    span: (decider ?? (kind === 'import' ? nearestEntry(dropped) : list.entries[0]!)).span,
    paths: [need.path],
    message: `${cause} leaves ${path} out of ${where}, though ${need.namedBy}.${need.note ? ` ${need.note}` : ''}`,
    fixes: need.fixes?.map((fix) => ({ ...fix, safe: false })) ?? [
      withExpectedFlip(keeping(dropped), list, need.path),
    ],
    related: need.file && { file: need.file, span: need.span!, message: 'It is named here.' },
  };
}

export const entryPointLeftOut: Rule<DroppedFile> = {
  code: 'entry-point-left-out',
  evidence: 'witness',
  on: onDroppedFile,
  tools: 'npm, vsce, Cargo and Helm',
  description:
    'A file that the manifest names, such as package.json’s `exports` or a crate’s `src/lib.rs`, exists but is left out of the package. With no `.npmignore` beside it, npm reads a `.gitignore`, which usually lists the build output. `files` overrides only the one at the top.',
  example: {
    '.gitignore': 'out/\n',
    'package.json': '{ "name": "sample", "version": "1.0.0", "exports": "./out/index.js" }\n',
    'out/index.js': '',
  },
  check: (dropped) => reportOn(dropped, 'entry point'),
};

export const copySourceLeftOut: Rule<DroppedFile> = {
  code: 'copy-source-left-out',
  evidence: 'witness',
  on: onDroppedFile,
  tools: 'Docker',
  description:
    'The Dockerfile beside the ignore file copies a path by name, and the path is left out of the build context, so the build fails. Nothing is reported if the Dockerfile’s other sources show that it is built from another folder.',
  example: {
    '.dockerignore': '*.md\n',
    Dockerfile: 'FROM scratch\nCOPY NOTICE.md /\n',
    'NOTICE.md': '',
  },
  check: (dropped) => reportOn(dropped, 'copy source'),
};

export const importLeftOut: Rule<DroppedFile> = {
  code: 'import-left-out',
  evidence: 'witness',
  on: onDroppedFile,
  tools: 'npm, vsce, Cargo, setuptools and MANIFEST.in',
  description:
    'Code that ships loads a file that is left out, so the package works in the repository and fails once it is installed. The imports of tracked files are followed from the entry points, or from each module of a Python package. One that is indented or under `#[cfg]` may be optional, and does not count. For MANIFEST.in, these are the files that setup.py reads or imports.',
  example: {
    'MANIFEST.in': 'include NEWS\n',
    'setup.py': 'setup(install_requires=open("requirements.txt").readlines())\n',
    'requirements.txt': '',
    NEWS: '',
  },
  check: (dropped) => reportOn(dropped, 'import'),
};
