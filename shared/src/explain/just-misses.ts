// One made-up name that a pattern just misses, with the reason. The automaton checks that it does.
import { nodeTest } from '../matching/compile.js';
import { likelyPath } from '../matching/sample-path.js';
import type { Entry } from '../syntax/entry.js';
import { isInverted, prefixOf, startsOf } from '../syntax/path-set.js';
import { isNegatedGroup, isRegex, segmentsOf, type Node } from '../syntax/tree.js';
import { nameOf } from '../text/paths.js';
import { code, phrase, sentence, type Phrase } from '../text/phrase.js';
import { collapsedPath, exampleWith, ruledOutPath, samplePaths, testOf } from './examples.js';
import type { ExplainContext } from './meaning.js';

type Miss = readonly [path: string, reason: Phrase];

export function justMisses(entry: Entry, setting: ExplainContext): Phrase | undefined {
  const { pattern } = entry;
  if (isRegex(pattern) || isInverted(entry) || prefixOf(entry) !== undefined || startsOf(entry))
    return undefined;
  const [sample] = samplePaths(entry, setting.paths);
  if (sample === undefined) return undefined;
  const matches = setting.paths ? testOf(entry) : nodeTest(pattern.nodes, pattern.dialect);
  const miss = [
    [collapsedPath(entry) ?? '', sentence('it needs the mark on each side of the `*`')] as const,
    ...byWildcard(entry),
    ...(setting.paths ? byPlace(entry, sample, setting) : []),
    ...bySpelling(entry, sample, setting.paths && !entry.foldersOnly),
  ].find(([path]) => path !== '' && !matches(path));
  return (
    miss && phrase`It would miss ${code(miss[0] + (entry.foldersOnly ? '/' : ''))}: ${miss[1]}.`
  );
}

/** The example with something else in the place of one wildcard. */
function* byWildcard(entry: Entry): Iterable<Miss> {
  const { pattern } = entry;
  const written = ({ start, end }: Node): string => pattern.text.slice(start, end);
  const swapped = (node: Node, text: string): string => exampleWith(entry, node, text);
  const sampleOf = (node: Node): string => likelyPath({ pattern: { ...pattern, nodes: [node] } });
  for (const node of pattern.nodes.toReversed()) {
    if (isNegatedGroup(node)) {
      yield [ruledOutPath(entry) ?? '', phrase`${code(written(node))} rules it out`];
    } else if (node.kind === 'any-character') {
      yield [
        swapped(node, sampleOf(node).repeat(2)),
        sentence('each `?` is exactly one character'),
      ];
    } else if (node.kind === 'bracket') {
      const has = nodeTest([node], { ...pattern.dialect, wildcardsMatchLeadingDot: true });
      const first = node.members.find((member) => member.kind === 'character')?.text;
      const own = sampleOf(node);
      // `[Dd]ebug` is there for the case alone.
      if (has(own.toUpperCase()) && has(own.toLowerCase()) && node.members.length === 2) continue;
      const other = [...(first ?? ''), ...(/\d/.test(own) ? 'x0' : 'cxa1_')].find(
        (text) => !has(text),
      );
      if (other)
        yield [swapped(node, other), phrase`${code(written(node))} does not match ${code(other)}`];
    }
  }
}

function* byPlace(entry: Entry, sample: string, { base }: ExplainContext): Iterable<Miss> {
  const { pattern } = entry;
  if (sample.endsWith('/')) return;
  const segments = segmentsOf(pattern.nodes);
  const folder = sample.slice(0, sample.lastIndexOf('/') + 1);
  const name = sample.slice(folder.length);
  // `a*` misses `old/a` for its `a`, and not for its star.
  if (segments.at(-1)![0]?.kind === 'star')
    yield [`${folder}old/${name}`, sentence('`*` does not match a `/`')];
  if (!/^[/~]|^\.\.?\//.test(sample))
    yield [
      `${sample.startsWith('web/') ? 'api' : 'web'}/${sample}`,
      phrase`the pattern starts from ${base}`,
    ];
  if (['star', 'globstar'].includes(segments.at(-1)![0]?.kind ?? ''))
    yield [
      `${folder}.${name}`,
      phrase`in ${pattern.dialect.tool}, a wildcard does not match a leading dot`,
    ];
}

function* bySpelling({ pattern }: Entry, sample: string, isFile: boolean): Iterable<Miss> {
  if (sample.endsWith('/')) return;
  const last = segmentsOf(pattern.nodes).at(-1)!;
  const longer = sample + (isFile && /.\.\w+$/.test(sample) ? '.bak' : '-old');
  const hasStar = last.some(({ kind }) => kind === 'star');
  yield [longer, [hasStar ? 'the end has to match too' : 'the whole name has to match']];
  const shouted = sample.slice(0, sample.lastIndexOf('/') + 1) + nameOf(sample).toUpperCase();
  yield [shouted, ['upper and lower case differ']];
}
