// Fixed cases in which the programs part ways, in code point order and in three locales.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { needs, needsProgram } from '#test/support/programs.js';
import { ourWords, realWords } from '#test/support/shells.js';
import { makeTree } from '#test/support/tree.js';

const DIALECTS = ['posix', 'sh', 'bash', 'yash', 'zsh', 'tcsh'];
const LETTERS = 'a A á à ä å æ ø b B c d f h z Z ch aa é'.split(' ');

/**
 * By locale: the files, then each pattern with the dialects in which docs/shells.md lists a
 * difference.
 */
const cases = {
  '': [
    [...LETTERS, '^', '-', '1', 'x-y', 'x.y', 'n]'],
    {
      '[^a-z]': [],
      '[]': [],
      '[!]': [],
      'x[--/]y': [],
      'a[': [],
      '[z-a]': [],
      '[[.hyphen.]]': ['posix'],
      '[[.a-acute.]]': ['posix'],
      '[[:alpha:]]': [],
      '?': [],
    },
  ],
  en_US: [
    [...LETTERS, 'a-b', 'ab', 'a.c', '_a', '10', '9'],
    {
      '*': [],
      '[a-c]': [],
      '[A-C]': [],
      '[a-z]': [],
      '[[=a=]]': [],
      '[[:lower:]]': [],
      '[[:upper:]]': [],
      '[^a-z]': [],
    },
  ],
  da_DK: [LETTERS, { '*': [], '[a-z]': [], '[[:lower:]]': [], '[[=a=]]': [], '[[.aa.]]': [] }],
  cs_CZ: [LETTERS, { '*': [], '[[.ch.]df]': [], '[a-c]': [], '[[=a=]]': [] }],
  es_ES: [LETTERS, { '[[.ch.]df]': [] }],
};

describe('oracle: where the shells part ways', function () {
  this.timeout(300_000);
  for (const program of ['gcc', 'dash', 'bash', 'yash', 'zsh', 'tcsh']) needsProgram(program);
  needs(
    'The locales’ sources',
    () => existsSync('/usr/share/i18n/locales/da_DK'),
    'apt-get install locales',
  );

  for (const [locale, [files, patterns]] of Object.entries(cases)) {
    it(`agrees with every program in ${locale || 'code point order'}`, () => {
      const root = makeTree(files);
      for (const dialect of DIALECTS) {
        const texts = Object.keys(patterns);
        const real = realWords(root, texts, { dialect, locale });
        texts.forEach((pattern, at) => {
          const compare = patterns[pattern].includes(dialect)
            ? assert.notDeepEqual
            : assert.deepEqual;
          compare(
            { dialect, pattern, words: String(ourWords(root, pattern, { dialect, locale })) },
            { dialect, pattern, words: String(real[at]) },
          );
        });
      }
    });
  }
});
