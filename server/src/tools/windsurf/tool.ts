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
import { textAt } from '#server/readers/value.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { sentence } from '#shared/text/phrase.js';

const GUESS = sentence(
  'Windsurf’s matcher is not public. Globsight assumes that a pattern without a slash matches at any depth.',
);

const format = defineFormat({
  dialect: defineDialect({ name: 'windsurf', tool: 'Windsurf', braces: {} }),
  role: 'selects',
  anchoring: 'floating',
  effect: attaches,
  adjust: (entry) =>
    /^!|^\.?\/|[(\\]/.test(entry.source.text)
      ? notEvaluatedQuietly(entry, 'How Windsurf reads this is not known.')
      : entry,
});

export const windsurfTool = defineTool({
  name: 'Windsurf',
  sources: [ruleFile(['{.windsurf,.devin}/rules/**/*.md'])],
  context: ({ folder }) => ({ base: folderAbove(folder, '.windsurf', '.devin') ?? folder }),
  about: 'any',
  confidence: 'guessed',
  lists: {
    globs: {
      format,
      split: (whole) => splitAtCommas(whole),
      when: isProjectRule,
      anyMatch: true,
      assumption: GUESS,
      facts: ({ settings }) =>
        (textAt(settings, 'trigger') ?? 'glob') === 'glob'
          ? {}
          : inactiveFacts('`trigger` is not `glob`'),
    },
  },
  example: { '.windsurf/rules/a.md': '---\ntrigger: glob\nglobs: *.ts, src/**\n---\n' },
  manual: {
    checkedAgainst: 'Documentation and public rule files only',
    differences: 'The syntax is a guess, so only malformed patterns are reported.',
  },
});
