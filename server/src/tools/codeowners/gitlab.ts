// Each section of GitLab's CODEOWNERS is judged on its own, so a file can have owners from several.
import { matchingAll } from '#server/formats/ignore-list.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { patternLines, trimmedLine } from '#server/readers/lines.js';
import { findingsOf, type Finding } from '#server/rules/rule.js';
import { verdictOf } from '#server/selection/list.js';
import type { FolderMatcher, Verdict } from '#server/selection/pattern-list.js';
import { gitlabOwners } from '#shared/dialects/codeowners.js';
import { matcherOf, type Cursor, type EntrySet } from '#shared/matching/list-matcher.js';
import type { Entry } from '#shared/syntax/entry.js';
import { code, phrase } from '#shared/text/phrase.js';
import { ownedBy, ownersLine, type Forge } from './line.js';
import { misreadSection } from './misread-section.js';

/** Only a final slash takes a folder's contents. It stands for any path below, so two stars before it add nothing. */
function adjust(entry: Entry): Entry {
  const { pattern, foldersOnly } = entry;
  if (!foldersOnly) return entry;
  if (pattern.nodes.length === 0) return matchingAll(entry);
  if (!/(?:^|\/)\*\*$/.test(pattern.text.slice(pattern.start, pattern.end))) return { ...entry, covers: true };
  const nodes = pattern.nodes.map((node) =>
    node.kind === 'star' && node.end === pattern.end ? ({ ...node, kind: 'globstar', reach: 'anything' } as const) : node,
  );
  return { ...entry, foldersOnly: false, pattern: { ...pattern, nodes } };
}

export const gitlabFormat = defineFormat({
  dialect: gitlabOwners,
  role: 'selects',
  negation: 'first',
  anchoring: 'anywhere',
  leadingSlash: 'anchors',
  trailingSlash: 'folders-only',
  precedence: 'negation',
  effect: { verb: ['Gives an owner to'], state: 'owned' },
  negatedEffect: { verb: ['Exempts from approval'], state: 'exempt from approval', participle: 'exempted' },
  adjust,
});

/** Among lines with owners, the last match wins. */
const withoutExclusions = { ...gitlabFormat, precedence: 'last' } as const;

const HEADER = /^\^?\[([^\]]*)\](?:\[\d*\])?/;
const UNCLOSED_HEADER = /^\^?\[[^\]]+$/;
const UNNAMED_SECTION = 'codeowners';

/** A pattern within a section. When it is repeated, GitLab drops the earlier line, even an exclusion. */
interface Slot {
  readonly section: string;
  latest: Entry;
}

function ownersAmong(words: readonly string[]): string[] {
  return words.filter((word) => word.includes('@'));
}

function spellingOf({ source, negated }: Entry): string {
  const text = source.text.slice(Number(negated)).replace(/^\\#/, '#');
  return (text.startsWith('/') ? '' : '/**/') + text + (text.endsWith('/') ? '**/*' : '');
}

/** Whether some owners come back after others, so that a line can matter although an earlier one says the same. */
function ownersReturn(entries: readonly Entry[]): boolean {
  const states = entries.filter(({ negated }) => !negated).map(({ effect }) => effect.state);
  return states.filter((state, at) => state !== states[at - 1]).length > new Set(states).size;
}

function verdictOn(matches: EntrySet, slots: ReadonlyMap<Entry, Slot>): Verdict {
  const winners = new Map<string, Entry>();
  for (const entry of matches.entries) {
    const { section, latest } = slots.get(entry)!;
    if (entry === latest && !winners.get(section)?.negated) winners.set(section, entry);
  }
  const all = [...winners.values()];
  const decider = all.findLast(({ negated }) => !negated) ?? all.at(-1);
  return { ...verdictOf(decider), seenBy: (entry) => verdictOf(winners.get(slots.get(entry)?.section ?? '')) };
}

function sectionJudge(top: Cursor, slots: ReadonlyMap<Entry, Slot>): FolderMatcher {
  const verdicts = new Map<EntrySet, Verdict>();
  const judgeAt = (cursor: Cursor): FolderMatcher => ({
    file(name) {
      const matches = cursor.reach(name);
      let verdict = verdicts.get(matches);
      if (!verdict) verdicts.set(matches, (verdict = verdictOn(matches, slots)));
      return verdict;
    },
    folder: ({ name }) => judgeAt(cursor.enter(name)),
  });
  return judgeAt(top);
}

export const gitlab: Forge = {
  name: 'GitLab',
  places: ['CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'],

  read(file, root) {
    const lines = patternLines(file, trimmedLine);
    const excludes = lines.some(({ text }) => text.startsWith('!'));
    const findings: Finding[] = [];
    const slots = new Map<Entry, Slot>();
    const bySpelling = new Map<string, Slot>();
    let ownOrder = false;
    let heading: { name?: string; owners: readonly string[] } = { owners: [] };

    for (const line of lines) {
      const header = HEADER.exec(line.text);
      if (header) heading = { name: header[1], owners: ownersAmong(line.text.slice(header[0].length).split(/\s+/)) };
      if (header || UNCLOSED_HEADER.test(line.text)) {
        findings.push(...findingsOf([misreadSection], { line, header: header?.[0] }));
        continue;
      }
      const { source, words } = ownersLine(line);
      const section = heading.name?.toLowerCase() ?? UNNAMED_SECTION;
      const read = readEntry(source, excludes ? gitlabFormat : withoutExclusions, root);
      const effect = read.negated ? read.effect : ownedBy(words.length > 0 ? ownersAmong(words.map(({ text }) => text)) : heading.owners);
      const notes = heading.name === undefined ? [] : [phrase`In the section ${code(heading.name)}. Other sections may add owners.`];
      const entry = { ...read, effect: { ...effect, keys: [section] }, notes };

      const key = `${section}\n${spellingOf(entry)}`;
      const slot = bySpelling.get(key) ?? { section, latest: entry };
      // Only here does a line with an owner beat an exclusion.
      ownOrder ||= slot.latest.negated && !entry.negated;
      slot.latest = entry;
      bySpelling.set(key, slot);
      slots.set(entry, slot);
    }
    const entries = [...slots.keys()];
    ownOrder ||= excludes && ownersReturn(entries);
    return { entries, findings, ownOrder, judge: () => sectionJudge(matcherOf(entries).cursorAt(root), slots) };
  },
};
