import { unlessWholeDisk } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { onAbsolutePath } from '#server/formats/rewritten.js';
import {
  attaches,
  folderAbove,
  isProjectRule,
  ruleFile,
  splitAtCommas,
} from '#server/framework/rule-file.js';
import { defineTool } from '#server/framework/tool.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { vscode } from '#shared/dialects/vscode.js';
import { vary } from '#shared/syntax/dialect.js';

/**
 * VS Code puts `**` and a slash before a pattern that does not start with a slash, and tries it on
 * the absolute path.
 */
const format = defineFormat({
  dialect: vary(vscode, { letterCase: 'insensitive' }),
  role: 'selects',
  anchoring: 'anywhere',
  leadingSlash: 'absolute',
  trailingSlash: 'dropped',
  effect: attaches,
  adjust: (entry) => (entry.floating ? onAbsolutePath(entry) : unlessWholeDisk(entry)),
});

export const copilotTool = defineTool({
  name: 'Copilot’s instructions',
  sources: [ruleFile(['*.instructions.md'])],
  context: ({ folder, view }) => ({
    base: folderAbove(folder, '.github') ?? repositoryOf(view, folder).root,
  }),
  about: 'any',
  confidence: 'exact',
  lists: {
    applyTo: {
      format,
      split: (text) => splitAtCommas(text, true),
      when: isProjectRule,
      anyMatch: true,
      label: 'Copilot',
      // Elsewhere the file may be one of a collection, for other projects.
      facts: ({ file }) =>
        file.path.includes('/.github/')
          ? { about: 'existing' }
          : { confidence: 'guessed', about: 'others' },
    },
  },
  example: { '.github/instructions/a.instructions.md': "---\napplyTo: 'src/**,*.{ts,tsx}'\n---\n" },
  manual: {
    checkedAgainst: 'VS Code’s matcher, called as its source does, 600 lists',
    differences:
      'Patterns are read as VS Code reads them. Copilot on GitHub has a matcher that is not public.',
  },
});
