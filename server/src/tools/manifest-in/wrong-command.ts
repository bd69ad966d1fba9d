import { splitBy } from '#server/readers/lines.js';
import { isOwnFile, nearMissRule } from '#server/rules/near-misses/correction.js';
import { fileText } from '#shared/text/mapped-text.js';
import { SourceFile } from '#shared/text/source-file.js';
import { flat, readCommand } from './entries.js';

/** The command that takes what an `include` seems to mean, with the reason. */
function betterCommand(text: string, empty: boolean): readonly [string, string] | undefined {
  const names = text.split('/');
  const at = names.indexOf('**');
  if (at < 0)
    return empty && !/[*?[]/.test(text)
      ? [`graft ${text}`, '`include` takes files, and no folder']
      : undefined;
  const [folder, rest] = [names.slice(0, at).join('/'), names.slice(at + 1).join('/') || '*'];
  return [
    /^\.?$/.test(folder) ? `global-include ${rest}` : `recursive-include ${folder} ${rest}`,
    '`include` reads `**` as `*`',
  ];
}

export const wrongCommand = nearMissRule({
  code: 'wrong-manifest-command',
  description:
    'The `include` command of a MANIFEST.in takes no folder, and reads `**` as exactly one. `graft`, `recursive-include` and `global-include` take any depth.',
  example: { 'MANIFEST.in': 'include app/**/*.txt\n', 'app/a.txt': '', 'app/b/c/d.txt': '' },
  *corrections(context) {
    const { source, format, base, listFolder = base } = context.entry;
    const better =
      format.dialect === flat && !format.covers && betterCommand(source.text, context.empty);
    if (!better) return;
    const [command, cause] = better;
    const words = splitBy(/ /)(fileText(new SourceFile('', command)));
    const {
      entries: [meant],
      folder,
    } = readCommand(words, listFolder);
    yield {
      meant,
      cause,
      text: () => command,
      readsAs: [folder, meant].flatMap((entry) => entry?.source.text ?? []),
      // The modules of a package are in the sdist without any line.
      shows: (path) => isOwnFile(context, path) && !path.endsWith('.py'),
    };
  },
});
