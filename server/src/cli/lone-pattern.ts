// Patterns given on the command line, as a list of their own at the root.
import type { ListFormat } from '#shared/syntax/entry.js';
import { Analysis } from '../features/analysis.js';
import { configuredFormat, loneEntries } from '../features/lone-patterns.js';
import { plainList } from '../selection/pattern-list.js';
import { Refusal } from './output.js';
import type { Place, RootOption } from './place.js';

export interface PatternOptions extends RootOption {
  readonly dialect: string;
  readonly option?: readonly string[];
  readonly locale?: string;
}

export function formatFor(
  { dialect, option, locale }: PatternOptions,
  { root, view }: Place,
): ListFormat {
  const format = configuredFormat(
    { dialect, options: option, locale: locale ?? view.settings(root).locale },
    view,
  );
  if (typeof format === 'string') throw new Refusal(format);
  return format;
}

export function analysePatterns(
  texts: readonly string[],
  format: ListFormat,
  { root, view }: Place,
): Analysis {
  const entries = loneEntries(texts, format, root);
  return new Analysis(entries[0]!.source.file, view, [
    { lists: [plainList('pattern', entries, format, { root, view }, false)], rules: [], view },
  ]);
}
