// A pattern given on the command line, as a list of its own at the root.
import { quote } from '../../../shared/src/explain/phrase.js';
import { joinPath } from '../../../shared/src/paths.js';
import { nearestWord } from '../../../shared/src/rules/nearest-word.js';
import type { ListFormat } from '../../../shared/src/syntax/entry.js';
import { plainText } from '../../../shared/src/syntax/mapped-text.js';
import { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { Analysis } from '../analysis/analysis.js';
import { dialectNames, formatNamed } from '../hosts/catalog.js';
import { simpleList } from '../hosts/list-judge.js';
import { readEntry } from '../hosts/read-entry.js';
import { Refusal } from './output.js';
import type { Place, RootOption } from './place.js';

export interface PatternOptions extends RootOption {
  readonly dialect: string;
}

export function unknown(what: string, word: string, known: readonly string[]): Refusal {
  const meant = nearestWord(word, known);
  return new Refusal(`there is no ${what} ${quote(word)}.${meant ? ` Did you mean ${meant}?` : ''} The ${what}s are: ${known.join(', ')}.`);
}

export async function formatFor(options: PatternOptions): Promise<ListFormat> {
  const format = await formatNamed(options.dialect);
  if (!format) throw unknown('dialect', options.dialect, dialectNames);
  return format;
}

export function analysePattern(text: string, format: ListFormat, { root, view }: Place): Analysis {
  const file = new SourceFile(joinPath(root, 'pattern'), text);
  const entry = readEntry(plainText(file, 0, text.length), format, root);
  return new Analysis(file, view, [{ lists: [simpleList('pattern', [entry], format, root)] }]);
}
