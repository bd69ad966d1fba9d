// Reads what a tool declares: each section in its context, with its lists, defaults and selection.
import { nameOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { builtInEntries } from '../formats/read-entry.js';
import { COMPUTED_NOTE, hasRegex, hasUnknownFields, isPartlyKnown } from '../readers/expression.js';
import { itemsOf } from '../readers/value.js';
import { inspection } from '../rules/rule.js';
import { onString } from '../rules/stages.js';
import { skipping } from '../selection/filters.js';
import { anyMatch, list } from '../selection/list.js';
import { outcomeList, treeOf, type PatternList, type Tree } from '../selection/pattern-list.js';
import { always, type List, type Selection } from '../selection/selection.js';
import { SELECTED } from '../selection/verdict.js';
import type { Candidate, Place } from './context/candidate.js';
import { contextsIn } from './context/resolve.js';
import {
  onSection,
  type ListContext,
  type ListsDeclaration,
  type ReadSection,
} from './declaration.js';
import { jointList } from './joint-list.js';
import { dotted, sectionsOf } from './sections.js';
import type { Document, Reading } from './tool.js';
import { formatIn, writtenLists, type Written } from './written-lists.js';

const NO_ENTRIES: List = [];
const UNUSED = sentence(
  'No config or project that is run ends up with this list. It is counted as if one did.',
);

type Declaration = ListsDeclaration<string>;

export async function readDeclared(tool: Declaration, document: Document): Promise<Reading> {
  const readings: Reading[] = [];
  const candidatesOf = contextsIn(tool, document);
  const sections = sectionsOf(tool, document);
  for (const { title, value: settings, outer } of sections) {
    await tool.load?.();
    const place = { ...document, settings, outer };
    const candidates = await candidatesOf(place);
    const candidate = candidates[document.candidate] ?? candidates.at(-1);
    if (!candidate) continue;
    const reading = await readPlace(tool, place, title, candidate);
    const hasLists = reading.lists.length > 0;
    // A section that only holds others, such as Vitest's projects, is not run by itself.
    const isRun = (): boolean => hasLists || !sections.some((one) => one.outer[0] === settings);
    readings.push({
      ...reading,
      candidates: hasLists ? candidates.length : 1,
      defaults: [async () => (isRun() ? defaultLists(tool, place, title, candidate) : [])],
    });
  }
  return joinReadings(readings);
}

export function joinReadings(readings: readonly Reading[]): Reading {
  return {
    lists: readings.flatMap(({ lists }) => lists),
    inspections: readings.flatMap(({ inspections = [] }) => inspections),
    probes: readings.flatMap(({ probes = [] }) => probes),
    defaults: readings.flatMap(({ defaults = [] }) => defaults),
    candidates: readings.reduce((most, { candidates = 1 }) => Math.max(most, candidates), 1),
  };
}

/** A section with its lists, in one of the places where it takes effect. */
interface Use {
  readonly section: ReadSection;
  readonly written: readonly Written[];
}

async function useOf(
  tool: Declaration,
  place: Place,
  context: Candidate,
  evenUnwritten: boolean = false,
): Promise<Use> {
  const { base, user = place, settings = user.settings } = context;
  const section = { ...user, file: place.file, settings, base, context };
  const written = await writtenLists(tool, section);
  const entriesOf: Record<string, List> = {};
  for (const [key, declared] of evenUnwritten || written.length > 0
    ? Object.entries(tool.lists)
    : []) {
    const texts =
      typeof declared.default === 'function' ? declared.default(section) : declared.default;
    const defaults = (): List => {
      const format = texts && formatIn(declared, section);
      return format
        ? builtInEntries(texts, format, base, `${format.effect.state} by default`)
        : NO_ENTRIES;
    };
    const own = written.find((list) => list.key === key);
    entriesOf[key] = own?.extendsDefault
      ? [...defaults(), ...own.entries]
      : (own?.entries ?? defaults());
  }
  return { section: { ...section, entriesOf }, written };
}

/** The lists that a place leaves to the tool's defaults. A default of `**` chooses nothing. */
async function defaultLists(
  tool: Declaration,
  place: Place,
  lead: string,
  candidate: Candidate,
): Promise<PatternList[]> {
  const declared = Object.entries(tool.lists).filter(([, one]) => one.default);
  if (declared.length === 0 || candidate.computed !== undefined) return [];
  const use = await useOf(tool, place, candidate, true);
  const { entriesOf, settings } = use.section;
  // Settings that are not known may hold any of the lists.
  if (settings && hasUnknownFields(settings)) return [];
  return declared.flatMap(([key, { fields: [path = key] = [] }]) => {
    const entries = entriesOf[key]!;
    if (use.written.some((one) => one.key === key) || entries[0]?.source.text === '**') return [];
    const own = { key, path, value: undefined, strings: [], entries };
    return listOf(tool, own, use, dotted(lead, path));
  });
}

async function readPlace(
  tool: Declaration,
  place: Place,
  lead: string,
  candidate: Candidate,
): Promise<Reading> {
  // Rules see the place as it is written, so that all their positions are in this document.
  const alone = await useOf(tool, place, { ...candidate, settings: undefined, user: undefined });
  const { section, written } = alone;
  const own = tool.inspections?.(section) ?? [];
  if (written.length === 0) {
    const facts = tool.unlisted?.(section);
    return { lists: facts ? [outcomeList(facts.outcome, facts)] : [], inspections: own };
  }

  const uses: Use[] = [];
  for (const one of [candidate, ...(candidate.also ?? [])])
    uses.push(
      one === candidate && !one.settings && !one.user ? alone : await useOf(tool, place, one),
    );
  const lists = written.map((list): PatternList => {
    const { key, path, value, strings } = list;
    const usual = value ? dotted(lead, path) : nameOf(place.file.path);
    const { title: named = usual } = tool.lists[key]!;
    const title = typeof named === 'function' ? named(usual) : named;
    const holdsIt = (other: Written): boolean =>
      other.key === key &&
      (strings.length > 0 ? other.strings.includes(strings[0]!) : other.path === path);
    const inUses = uses.flatMap((use) =>
      (use === alone ? [list] : use.written.filter(holdsIt)).map((one) =>
        listOf(tool, one, use, title),
      ),
    );
    return inUses.length > 0
      ? jointList(inUses, place)
      : { ...listOf(tool, list, alone, title), about: 'others', assumption: UNUSED };
  });
  const strings = written.flatMap((list) => list.strings);
  return {
    lists,
    inspections: [
      inspection(onSection, section),
      ...own,
      ...strings.map((value) => inspection(onString, value)),
    ],
  };
}

/**
 * Whether the tool gets entries that were not read: computed ones, or such as a number that GitHub
 * takes for a name.
 */
function isPartial({ value, strings }: Written, all: readonly Written[]): boolean {
  // Lists that share a field account for its items together.
  const read = new Set(all.flatMap((one) => (one.value === value ? one.strings : [])));
  return (
    isPartlyKnown(value) ||
    hasRegex(value) ||
    itemsOf(value).length > Math.max(read.size, strings.length) ||
    strings.some(({ misread }) => misread)
  );
}

function selectionOf(
  tool: Declaration,
  own: Written,
  all: readonly Written[],
  context: ListContext,
): Selection {
  const alone = (key: string, entries: List): Selection =>
    tool.lists[key]!.anyMatch ? anyMatch(entries) : list(entries);
  const declared = tool.lists[own.key]!;
  if (declared.select) return declared.select(alone(own.key, own.entries), context);
  if (!tool.select) return alone(own.key, own.entries);
  const selections: Record<string, Selection> = {};
  for (const [key, other] of Object.entries(tool.lists)) {
    // Another list that selects, and is not all there, may take any file.
    const open =
      key !== own.key &&
      formatIn(other, context).role !== 'ignores' &&
      all.some((one) => one.key === key && isPartial(one, all));
    selections[key] = open
      ? always(SELECTED)
      : alone(key, key === own.key ? own.entries : context.entriesOf[key]!);
  }
  return tool.select(selections, context).seenFrom(own.entries);
}

function listOf(
  tool: Declaration,
  own: Written,
  { section, written }: Use,
  title: string,
): PatternList {
  const { entries, value } = own;
  const { settings, file, view } = section;
  const declared = tool.lists[own.key]!;
  const context = { ...section, entries, value };
  const dynamic = declared.facts?.(context);
  const facts = { about: tool.about, confidence: tool.confidence, ...declared, ...dynamic };
  const { confidence = facts.confidence } = section.context;
  const walk = { ...tool, ...declared };
  const treeFor = (): Tree => {
    const selection = selectionOf(tool, own, written, context);
    const scope = { root: walk.root?.(section) ?? section.base, view };
    return treeOf(
      walk.seesGit ? selection : skipping(['.git'], selection),
      scope,
      walk.followsLinks,
    );
  };
  const subject = declared.subject?.(context) ?? { kind: 'tree', noun: walk.noun, ...treeFor() };
  const computed = isPartlyKnown(value);
  // Settings that are not known may hold what this list lacks.
  const isOpen = settings !== undefined && hasUnknownFields(settings);
  const isWhole =
    !isPartial(own, written) &&
    !own.extendsDefault &&
    own.strings.every((string) => string.mapped().file.path === file.path);

  return {
    assumption: section.context.source,
    ...facts,
    title,
    entries,
    subject,
    outcome: facts.outcome && { ...(subject as Tree), ...facts.outcome },
    confidence: confidence === 'exact' && !isWhole ? 'partial' : confidence,
    unwanted: isOpen ? undefined : facts.unwanted,
    everything: isOpen ? undefined : facts.everything,
    about: facts.about === 'existing' && (computed || isOpen) ? 'any' : facts.about,
    notes: [
      ...new Set([
        ...(computed ? [COMPUTED_NOTE] : []),
        ...(hasRegex(value) ? [sentence('The counts do not apply the regexes of this list.')] : []),
        ...(declared.notes ?? []),
        ...(dynamic?.notes ?? []),
      ]),
    ],
  };
}
