import { notEvaluated } from '#server/formats/entries.js';
import { gitignoreFormat } from '#server/formats/gitignore.js';
import { readAs } from '#server/formats/rewritten.js';
import {
  attaches,
  folderAbove,
  isProjectRule,
  ruleFile,
  splitAtCommas,
} from '#server/framework/rule-file.js';
import { defineTool } from '#server/framework/tool.js';
import { nodeIgnore5 } from '#shared/dialects/node-ignore.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { excluding } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { sentence } from '#shared/text/phrase.js';

/**
 * Claude Code expands braces itself, and hands the words to the npm package `ignore`, in an early
 * version 7 that builds its regexes as version 5 does.
 */
const dialect = defineDialect(
  {
    name: 'claude-code',
    tool: 'Claude Code',
    braces: { expandedFirst: true },
    exceptions: [
      {
        syntax: /\{(?:\}|[^{}]*[{/ *\\])|\\[{},]|^\{[^{}]*[,!#]\}|^\{[,!#]|^#/,
        recovery: 'unknown',
        reason:
          'Claude Code reads each word of such braces as a gitignore line of its own, which is not modelled.',
      },
      {
        syntax: /\[[!^]/,
        recovery: 'unknown',
        reason: 'Whether this negates depends on the version of `ignore` in Claude Code.',
      },
      ...(nodeIgnore5.exceptions ?? []),
    ],
  },
  nodeIgnore5,
);

const CUT_OFF = sentence(
  'Claude Code removes a trailing `/**` and treats the rest as a .gitignore pattern.',
);

const format: ListFormat = {
  ...gitignoreFormat,
  dialect,
  role: 'selects',
  effect: attaches,
  negatedEffect: excluding('This rule leaves out', 'not covered by this rule', 'left out'),
  adjust(entry) {
    const { source, span, base, pattern } = entry;
    if (whyNotEvaluated(pattern)) return { ...entry, confidence: 'doubtful' };
    if (/^!?(?:\/\*\*)+$/.test(source.text))
      return notEvaluated(
        entry,
        'Claude Code removes a trailing `/**`, and what is left of this is not modelled.',
      );
    if (/\*\*\/(?:\/\*\*)?$/.test(source.text))
      return notEvaluated(
        entry,
        'What `**/` matches at the end depends on the version of `ignore`.',
      );
    if (!source.text.endsWith('/**')) return entry;
    return { ...readAs(source, source.text.slice(0, -3), format, base), span, notes: [CUT_OFF] };
  },
};

export const claudeCodeTool = defineTool({
  name: 'Claude Code',
  sources: [ruleFile(['.claude/rules/**/*.md', '.claude/skills/*/SKILL.md'], true)],
  context: ({ folder }) => ({ base: folderAbove(folder, '.claude') ?? folder }),
  about: 'existing',
  confidence: 'exact',
  lists: { paths: { format, split: (whole) => splitAtCommas(whole), when: isProjectRule } },
  example: { '.claude/rules/a.md': '---\npaths:\n  - "src/**/*.{ts,tsx}"\n  - docs/**\n---\n' },
  manual: {
    checkedAgainst: '`ignore` 7.0.5, called as Claude Code 2.1.100 does, 600 lists',
    differences: 'Braces that hold a slash, a star, a space or other braces are not evaluated.',
  },
});
