import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { regexRules } from '#server/rules/regex/regex-rules.js';
import { checkedFiles, factsOf, formats, MANIFEST } from './hooks.js';

/** pre-commit tries both fields with `re.search` on the paths that git lists. */
export const preCommitTool = defineTool({
  name: 'pre-commit',
  sources: [configFile('.pre-commit-config.{yaml,yml}'), configFile(MANIFEST, '*')],
  rules: regexRules,
  sections: ['', 'repos.*.hooks.*'],
  about: 'any',
  confidence: 'exact',
  lists: {
    files: { format: formats.files, anyMatch: true, facts: factsOf },
    exclude: { format: formats.exclude, anyMatch: true, facts: factsOf },
  },
  select: checkedFiles,
  example: {
    '.pre-commit-config.yaml':
      "files: '\\.(py|[ch])$'\nrepos:\n  - repo: local\n    hooks:\n      - id: a\n        types: [python]\n        exclude: |\n          (?x)^(\n            docs/(?!api/).*| # Made by a build.\n            v\\d{1,2}\\b\n          )$\n",
    [MANIFEST]: '- id: a\n  files: (?<!_test)\\.go$\n  exclude: ^vendor/\n',
  },
  manual: {
    checkedAgainst: 'pre-commit 4.6, 300 configs; Python 3.11’s `re`, 20,000 regexes',
    differences:
      'Files that git could track are counted with those that it does. A hook’s settings in its own repository are not read. Of `types`, 26 common languages are applied, by file name and not by shebang. A config in a subfolder is counted from there. Back-references, atomic and conditional groups, possessive repeats, a lookbehind inside a group and the flags `a` and `m` are not evaluated.',
  },
});
