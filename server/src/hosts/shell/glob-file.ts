import { posix } from '../../../../shared/src/dialects/posix.js';
import { nameOf, parentOf } from '../../../../shared/src/paths.js';
import type { Host } from '../host.js';
import { gitLine, patternLines } from '../lines.js';
import { simpleList } from '../list-judge.js';
import { defineFormat, readEntry } from '../read-entry.js';

const format = defineFormat({ dialect: posix, role: 'describes', effect: { verb: ['Matches'], state: 'matched' } });

export const host: Host = {
  formats: { posix: format },
  read(file) {
    const folder = parentOf(file.path);
    const entries = patternLines(file, gitLine).map((text) => readEntry(text, format, folder));
    return { lists: [simpleList(nameOf(file.path), entries, format, folder)] };
  },
};
