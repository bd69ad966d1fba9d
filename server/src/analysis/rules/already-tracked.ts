import { quote } from '../../../../shared/src/explain/phrase.js';
import { joinPath } from '../../../../shared/src/paths.js';
import { literalText } from '../../../../shared/src/syntax/tree.js';
import { TRACKED } from '../../hosts/git/ignore-judge.js';
import { quoteWord } from '../../hosts/shell/script-word.js';
import type { TreeRule } from './scene.js';

export const alreadyTracked: TreeRule = {
  code: 'already-tracked',
  description:
    'Ignoring has no effect on a file that git already tracks. This is reported when a line names just that file. Under a wildcard or a folder, files are often added on purpose, so there only the count says so.',
  example: { '.gitignore': 'local.ini\n', 'local.ini': 'tracked' },
  check(scene) {
    const { entry, survey } = scene;
    const name = scene.empty || entry.negated ? undefined : literalText(entry.pattern.nodes);
    const path = name && joinPath(entry.base, name);
    if (
      !path ||
      !survey.marksOf(entry).some(({ verdict }) => verdict === TRACKED) ||
      !scene.isTracked(path) ||
      scene.verdictAt(path) !== TRACKED
    )
      return undefined;
    return {
      severity: 'warning',
      span: entry.span,
      message: `Git already tracks ${quote(name)}, so this line does not hide its changes. To stop tracking it, run in this folder: git rm --cached -- ${quoteWord(name, false)}`,
    };
  },
};
