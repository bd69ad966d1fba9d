import { notEvaluatedQuietly } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import {
  attaches,
  folderAbove,
  inactiveFacts,
  isProjectRule,
  ruleFile,
  splitAtCommas,
} from '#server/framework/rule-file.js';
import { defineTool } from '#server/framework/tool.js';
import { scalarAt } from '#server/readers/value.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { sentence } from '#shared/text/phrase.js';

const BRACES = sentence(
  'Cursor’s manual has no braces, and users report that a rule with them never loads. The count is of what they would match. Write one pattern for each alternative, with commas between.',
);
const NAME = sentence(
  'According to Cursor’s manual, a pattern without a slash matches only in the top folder. Add `**/` in front to match in all folders.',
);

/** Cursor's matcher is not public. Its manual shows `*`, `**` and commas between patterns. */
const format = defineFormat({
  dialect: defineDialect({ name: 'cursor', tool: 'Cursor', braces: {} }),
  role: 'selects',
  effect: attaches,
  adjust(entry) {
    const { text } = entry.source;
    if (/^!|^\.?\/|[(\\]/.test(text))
      return notEvaluatedQuietly(entry, 'Cursor’s manual does not say how it reads this.');
    const isName = !text.includes('/') && text !== '**';
    const notes = [...(text.includes('{') ? [BRACES] : []), ...(isName ? [NAME] : [])];
    return { ...entry, notes, confidence: isName ? 'doubtful' : 'exact' };
  },
});

export const cursorTool = defineTool({
  name: 'Cursor',
  sources: [ruleFile(['.cursor/rules/**/*.mdc'])],
  context: ({ folder }) => ({ base: folderAbove(folder, '.cursor') ?? folder }),
  about: 'any',
  confidence: 'exact',
  lists: {
    globs: {
      format,
      split: (whole) => splitAtCommas(whole),
      when: isProjectRule,
      anyMatch: true,
      facts: ({ settings }) =>
        scalarAt(settings, 'alwaysApply') === true
          ? inactiveFacts('with `alwaysApply`, the rule is in every chat')
          : { about: 'existing' },
    },
  },
  example: { '.cursor/rules/a.mdc': '---\nglobs: *.ts,src/**/*.tsx\nalwaysApply: false\n---\n' },
  manual: {
    checkedAgainst: 'Documentation only',
    differences:
      'Patterns start from the folder that holds `.cursor`. Braces, quotes and YAML lists are read as they are meant, though users report that Cursor does not load such rules.',
  },
});
