// Each section of GitLab's CODEOWNERS is judged on its own, so a file can have owners from several.
import { wholeBase } from '#server/formats/entries.js';
import { defineFormat, readEntry } from '#server/formats/read-entry.js';
import { trimmedLines } from '#server/readers/lines.js';
import { inspection, type Inspection } from '#server/rules/rule.js';
import { byMatches } from '#server/selection/deciding.js';
import { verdictOf, type Verdict } from '#server/selection/verdict.js';
import { gitlabOwners } from '#shared/dialects/codeowners.js';
import type { EntrySet } from '#shared/matching/list-matcher.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { code, phrase } from '#shared/text/phrase.js';
import { namesOwners, ownedBy, ownersLine, type Forge } from './line.js';
import { onSectionHeader } from './misread-section.js';

/**
 * Only a final slash takes a folder's contents. It stands for any path below, so two stars before
 * it add nothing.
 */
function adjust(entry: Entry): Entry {
  const { pattern, foldersOnly } = entry;
  if (!foldersOnly) return entry;
  if (pattern.nodes.length === 0) return wholeBase(entry, pattern);
  if (!/(?:^|\/)\*\*$/.test(pattern.text.slice(pattern.start, pattern.end)))
    return { ...entry, covers: true };
  const nodes = pattern.nodes.map((node) =>
    node.kind === 'star' && node.end === pattern.end
      ? ({ ...node, kind: 'globstar', reach: 'anything' } as const)
      : node,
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
  effect: including('Gives an owner to', 'owned'),
  negatedEffect: excluding(
    'This section requires no approval for',
    'exempt from this section’s approval',
    'exempted',
  ),
  adjust,
});

/** Among lines with owners, the last match wins. */
const withoutExclusions = { ...gitlabFormat, precedence: 'last' } as const;

const HEADER = /^\^?\[([^\]]*)\](?:\[\d*\])?/;
const UNCLOSED_HEADER = /^\^?\[[^\]]+$/;
const UNNAMED_SECTION = 'codeowners';

/**
 * A pattern within a section. When it is repeated, GitLab drops the earlier line, even an
 * exclusion.
 */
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

/**
 * Whether some owners come back after others, so that a line can matter although an earlier one
 * says the same.
 */
function ownersReturn(entries: readonly Entry[]): boolean {
  const owners = entries.filter(({ negated }) => !negated).map(({ effect }) => effect.id);
  return owners.filter((id, at) => id !== owners[at - 1]).length > new Set(owners).size;
}

function verdictOn(matches: EntrySet, slots: ReadonlyMap<Entry, Slot>): Verdict {
  const winners = new Map<string, Entry>();
  for (const entry of matches.entries) {
    const { section, latest } = slots.get(entry)!;
    if (entry === latest && !winners.get(section)?.negated) winners.set(section, entry);
  }
  const all = [...winners.values()];
  // One section's owners are enough, whatever the other sections say.
  const decider =
    all.findLast(namesOwners) ?? all.findLast(({ negated }) => !negated) ?? all.at(-1);
  return {
    ...verdictOf(decider),
    seenBy: (entry) => verdictOf(winners.get(slots.get(entry)?.section ?? '')),
  };
}

export const gitlab: Forge = {
  name: 'GitLab',
  places: ['CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'],

  *read(file, root) {
    const excludes = /^[^\S\r\n\u2028\u2029]*!/m.test(file.text);
    const inspections: Inspection[] = [];
    const slots = new Map<Entry, Slot>();
    const bySpelling = new Map<string, Slot>();
    let irregular = false;
    let heading: { name?: string; owners: readonly string[] } = { owners: [] };

    for (const line of trimmedLines(file)) {
      yield;
      const header = HEADER.exec(line.text);
      if (header)
        heading = {
          name: header[1],
          owners: ownersAmong(line.text.slice(header[0].length).split(/\s+/)),
        };
      if (header || UNCLOSED_HEADER.test(line.text)) {
        inspections.push(inspection(onSectionHeader, { line, header: header?.[0] }));
        continue;
      }
      const { source, words } = ownersLine(line);
      const section = heading.name?.toLowerCase() ?? UNNAMED_SECTION;
      const read = readEntry(source, excludes ? gitlabFormat : withoutExclusions, root);
      const effect = read.negated
        ? read.effect
        : ownedBy(words.length > 0 ? ownersAmong(words.map(({ text }) => text)) : heading.owners);
      const notes =
        heading.name === undefined
          ? []
          : [phrase`In the section ${code(heading.name)}. Other sections may add owners.`];
      const entry = { ...read, effect: { ...effect, keys: [section] }, notes };

      const key = `${section}\n${spellingOf(entry)}`;
      const slot = bySpelling.get(key) ?? { section, latest: entry };
      // A line with an owner beats an earlier exclusion only if both spell the pattern alike.
      irregular ||= slot.latest.negated && !entry.negated;
      slot.latest = entry;
      bySpelling.set(key, slot);
      slots.set(entry, slot);
    }
    const entries = [...slots.keys()];
    irregular ||= excludes && ownersReturn(entries);
    return {
      entries,
      inspections,
      owned: byMatches(entries, (matches) => verdictOn(matches, slots), !irregular),
    };
  },
};
