import { defineDialect } from '../../../../shared/src/dialects/dialect.js';
import { nodeIgnore7 } from '../../../../shared/src/dialects/node-ignore.js';
import { joinPath, nameOf, parentOf } from '../../../../shared/src/paths.js';
import type { Host, Judge } from '../host.js';
import { gitLine } from '../lines.js';
import { builtIn, listReader, skippedBy } from './ignore-list.js';
import { eitherJudge, layeredJudge, layerOf } from './layered-judge.js';

const format = skippedBy(defineDialect({ name: 'prettierignore', tool: 'Prettier' }, nodeIgnore7));
const entriesOf = listReader(format, gitLine);
const alwaysSkipped = builtIn(['node_modules', '.sl/', '.svn/', '.hg/', '.jj/'], format, 'always skipped by Prettier');

export const host: Host = {
  formats: { prettierignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    /** Prettier also reads the .gitignore beside this file, on its own and in the same dialect. */
    const judge = (): Judge => {
      const gitignore = view.file(joinPath(root, '.gitignore'));
      const layers = [layerOf(entries, root), alwaysSkipped(root), ...(gitignore ? [layerOf(entriesOf(gitignore, root), root)] : [])];
      return layers.map((layer) => layeredJudge(view.passage(root), [layer])).reduce(eitherJudge);
    };
    return { lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', root, judge } }] };
  },
};
