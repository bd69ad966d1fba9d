// The files that Jest's crawler finds, and those of them that are tests.
import { hasAnswer } from '#server/formats/entries.js';
import { withTokenAsDot } from '#server/formats/rewritten.js';
import { baseFrom, type Candidate, type Place } from '#server/framework/context/candidate.js';
import type { Inheritance } from '#server/framework/context/inheritance.js';
import { replacing } from '#server/framework/context/merge.js';
import type { Facts, ListContext, ReadSection, Section } from '#server/framework/declaration.js';
import { COMPUTED_NOTE, isPartlyKnown, knownTexts } from '#server/readers/expression.js';
import { get, textAt } from '#server/readers/value.js';
import { minus, plus } from '#server/selection/combinators.js';
import { refine, regularFiles, skipping, within } from '#server/selection/filters.js';
import { always, type List, type Selection } from '#server/selection/selection.js';
import { SELECTED, UNDECIDED, type Verdict } from '#server/selection/verdict.js';
import { resolvePath } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { ROOT_DIR } from './format.js';

const EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'];
const OUTSIDE_ROOTS: Verdict = { selected: false, reason: 'outside `roots`' };
const NO_MODULE: Verdict = { selected: false, reason: 'left out by `moduleFileExtensions`' };

type Key = 'testMatch' | 'testRegex' | 'testPathIgnorePatterns' | 'modulePathIgnorePatterns';

function pathFrom(folder: string, text: string): string {
  return resolvePath(folder, withTokenAsDot(text, ROOT_DIR));
}

export function rootsOf({ settings, base }: Section): string[] {
  return knownTexts(get(settings, 'roots'))?.map((text) => pathFrom(base, text)) ?? [base];
}

export function extensionsOf({ settings }: Section): Set<string> {
  return new Set(knownTexts(get(settings, 'moduleFileExtensions')) ?? EXTENSIONS);
}

function moduleTest(section: Section): (name: string) => boolean {
  const extensions = extensionsOf(section);
  return (name) => {
    const dot = name.lastIndexOf('.');
    return dot > 0 && extensions.has(name.slice(dot + 1));
  };
}

function crawled(selection: Selection, section: Section, outside?: Verdict): Selection {
  return skipping(
    ['node_modules', '.hg', '.sl'],
    regularFiles(within(rootsOf(section), selection, outside)),
  );
}

/** A list among all files that a test can load, installed ones too. */
export function amongModules(own: Selection, section: Section): Selection {
  const isModule = moduleTest(section);
  return refine(own, (verdict, name) => (isModule(name) ? verdict : undefined));
}

/** A list among the files that the crawler finds. */
export function amongCrawled(own: Selection, section: Section): Selection {
  return crawled(amongModules(own, section), section);
}

/** `testRegex` takes the place of the default of `testMatch`. Jest refuses to have both. */
function candidates(lists: Record<Key, Selection>, section: ReadSection<Key>): Selection {
  const { settings, entriesOf } = section;
  const regexes = get(settings, 'testRegex');
  const isUnset = textAt(settings, 'testRegex') === '' || knownTexts(regexes)?.length === 0;
  const byRegex = entriesOf.testRegex.every(hasAnswer) ? lists.testRegex : always(SELECTED);
  if (regexes && !isUnset)
    return get(settings, 'testMatch') ? plus(lists.testMatch, byRegex) : byRegex;
  return orAllOthers(lists.testMatch, entriesOf.testMatch);
}

/** A list of only negations keeps every other file. */
export function orAllOthers(selection: Selection, entries: List): Selection {
  return entries.every(({ negated }) => negated)
    ? refine(selection, (verdict) => (verdict === UNDECIDED ? SELECTED : verdict))
    : selection;
}

export function testFiles(lists: Record<Key, Selection>, section: ReadSection<Key>): Selection {
  const isModule = moduleTest(section);
  const found = crawled(
    refine(candidates(lists, section), (verdict, name) => (isModule(name) ? verdict : NO_MODULE)),
    section,
    OUTSIDE_ROOTS,
  );
  return minus(minus(found, lists.modulePathIgnorePatterns), lists.testPathIgnorePatterns);
}

function hasComputedSearch({ settings }: Section): boolean {
  return ['roots', 'moduleFileExtensions'].some((key) => isPartlyKnown(get(settings, key)));
}

export function testListFacts(list: ListContext<Key>): Facts {
  const computed = hasComputedSearch(list);
  const unapplied = (['testPathIgnorePatterns', 'modulePathIgnorePatterns'] as const).filter(
    (key) => isPartlyKnown(get(list.settings, key)) || !list.entriesOf[key].every(hasAnswer),
  );
  return {
    // Most lists name several conventions, of which a project uses one.
    about:
      !computed && list.entries.filter(({ negated }) => !negated).length <= 1 ? 'existing' : 'any',
    notes: [
      ...(computed ? [COMPUTED_NOTE] : []),
      ...unapplied.map((key) => sentence(`The counts do not apply all of \`${key}\`.`)),
    ],
  };
}

export function testIgnoreFacts(list: ListContext<Key>): Facts {
  const { settings, entriesOf } = list;
  const isKnown =
    !hasComputedSearch(list) &&
    !['testMatch', 'testRegex'].some((key) => isPartlyKnown(get(settings, key))) &&
    entriesOf.testRegex.every(hasAnswer);
  return isKnown ? {} : { assumption: sentence('It is not known just which files are tests.') };
}

export function rootDirOf(place: Place): Candidate {
  const { settings, folder } = place;
  const written = textAt(settings, 'rootDir');
  return written === undefined
    ? baseFrom('rootDir')({ ...place, outer: [] })
    : { base: pathFrom(folder, written) };
}

export const inherits: Inheritance = {
  standard: /^jest\.config\.\w+$/,
  extends: { key: 'preset', merge: replacing },
};
