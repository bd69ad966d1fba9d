import type { Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';
import { quote } from '#shared/text/phrase.js';

export const vsceInverted: Rule<Entry> = {
  code: 'vsce-inverted',
  description:
    'vsce has no exclusions in `files`. An entry that starts with `!`, like a `.vscodeignore` line that starts with `!!`, packs every file that the rest of it does not match.',
  example: {
    'package.json': '{ "name": "sample", "version": "1.0.0", "engines": { "vscode": "^1.100.0" }, "files": ["out", "!**/*.map"] }\n',
    'out/main.js': '',
  },
  *check({ inverted, span, pattern }) {
    if (!inverted || pattern.start === pattern.end) return;
    const text = quote(pattern.text.slice(pattern.start));
    yield {
      severity: 'warning',
      span,
      message: `vsce does not read this as an exclusion. It packs every file that ${text} does not match, whatever the other entries say.`,
    };
  },
};
