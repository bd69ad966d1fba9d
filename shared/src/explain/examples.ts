// Made-up paths that look real. Each is checked against the automaton.
import { asLiteral } from '../dialects/revise-nodes.js';
import { nodeTest } from '../matching/compile.js';
import { ListMatcher } from '../matching/list-matcher.js';
import { likelyPath, type Vocabulary } from '../matching/sample-path.js';
import type { Entry } from '../syntax/entry.js';
import { isInverted, prefixOf, startsOf } from '../syntax/path-set.js';
import { isNegatedGroup, isTooLongToReason, literalText, type Node } from '../syntax/tree.js';
import { memoize } from '../text/cache.js';
import { joinPath, parentOf } from '../text/paths.js';
import { doubledMarkAt } from './describe-name.js';

const VARIANTS = 12;

const FILES: Vocabulary = {
  stems: ['app', 'main', 'index', 'util', 'server'],
  names: ['app.js', 'notes.txt', 'data.json'],
  folders: ['core', 'web', 'api', 'cli', 'db', 'ui'],
  depths: ['', 'src/', 'src/lib/'],
  infixes: ['dev', 'prod', 'old'],
  extensions: ['json', 'txt', 'bak'],
};
const OTHERS: Vocabulary = { ...FILES, names: ['core', 'web', 'api'] };

/**
 * Whether the entry's pattern, as its tool reads it, matches a path from its base. An inverted
 * entry is asked about the pattern after its `!`.
 */
export const testOf: (entry: Entry) => (path: string) => boolean = memoize((entry: Entry) => {
  const { pattern, format } = entry;
  const isPlain = pattern.dialect.expansion || prefixOf(entry) !== undefined || startsOf(entry);
  if (
    isPlain ||
    (pattern.dialect.wildcardsMatchSlash && format.anchoring === 'rooted' && !entry.covers)
  )
    return nodeTest(pattern.nodes, pattern.dialect);
  const matcher = new ListMatcher([{ ...entry, foldersOnly: false }]);
  return (path: string) => (matcher.reach(path).last !== undefined) !== isInverted(entry);
});

/** A path that the entry probably matches. The caller must try it on the matcher. */
export function examplePath(entry: Entry, variant: number = 0, paths: boolean = true): string {
  return likelyPath(entry, variant, paths && !entry.foldersOnly ? FILES : OTHERS);
}

/** Different texts that the entry's pattern matches, as written: from its base, or its start. */
export function samplePaths(entry: Entry, paths: boolean): string[] {
  const { pattern } = entry;
  if (pattern.nodes.length === 0 || isTooLongToReason(pattern)) return [];
  const asWritten = nodeTest(pattern.nodes, pattern.dialect);
  const impossible = pattern.dialect.expansion || !paths ? /^$/ : /(^|\/)\.{0,2}(\/|$)/;
  const made = Array.from({ length: VARIANTS }, (_, variant) => examplePath(entry, variant, paths));
  return [...new Set(made)].filter(
    (path) => !impossible.test(path) && asWritten(path) && (!paths || testOf(entry)(path)),
  );
}

/** Whether the entry names the folder of its own file, as `.` does in a list of packages. */
export function namesOwnFolder({ base, floating, pattern, source }: Entry): boolean {
  const name = literalText(pattern.nodes);
  return !floating && !!name && joinPath(base, name) === parentOf(source.file.path);
}

/** For a pattern that matches no real file. `folders` is set if its list holds only folders. */
export function exampleNames(written: Entry, paths: boolean, folders: boolean = false): string[] {
  if (isInverted(written) || (folders && namesOwnFolder(written))) return [];
  const entry = folders ? { ...written, foldersOnly: true } : written;
  const [first, second = entry.floating ? first : undefined] = samplePaths(entry, paths);
  return [first, second && (entry.floating ? `src/${second}` : second)]
    .filter((path) => path !== undefined)
    .map((path) => path + (entry.foldersOnly ? '/' : ''));
}

/** The example with some text in the place of one of the pattern's own nodes. It is not checked. */
export function exampleWith(entry: Entry, node: Node, text: string): string {
  const { pattern } = entry;
  const nodes = pattern.nodes.map((other) => (other === node ? asLiteral(node, text) : other));
  return examplePath({ ...entry, pattern: { ...pattern, nodes } });
}

/** `app.json`, which `app.*.json` misses. */
export function collapsedPath(entry: Entry): string | undefined {
  const star = doubledMarkAt(entry.pattern.nodes);
  const path = star && exampleWith(entry, star, '\0').replace(/.\0/, '');
  return path === undefined || testOf(entry)(path) ? undefined : path;
}

/** A path that the entry would match but for its last `!(…)`. */
export function ruledOutPath(entry: Entry): string | undefined {
  const { pattern } = entry;
  const group = pattern.nodes.findLast(isNegatedGroup);
  if (group?.kind !== 'group') return undefined;
  const nodes = group.alternatives[0] ?? [];
  const path = exampleWith(entry, group, examplePath({ ...entry, pattern: { ...pattern, nodes } }));
  return testOf(entry)(path) ? undefined : path;
}
