import { buffer } from 'node:stream/consumers';
import { forStrings } from '../../../shared/src/dialects/dialect.js';
import { matcherOf } from '../../../shared/src/matching/list-matcher.js';
import { nodeTest } from '../../../shared/src/matching/compile.js';
import { isRejected, whyNotEvaluated } from '../../../shared/src/syntax/tree.js';
import { expandPath } from '../analysis/expansion.js';
import { listPaths } from '../analysis/match-tree.js';
import { finish } from '../analysis/pace.js';
import { decodeBytes } from '../workspace/encoding.js';
import { analysePattern, formatFor, type PatternOptions } from './lone-pattern.js';
import { EXIT, printPaths, Refusal } from './output.js';
import { placeOf } from './place.js';

export interface MatchOptions extends PatternOptions {
  readonly strings?: boolean;
  readonly z?: boolean;
}

export async function match(text: string, options: MatchOptions): Promise<number> {
  const place = placeOf(options);
  const format = await formatFor(options);
  const asCase = options.strings && format.dialect.expansion;
  const analysis = analysePattern(text, asCase ? { ...format, dialect: forStrings(format.dialect) } : format, place);
  const { list, entry } = analysis.spots()[0]!;
  const { pattern } = entry;
  const reason = whyNotEvaluated(pattern);
  if (reason) throw new Refusal(`the pattern is not evaluated. ${reason}`);
  if (isRejected(pattern)) throw new Refusal(`${pattern.dialect.tool} rejects this pattern.`);

  let found: string[];
  if (options.strings) {
    const lines = decodeBytes(await buffer(process.stdin)).split(options.z ? '\0' : '\n');
    if (lines.at(-1) === '') lines.pop();
    found = lines.filter(asCase ? nodeTest(pattern.nodes, pattern.dialect) : (line) => matcherOf(list.entries).reach(line).last);
  } else if (list.subject.kind === 'words') {
    found = finish(expandPath(pattern.nodes, pattern.dialect, place.root, { folder: (path) => place.view.folder(path), admits: () => true })).map(({ word }) => word);
  } else {
    const survey = await analysis.survey(list).done;
    found = listPaths(survey, survey.marks, place.root);
  }
  printPaths(found, options.z);
  return found.length > 0 ? EXIT.fine : EXIT.found;
}
