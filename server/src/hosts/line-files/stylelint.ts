import { defineDialect } from '../../../../shared/src/dialects/dialect.js';
import { nodeIgnore7 } from '../../../../shared/src/dialects/node-ignore.js';
import { nameOf, parentOf } from '../../../../shared/src/paths.js';
import type { Host, Judge } from '../host.js';
import { gitLine } from '../lines.js';
import { builtIn, listReader, skippedBy } from './ignore-list.js';
import { eitherJudge, layeredJudge, layerOf } from './layered-judge.js';

const format = skippedBy(defineDialect({ name: 'stylelintignore', tool: 'Stylelint' }, nodeIgnore7));
const entriesOf = listReader(format, gitLine);
const alwaysSkipped = builtIn(['node_modules/'], format, 'always skipped by Stylelint');

export const host: Host = {
  formats: { stylelintignore: format },

  read(file, view) {
    const root = parentOf(file.path);
    const entries = entriesOf(file, root);
    const place = view.passage(root);
    const judge = (): Judge => eitherJudge(layeredJudge(place, [layerOf(entries, root)]), layeredJudge(place, [alwaysSkipped(root)]));
    return { lists: [{ title: nameOf(file.path), entries, subject: { kind: 'tree', root, judge } }] };
  },
};
