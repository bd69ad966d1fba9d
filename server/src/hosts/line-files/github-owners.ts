import { githubOwners } from '../../../../shared/src/dialects/codeowners.js';
import { findingsOf, type Finding } from '../../../../shared/src/rules/rule.js';
import type { Entry } from '../../../../shared/src/syntax/entry.js';
import { isRejected } from '../../../../shared/src/syntax/tree.js';
import { patternLines, trimmedLine } from '../lines.js';
import { listJudge } from '../list-judge.js';
import { defineFormat, readEntry } from '../read-entry.js';
import { ownedBy, ownersLine, type Forge } from './owners-line.js';
import { invalidOwner } from './rules/invalid-owner.js';

export const githubFormat = defineFormat({
  dialect: githubOwners,
  role: 'selects',
  anchoring: 'floating',
  leadingSlash: 'anchors',
  trailingSlash: 'folders-only',
  covers: true,
  effect: { verb: ['Gives an owner to'], state: 'owned' },
  // Unlike in git, `docs/*` stops at the files directly in the folder.
  adjust: (entry) => (/(?:^|\/)\*$/.test(entry.source.text) ? { ...entry, covers: false } : entry),
});

export const github: Forge = {
  name: 'GitHub',
  places: ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'],
  sizeLimit: 3 * 1024 * 1024,

  read(file, root) {
    const entries: Entry[] = [];
    const findings: Finding[] = [];
    for (const { source, words } of patternLines(file, trimmedLine).map(ownersLine)) {
      const comment = words.findIndex(({ text }) => text.startsWith('#'));
      const owners = comment < 0 ? words : words.slice(0, comment);
      const entry = { ...readEntry(source, githubFormat, root), effect: ownedBy(owners.map(({ text }) => text)) };
      const faults = isRejected(entry.pattern) ? [] : findingsOf([invalidOwner], { source, words: owners });
      if (faults.length > 0) findings.push(...faults);
      else entries.push(entry);
    }
    return { entries, findings, judge: () => listJudge(entries, githubFormat, root) };
  },
};
