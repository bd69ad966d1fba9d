// Edits that mend nothing, and are offered on any pattern that they fit.
import { counted } from '../../../shared/src/explain/phrase.js';
import { alphabetRanges } from '../../../shared/src/explain/shell-notes.js';
import { replacing, type Fix } from '../../../shared/src/rules/rule.js';
import { escapeText } from '../../../shared/src/syntax/escape.js';
import { literalText } from '../../../shared/src/syntax/tree.js';
import type { Spot } from './analysis.js';
import { commandWords } from './shell-words.js';
import type { Survey } from './survey.js';

const MOST_WORDS = 1000;

export function rewritesOf(spot: Spot, survey: Survey | undefined): Fix[] {
  const { entry } = spot;
  const classes = alphabetRanges(entry.pattern).map(({ range, className }) =>
    replacing(entry, range, `[:${className}:]`, `Write [[:${className}:]], which holds in every locale`, 'guess'),
  );
  return [...classes, withMatches(spot, survey)].filter((fix) => fix !== undefined);
}

function withMatches({ entry }: Spot, survey: Survey | undefined): Fix | undefined {
  const { pattern, source, format } = entry;
  const alternatives = survey?.words.get(entry);
  if (!alternatives?.some(({ matches }) => matches.length > 0) || literalText(pattern.nodes) !== undefined) return undefined;
  const words = commandWords(alternatives, pattern.dialect.expansion!) ?? [];
  // No document can hold a byte that is not UTF-8, and not every shell can quote a line break.
  if (words.length === 0 || words.length > MOST_WORDS || words.some((word) => /[\p{Cs}\r\n]/u.test(word))) return undefined;
  const edit = source.split?.(words.map(format.spell ?? ((word) => escapeText(word, pattern.dialect)!.replace(/^[#^~]| $/g, '\\$&'))));
  return (
    edit && {
      title: `Replace with its ${words.length === 1 ? 'match' : counted(words.length, 'match')}`,
      file: source.file,
      edits: [edit],
      safe: false,
    }
  );
}
