// Patterns in single quotes, which cmd.exe hands on with the quotes.
import type { StringValue } from '#server/readers/value.js';
import { fixOf } from '#server/rules/fixes.js';
import { stage, type Rule } from '#server/rules/rule.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath } from '#shared/text/paths.js';
import { andMore, quote } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Span } from '#shared/text/span.js';

/** The scripts of a package, where cmd.exe runs them on Windows. */
export interface CmdScripts {
  readonly file: SourceFile;
  readonly folder: string;
  readonly view: WorkspaceView;
  readonly scripts: readonly StringValue[];
}

export const onCmdScripts = stage<CmdScripts>();

/** A script with a variable or a Unix command fails in cmd.exe whatever its quotes are. */
const UNIX_ONLY =
  /[$`]|(?:^|[&|;(])\s*(?:\w+=|\.\/|(?:rm|cp|mv|ls|cat|find|grep|sed|awk|xargs|rsync|zip|chmod|export|(?:ba|z)?sh)\s)/;
const QUOTED = /"[^"]*"|'[^']*'/g;
const FILE_PATTERN = /^'(?!\/.*\/'$)(?=.*\*)(?=.*[./])[^\s"\\%]+'$/;

function quotedPatterns(script: StringValue): (Span & { script: StringValue; text: string })[] {
  if (!script.text.includes("'") || UNIX_ONLY.test(script.text)) return [];
  return Array.from(script.text.matchAll(QUOTED))
    .filter(([text]) => FILE_PATTERN.test(text))
    .map(({ 0: text, index }) => ({ script, text, start: index, end: index + text.length }));
}

/** A clause that says what shows that the project is run on Windows. */
function signOfWindows({ file, folder, view, scripts }: CmdScripts): string | undefined {
  const helper = /"(cross-env|run-script-os|shx)"\s*:/.exec(file.text)?.[1];
  if (helper) return `the package uses ${helper} to run there`;
  if (scripts.some(({ text }) => /(?:^|\s)rimraf\s/.test(text)))
    return 'the package uses rimraf to run there';
  if (scripts.some(({ text }) => /"[^\s"*]*\*[^\s"]*"/.test(text)))
    return 'another script has the quotes that work there';
  for (const above of view.foldersUpFrom(folder)) {
    const workflows = view.folder(joinPath(above, '.github/workflows'));
    const name = workflows.files.find((one) => {
      const text = view.fileIn(workflows, one)?.text ?? '';
      return (
        /^[^#\n\r\u2028\u2029]*\bwindows-(?:latest|\d)/im.test(text) &&
        /\b(?:npm|pnpm|yarn) /.test(text)
      );
    });
    if (name) return `${quote(name)} runs there`;
    if (['appveyor.yml', '.appveyor.yml'].some((one) => view.kindOf(joinPath(above, one))))
      return 'AppVeyor builds there';
    if (
      /^\* .*\b(?:eol=lf|text=auto)/m.test(view.file(joinPath(above, '.gitattributes'))?.text ?? '')
    )
      return '`.gitattributes` provides for checkouts there';
  }
  return undefined;
}

export const singleQuotes: Rule<CmdScripts> = {
  code: 'single-quotes',
  evidence: 'platform',
  on: onCmdScripts,
  description:
    'On Windows, package scripts run in cmd.exe, which hands single quotes on as part of the pattern. Escaped double quotes work everywhere. It is reported once for a package that shows that it runs on Windows: by a workflow, by AppVeyor, by using cross-env, run-script-os, shx or rimraf, by double quotes in another script, or by setting line ends in `.gitattributes`. A script that needs a Unix shell anyway is left alone.',
  example: {
    'package.json':
      '{ "scripts": { "lint": "eslint \'src/**/*.js\'" }, "devDependencies": { "cross-env": "7" } }\n',
    'src/a.js': '',
  },
  *check(context) {
    const found = context.scripts.flatMap(quotedPatterns);
    const [first] = found;
    const sign = first && signOfWindows(context);
    if (!sign) return;
    const edits = found.map((one) =>
      one.script.mapped().rewrite(one, `"${one.text.slice(1, -1)}"`),
    );
    yield {
      span: first.script.mapped().locate(first),
      message: `On Windows, cmd.exe keeps the single quotes of ${quote(first.text)}${andMore(found.length)}, so no file matches, and ${sign}. Write escaped double quotes.`,
      fixes: [fixOf('Write escaped double quotes', context.file, ...edits)],
    };
  },
};
