import { builtIn, listReader, skippedBy } from '#server/formats/ignore-list.js';
import { gitLine } from '#server/readers/lines.js';
import { eitherJudge, layeredJudge, layerOf } from '#server/selection/layers.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import { nodeIgnore7 } from '#shared/dialects/node-ignore.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';

const format = skippedBy(defineDialect({ name: 'prettierignore', tool: 'Prettier' }, nodeIgnore7));
const entriesOf = listReader(format, gitLine);
const alwaysSkipped = builtIn(['node_modules', '.sl/', '.svn/', '.hg/', '.jj/'], format, 'always skipped by Prettier');

export const host: Host = {
  formats: { prettierignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    /** Prettier also reads the .gitignore beside this file, on its own and in the same dialect. */
    const judge = (): FolderMatcher => {
      const gitignore = view.file(joinPath(root, '.gitignore'));
      const layers = [layerOf(entries, root), alwaysSkipped(root), ...(gitignore ? [layerOf(entriesOf(gitignore, root), root)] : [])];
      return layers.map((layer) => layeredJudge(view.folderUntracked(root), [layer])).reduce(eitherJudge);
    };
    return { lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', root, judge } }] };
  },
};
