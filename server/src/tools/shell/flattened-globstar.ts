import { intending } from '#server/formats/write-entry.js';
import { describePaths } from '#server/rules/files/rule-context.js';
import { fixOf } from '#server/rules/fixes.js';
import type { Rule } from '#server/rules/rule.js';
import { quote } from '#shared/text/phrase.js';
import { asRecursive, onFlatWord, type FlatWord } from './flat-word.js';
import { TAKE_FILES, hasBraces } from './script-signs.js';

export const flattenedGlobstar: Rule<FlatWord> = {
  code: 'flattened-globstar',
  evidence: 'witness',
  on: onFlatWord,
  description:
    'The shell that runs an npm script, a workflow’s step or a recipe reads an unquoted `**` as `*`, and hands the command only the files of that one level. It is a warning if a file is missed, and information if that happens only on macOS, where `sh` expands braces. Nothing is reported if the shell finds nothing and hands the pattern on, or if the files are made by a build.',
  example: {
    'package.json': '{ "scripts": { "test": "mocha spec/**/*.js" } }\n',
    'spec/top.js': '',
    'spec/unit/a.js': '',
  },

  *check({ script, word, dialect, command, embedded, entry, stars, missed, matches }) {
    if (!embedded || missed.length === 0 || entry.confidence === 'doubtful') return;
    const { text } = entry.source;
    const written = script.text.slice(word.start, word.end);
    const expands = command?.expands() === true;
    const mayExpand = expands || !TAKE_FILES.test(command?.name ?? 'ls');
    // Reading back shows whether the command takes this very argument for a pattern.
    const edit =
      expands && !/["'\\]|^~/.test(written)
        ? intending(script.rewrite(word, `"${asRecursive(written)}"`), {
            replaces: entry,
            texts: [asRecursive(text)],
          })
        : undefined;
    const fixes = [
      command && fixOf(`Put it in quotes, so that ${command.name} expands it`, script.file, edit),
    ];
    const shell =
      dialect.options?.globstar && asRecursive(text) === text
        ? `${dialect.tool} without \`shopt -s globstar\``
        : dialect.name;
    const cause = `${shell} reads this \`**\` as \`*\``;
    // With no match the command gets the pattern as it is, and may expand it well.
    if (matches || !mayExpand) {
      const advice = 'Name the folder, or list the files with `find`';
      yield {
        span: stars,
        message: `${quote(text)} misses ${describePaths(entry, missed)}: ${cause}.${edit ? '' : ` ${advice}.`}`,
        fixes,
      };
    } else if (dialect.braces === 'literal' && hasBraces(text)) {
      yield {
        evidence: 'platform',
        span: stars,
        message: `${quote(text)} reaches the command as it is only where sh has no braces, as on Debian. On macOS, ${cause}.`,
        fixes,
      };
    }
  },
};
