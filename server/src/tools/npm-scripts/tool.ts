import { joinReadings } from '#server/framework/read-declared.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { textAt, valuesAt, type StringValue } from '#server/readers/value.js';
import { inspection } from '#server/rules/rule.js';
import { sentence } from '#shared/text/phrase.js';
import { mayHoldPattern, readEmbedded, shellRules } from '../shell/read-shell.js';
import { scriptShellIn } from './script-shell.js';
import { onCmdScripts, singleQuotes } from './single-quotes.js';

const ON_WINDOWS = sentence(
  'On Windows, scripts run in cmd.exe, which treats single quotes as part of the pattern. Escaped double quotes work everywhere.',
);

export const npmScriptsTool = defineTool({
  name: 'npm scripts',
  sources: [configFile('package.json')],
  rules: [...shellRules, singleQuotes],
  // It has a `read` of its own because a script is shell code, and only the shell's parser can tell
  // which of its words are patterns.
  async read({ file, config, folder, view }) {
    const scripts = valuesAt(config, 'scripts.*').filter(({ value }) =>
      mayHoldPattern(textAt(value) ?? ''),
    );
    const shell = scripts.length > 0 ? await scriptShellIn(folder, view) : undefined;
    if (!shell) return { lists: [] };
    const onSingleQuotes = shell.usesCmd ? ON_WINDOWS : undefined;
    const pieces = scripts.map(({ title, value }) => ({
      script: (value as StringValue).mapped(),
      interpreter: shell.interpreter,
      folder,
      host: { title, onSingleQuotes },
    }));
    const inCmd = { file, folder, view, scripts: scripts.map(({ value }) => value as StringValue) };
    const inspections = shell.usesCmd ? [inspection(onCmdScripts, inCmd)] : [];
    return joinReadings([await readEmbedded(pieces, view), { lists: [], inspections }]);
  },
  example: { 'package.json': '{ "scripts": { "a": "cd src && rm *.ts; eslint \'**/*.ts\'" } }' },
  manual: {
    fields: '`scripts`',
    checkedAgainst:
      'dash, as for [shell scripts](shells.md); `npm run` and Bun 1.5 for the shell and the folder',
    differences:
      'The shell of Yarn 2 and later, and of pnpm’s `shellEmulator`, is taken for bash with `globstar`. Bun is taken to find bash, as it does on most Linux and macOS systems. Windows, where Bun has a shell of its own and the others use cmd.exe, is not modelled.',
  },
});
