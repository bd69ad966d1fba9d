import { rejected, unlessWholeDisk } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import {
  liftParentSegments,
  namedFromAbove,
  readAs,
  withTokenAsDot,
} from '#server/formats/rewritten.js';
import { typescriptExclude, typescriptInclude } from '#shared/dialects/typescript.js';
import { ANYTHING } from '#shared/syntax/built-nodes.js';
import { vary } from '#shared/syntax/dialect.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry, ListFormat } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { pathsOf } from '#shared/syntax/path-set.js';
import { isRejected, literalText, segmentsOf, type Node } from '#shared/syntax/tree.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { nameOf, parentOf, resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { includedBy } from './included-by.js';

export const CONFIG_DIR = '${configDir}';

const paths = {
  leadingSlash: 'absolute',
  dotSegments: 'resolved',
  trailingSlash: 'dropped',
} as const;

export const includeFormat = defineFormat({
  ...paths,
  dialect: typescriptInclude,
  role: 'selects',
  effect: including('Includes', 'included', 'included'),
  adjust: (entry) =>
    entry.source.text === '' ? entry : withJson(asInclude(unlessWholeDisk(resolved(entry)))),
});

/** Only an entry that ends in `.json` takes such files, so no other makes it redundant. */
function withJson(entry: Entry): Entry {
  return entry.source.text.endsWith('.json')
    ? { ...entry, effect: { ...entry.effect, keys: ['json'] } }
    : entry;
}

const filesFormat = defineFormat({
  ...paths,
  dialect: typescriptExclude,
  role: 'selects',
  effect: including('Compiles', 'listed in `files`', 'listed'),
  adjust: (entry) =>
    /[*?]/.test(entry.source.text)
      ? rejected(
          entry,
          'TypeScript takes each of `files` for the name of one file, and fails as it does not find this one. Patterns go into `include`.',
        )
      : resolved(entry),
});

export const excludeFormat = defineFormat({
  ...paths,
  dialect: typescriptExclude,
  role: 'ignores',
  covers: true,
  reinclusion: false,
  effect: excluding('Excludes', 'excluded', 'excluded'),
  adjust: (entry) =>
    entry.source.text === '' ? { ...entry, covers: false } : asExclude(resolved(entry)),
});

function resolved(entry: Entry): Entry {
  const { source, format, base, listFolder = base, pattern } = entry;
  // TypeScript looks for faults in the text as written, where a doubled slash or a backslash hides
  // them.
  const unnoticed = isRejected(pattern) && !isRejected(parse(source.text, format.dialect));
  if (!unnoticed && !source.text.startsWith(CONFIG_DIR)) return liftParentSegments(entry);
  const dialect = unnoticed ? vary(format.dialect, { exceptions: undefined }) : format.dialect;
  const text = withTokenAsDot(source.text, CONFIG_DIR);
  return liftParentSegments({
    ...readAs(source, text, { ...format, dialect }, listFolder),
    format,
  });
}

/**
 * TypeScript goes by the last name of the absolute path, which for `.` is that of the folder
 * itself.
 */
function asInclude(entry: Entry): Entry {
  const { pattern, base } = entry;
  const { nodes, end } = pattern;
  const last = nodes.at(-1);
  const here = { start: end, end };
  if (last?.kind === 'invalid') return entry;
  // A final `**` that only shows once the path is resolved is dropped without an error.
  if (last?.kind === 'globstar')
    return { ...entry, pattern: { ...pattern, nodes: [...nodes, { kind: 'invalid', ...here }] } };
  const name = last ? literalText(segmentsOf(nodes).at(-1)!) : nameOf(base);
  if (name === undefined || (last && name.includes('.')))
    return { ...entry, paths: pathsOf(includedBy(pattern)) };
  if (name.includes('.')) return namedFromAbove(entry);
  const below: Node = { kind: 'globstar', reach: 'anything', ...here };
  const whole = {
    ...pattern,
    nodes: last ? [...nodes, { kind: 'separator', ...here } as const, below] : [below],
  };
  return {
    ...entry,
    pattern: whole,
    paths: pathsOf(includedBy(whole)),
    notes: [
      sentence(
        'If the last path segment has no `.`, `*` or `?`, TypeScript treats it as a folder and adds `/**/*`.',
      ),
    ],
  };
}

function asExclude(entry: Entry): Entry {
  return entry.pattern.nodes.length === 0
    ? { ...entry, paths: builtPaths(entry, [ANYTHING]) }
    : entry;
}

function ignoringCase(format: ListFormat): ListFormat {
  return { ...format, dialect: vary(format.dialect, { letterCase: 'insensitive' }) };
}

const caseSensitive = { include: includeFormat, exclude: excludeFormat, files: filesFormat };
const caseInsensitive = {
  include: ignoringCase(includeFormat),
  exclude: ignoringCase(excludeFormat),
  files: ignoringCase(filesFormat),
};

export function formatsFor(foldsCase: boolean): typeof caseSensitive {
  return foldsCase ? caseInsensitive : caseSensitive;
}

/**
 * A path or pattern starts from the file that holds it, or after `${configDir}` from the project
 * that inherits it.
 */
function startOf(text: string, file: SourceFile, project: string): string {
  return text.startsWith(CONFIG_DIR) ? project : parentOf(file.path);
}

export function readSpec(source: MappedText, format: ListFormat, project: string): Entry {
  return readEntry(source, format, startOf(source.text, source.file, project));
}

export function resolveSpec(text: string, file: SourceFile, project: string): string {
  const path = withTokenAsDot(text, CONFIG_DIR).replaceAll('\\', '/');
  return resolvePath(startOf(text, file, project), path);
}
