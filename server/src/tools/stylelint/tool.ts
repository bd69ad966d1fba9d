import { builtIn, listReader, skippedBy } from '#server/formats/ignore-list.js';
import { gitLine } from '#server/readers/lines.js';
import { eitherJudge, layeredJudge, layerOf } from '#server/selection/layers.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import { nodeIgnore7 } from '#shared/dialects/node-ignore.js';
import { defineDialect } from '#shared/syntax/dialect.js';
import { nameOf, parentOf } from '#shared/text/paths.js';

const format = skippedBy(defineDialect({ name: 'stylelintignore', tool: 'Stylelint' }, nodeIgnore7));
const entriesOf = listReader(format, gitLine);
const alwaysSkipped = builtIn(['node_modules/'], format, 'always skipped by Stylelint');

export const host: Host = {
  formats: { stylelintignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    const place = view.folderUntracked(root);
    const judge = (): FolderMatcher =>
      eitherJudge(layeredJudge(place, [layerOf(entries, root)]), layeredJudge(place, [alwaysSkipped(root)]));
    return { lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', root, judge } }] };
  },
};
