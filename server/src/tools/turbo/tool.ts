import { readJson } from '#server/readers/json.js';
import { get, select, stringsOf, type Selection } from '#server/readers/value.js';
import { onlyNegations } from '#server/rules/list/only-negations.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import type { Host, PatternList } from '#server/selection/pattern-list.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { parentOf } from '#shared/text/paths.js';
import { globFormat, globJudge, readGlob } from './globs.js';
import { packageFolders, packageName, turboRoot } from './packages.js';

const inputs = globFormat('Runs the task again after a change to', 'Takes out of the task’s inputs', 'an input of the task');
const outputs = globFormat('Caches', 'Does not cache', 'cached by Turborepo');
const globalInputs = globFormat('Runs every task again after a change to', 'Takes out of the global inputs', 'an input of every task');

const DEFAULT = '$TURBO_DEFAULT$';
/** These stand for other lists, and Turborepo 1 named environment variables so. */
const KEYWORD = /^\$(?:TURBO_DEFAULT\$|TURBO_EXTENDS\$|\w+)$/;

export const host: Host = {
  formats: { turbo: inputs },

  async read(file, view) {
    const config = readJson(file);
    const folder = parentOf(file.path);
    const root = turboRoot(folder, view) ?? folder;
    const packages = get(config, 'extends') ? [folder] : await packageFolders(root, view);
    const lists: PatternList[] = [];
    const findings: Finding[] = [];

    /** `built` says that the files may come into being only when tasks run. */
    const add = ({ title, value }: Selection, format: ListFormat, folders: readonly string[], built: boolean): void => {
      const strings = stringsOf(value);
      const globs = strings.filter(({ text }) => !KEYWORD.test(text));
      const entries = globs.map((string) => readGlob(string.mapped(), format, folders, root));
      const list = { entries, namedSurvive: !strings.some(({ text }) => text === DEFAULT), manifestsIn: format === inputs ? folders : [] };
      const partial = globs.length < (value.kind === 'list' ? value.items.length : 1);
      lists.push({
        title,
        entries,
        subject: { kind: 'tree', root, judge: () => globJudge(list, root) },
        speculative: built,
        ownOrder: partial || entries.some((entry) => entry.negated),
      });
      if (format === inputs && !built && !partial && !get(config, 'global', 'inputs'))
        findings.push(...findingsOf([onlyNegations], { entries, everything: DEFAULT }));
    };

    for (const found of ['globalDependencies', 'global.inputs'].flatMap((path) => select(config, path)))
      add(found, globalInputs, [root], false);
    for (const task of ['tasks.*', 'pipeline.*'].flatMap((path) => select(config, path))) {
      const owner = /^\w+\.(.+)#/.exec(task.title)?.[1];
      const folders = owner === '//' ? [root] : packages.filter((inner) => owner === undefined || packageName(inner, view) === owner);
      for (const [path, format] of [
        ['inputs', inputs],
        ['inputs.*.globs', inputs],
        ['outputs', outputs],
      ] as const) {
        for (const found of select(task.value, path))
          add({ ...found, title: `${task.title}.${found.title}` }, format, folders, path !== 'inputs');
      }
    }
    return { lists, findings };
  },
};
