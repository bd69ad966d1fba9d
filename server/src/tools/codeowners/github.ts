import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { patternLines, trimmedLine } from '#server/readers/lines.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import { listJudge } from '#server/selection/list.js';
import { githubOwners } from '#shared/dialects/codeowners.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isRejected } from '#shared/syntax/tree.js';
import { invalidOwner } from './invalid-owner.js';
import { ownedBy, ownersLine, type Forge } from './line.js';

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
