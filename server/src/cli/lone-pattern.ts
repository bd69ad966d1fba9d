// Patterns given on the command line, as a list of their own at the root.
import { hasOption, optionNames, withLocale, withOptions } from '../../../shared/src/dialects/configure.js';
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
  readonly option?: readonly string[];
  readonly locale?: string;
}

export function unknown(what: string, word: string, known: readonly string[]): Refusal {
  const meant = nearestWord(word, known);
  return new Refusal(`there is no ${what} ${quote(word)}.${meant ? ` Did you mean ${meant}?` : ''}${known.length > 0 ? ` The ${what}s are: ${known.join(', ')}.` : ''}`);
}

export async function formatFor(options: PatternOptions, { root, view }: Place): Promise<ListFormat> {
  const format = await formatNamed(options.dialect);
  if (!format) throw unknown('dialect', options.dialect, dialectNames);
  const strange = options.option?.find((name) => !hasOption(format.dialect, name));
  if (strange !== undefined) throw unknown(`${format.dialect.tool} option`, strange, optionNames(format.dialect));
  const locale = options.locale ?? view.settings(root).locale;
  const dialect = withLocale(format.dialect, locale);
  if (!dialect) throw new Refusal(`there is no locale ${quote(locale)}. Write a name such as en_US, or C.`);
  return { ...format, dialect: withOptions(dialect, options.option ?? []) };
}

export function analysePatterns(texts: readonly string[], format: ListFormat, { root, view }: Place): Analysis {
  const file = new SourceFile(joinPath(root, 'pattern'), texts.join('\n'));
  let end = -1;
  const entries = texts.map((text) => readEntry(plainText(file, end + 1, (end += text.length + 1)), format, root));
  return new Analysis(file, view, [{ lists: [{ ...simpleList('pattern', entries, format, root), speculative: true, ownOrder: true }] }]);
}
