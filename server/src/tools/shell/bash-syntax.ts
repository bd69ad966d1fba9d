import type { Rule, Severity } from '#server/rules/rule.js';
import { memoize } from '#shared/text/cache.js';
import type { MappedText } from '#shared/text/mapped-text.js';
import { EXTGLOB, findBare, GLOBSTAR, onWord, type WrittenWord } from './written-word.js';

const SYNTAX: readonly {
  syntax: RegExp;
  inWordsOnly: boolean;
  severity: Severity;
  outcome: string;
}[] = [
  {
    syntax: EXTGLOB,
    inWordsOnly: false,
    severity: 'error',
    outcome: 'has no extglob, and stops here with a syntax error',
  },
  {
    syntax: /(?<!@)\{(?:[^{},]*,[^{}]*|\w+\.\.\w+(?:\.\.\d+)?)\}/,
    inWordsOnly: true,
    severity: 'warning',
    outcome: 'does not expand braces, and passes them on as they are',
  },
  {
    syntax: GLOBSTAR,
    inWordsOnly: true,
    severity: 'warning',
    outcome: 'reads `**` as `*`, which is exactly one level',
  },
];

/** What the script as a whole says. */
const factsOf = memoize(({ text }: MappedText) => ({
  checksShell: /\b(?:BASH|ZSH)_VERSION\b|\$\{?BASH\b/.test(text),
  afterProgram: /^\S*(?: +\S*sh\b)?/.exec(text)![0].length,
}));

export const bashSyntax: Rule<WrittenWord> = {
  code: 'bash-syntax',
  severity: 'error',
  on: onWord,
  description:
    'A script that starts with `#!/bin/sh` uses braces, `**` or extglob. On Debian and Ubuntu that shell is dash, which has none of them. A script that checks for bash or zsh itself is left alone.',
  example: { 'run.sh': '#!/bin/sh\nrm -f *.{o,a}\n' },
  *check(written) {
    const { script, dialect } = written;
    if (dialect.name !== 'sh' || factsOf(script).checksShell) return;
    const edit = script.text.startsWith('#!')
      ? script.rewrite({ start: 0, end: factsOf(script).afterProgram }, '#!/bin/bash')
      : undefined;
    const toBash = edit && {
      title: 'Run the script with bash',
      file: script.file,
      edits: [edit],
      safe: false,
    };
    for (const { syntax, inWordsOnly, severity, outcome } of SYNTAX) {
      const span = inWordsOnly && !dialect.expansion ? undefined : findBare(written, syntax);
      if (!span) continue;
      yield {
        severity,
        span,
        message: `This script runs under sh, which on Debian and Ubuntu ${outcome}.`,
        fixes: [toBash],
      };
      return;
    }
  },
};
