import { walkRoot } from '#server/hosts/javascript/reach.js';
import { readJson } from '#server/readers/json.js';
import { get } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import type { Host, Outcome, PatternList } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { commonFolder, joinPath, parentOf } from '#shared/text/paths.js';
import { code, phrase, quote, sentence } from '#shared/text/phrase.js';
import { folderTakenForFile } from './folder-taken-for-file.js';
import { CONFIG_DIR, excludeFormat, includeFormat } from './formats.js';
import { projectJudge } from './matcher.js';
import { projectOf, type Project } from './project.js';

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

const EXCLUDE_NOTE = sentence(
  '`exclude` only narrows `include`, so only files that `include` finds are counted. A file that another one imports is compiled all the same.',
);

function inputsOf(project: Project, view: WorkspaceView): Outcome {
  const listed = project.files.filter((path) => view.kindOf(path) === 'file').map(parentOf);
  const root = listed.reduce(commonFolder, walkRoot(project.folder, project.include, view));
  return {
    title: 'TypeScript inputs',
    root,
    selected: true,
    ships: false,
    followsLinks: true,
    judge: () => projectJudge(project, 'include', root, view),
  };
}

function whyUnknown({ missing, include, exclude }: Project): string | undefined {
  if (missing !== undefined) return `the project extends ${quote(missing)}, which was not found.`;
  const entry = [...include, ...exclude].find(({ pattern }) => whyNotEvaluated(pattern));
  return entry && `${quote(entry.source.text)} is not evaluated. ${whyNotEvaluated(entry.pattern)}`;
}

export const host: Host = {
  formats: { tsconfig: includeFormat, 'tsconfig-exclude': excludeFormat },

  read(file, view) {
    const project = projectOf(file, view);
    const outcome = inputsOf(project, view);
    const { root } = outcome;
    const { missing } = project;
    const written = (['include', 'exclude'] as const).filter((name) => get(readJson(file), name)?.kind === 'list');
    const lists = written.map((title): PatternList => {
      const entries = project[title];
      const inherited = entries.some(({ source }) => source.text.startsWith(CONFIG_DIR));
      const notes = [
        ...(title === 'exclude' ? [EXCLUDE_NOTE] : []),
        ...(inherited
          ? [sentence(`\`${CONFIG_DIR}\` is the folder of the project that extends this file. It is shown for this folder.`)]
          : []),
        ...(missing === undefined ? [] : [phrase`The base ${code(missing)} was not found, so the counts leave out what it sets.`]),
      ];
      const subject = { kind: 'tree', root, followsLinks: true, judge: () => projectJudge(project, title, root, view) } as const;
      return { title, entries, subject, outcome: whyUnknown(project) ? undefined : outcome, speculative: inherited, notes };
    });
    return {
      lists,
      findings: written.includes('include') ? project.include.flatMap((entry) => findingsOf([folderTakenForFile], { entry, view })) : [],
    };
  },

  outcome(folder, view) {
    const file = CONFIG_NAMES.map((name) => view.decodedFile(joinPath(folder, name))).find((found) => found !== undefined);
    if (!file) return 'there is no tsconfig.json or jsconfig.json in this folder.';
    const project = projectOf(file, view);
    return whyUnknown(project) ?? inputsOf(project, view);
  },
};
