import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';
import { replaceFix } from '../fixes.js';
import { isSlipOf } from '../near-misses/misspellings.js';
import type { Rule } from '../rule.js';
import { onEntries } from '../stages.js';
import { isExclusion, type RuleContext } from './rule-context.js';
/** Shorter words differ by one letter too often. */
const MIN_LENGTH = 8;
/** Files that give a project's name. */
const MANIFESTS = [
  'go.mod',
  'package.json',
  'Cargo.toml',
  'pyproject.toml',
  'Makefile',
  'README.md',
];

export const misspeltName: Rule<readonly RuleContext[]> = {
  code: 'misspelt-name',
  evidence: 'suspect',
  on: onEntries,
  tools: 'exclusions',
  description:
    'An exclusion that matches nothing has a long word that is one letter off a word on the next or the last line, and the project’s manifest or README knows only that other word. The file is most often a build’s output, which a fresh clone does not have.',
  example: {
    '.gitignore': 'lighthouse\nlighthose.exe\n',
    'go.mod': 'module example.com/lighthouse\n',
  },

  *check(contexts) {
    for (const [at, { entry, empty, view }] of contexts.entries()) {
      if (!empty || !isExclusion(entry)) continue;
      const beside = [contexts[at - 1], contexts[at + 1]].flatMap((other) =>
        other ? wordsOf(other.entry) : [],
      );
      const isKnown = (word: string): boolean =>
        MANIFESTS.some((name) =>
          view.fork().fileIn(view.folderUntracked(entry.base), name)?.text.includes(word),
        );
      for (const word of wordsOf(entry)) {
        const real = beside.find(
          (other) => isSlipOf(word, other) && isKnown(other) && !isKnown(word),
        );
        const text = real && entry.source.text.replace(word, real);
        if (text)
          yield {
            span: entry.span,
            message: `${quote(entry.source.text)} matches nothing, and has ${quote(word)} where the line beside it has ${quote(real)}. Write ${quote(text)}.`,
            fixes: [replaceFix(entry, undefined, text, `Write ${text}`, 'guess')],
          };
      }
    }
  },
};

function wordsOf({ source }: Entry): string[] {
  return source.text.split(/[^A-Za-z]+/).filter(({ length }) => length >= MIN_LENGTH);
}
