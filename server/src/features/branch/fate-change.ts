// Puts one file's change of fate into words.
import { someOf } from '#server/formats/setting-effect.js';
import { CascadeVerdict } from '#server/selection/cascade.js';
import { nameOf, relativePath } from '#shared/text/paths.js';
import { plain } from '#shared/text/phrase.js';
import { onlyIn, type Fate } from '../fate.js';
import type { Cause } from './cause.js';
import type { Difference, Question } from './compare.js';
import { isGain, type Caused } from './news.js';
import { fieldOf } from './pairing.js';
import type { Item } from './tree-changes.js';

/** What a reviewer wants to read first comes first. */
const RANKS = [
  'ships',
  'untested',
  'unowned',
  'owners',
  'tested',
  'selected',
  'described',
  'new list',
] as const;

export interface FateChange extends Item {
  /** The outcome or the tool: "npm package (packages/a)", "Vitest". */
  readonly tool: string;
  /** The field, where one config has many such lists: a label, a filter or a task. */
  readonly list: string | undefined;
  /** `null` where the list is missing on that side, and what the tool does without it is not known. */
  readonly before: string | null;
  readonly after: string | null;
  /** `~` is for other owners or settings. */
  readonly sign: '+' | '−' | '~';
  /** What is said of it, in the singular: "is no longer run as a test". Empty for an outcome. */
  readonly predicate: string;
  readonly cause: Cause;
  readonly rank: number;
}

export function toolOf({ sample, family }: Question, root: string): string {
  const { outcome, document, entries } = sample;
  if (!outcome)
    return family.tool.decides === 'owners' ? 'Code owners' : entries[0]!.pattern.dialect.tool;
  // One folder can have several such configs, unless it is a package's manifest.
  const place = relativePath(
    root,
    family.tool.outcomeOf || (nameOf(document).lastIndexOf('.') > 0 && family.isPooled)
      ? document
      : outcome.root,
  );
  return (
    outcome.title.replace(/^Files in the (.)/, (_, first: string) => first.toUpperCase()) +
    (place ? ` (${place})` : '')
  );
}

function statesOf(fate: Fate): string {
  return fate.map(({ state }) => state).join(', ');
}

function negated(state: string): string {
  return state.startsWith('not ') ? state.slice('not '.length) : `not ${state}`;
}

function valuesOf(fate: Fate): string[] {
  return [...new Set(fate.flatMap(({ values = [] }) => values))];
}

type Wording = Pick<FateChange, 'before' | 'after' | 'sign' | 'predicate'>;

/** For owners and settings. `undefined` if the same ones come from other lines. */
function valueWording(before: Fate, after: Fate, isOwners: boolean): Wording | undefined {
  const [old, now] = [valuesOf(before), valuesOf(after)];
  const [gained, lost] = [
    now.filter((one) => !old.includes(one)),
    old.filter((one) => !now.includes(one)),
  ];
  if (gained.length + lost.length === 0) return undefined;
  const stateOf = (values: readonly string[]): string => {
    if (isOwners) return values.length > 0 ? `owned by ${values.join(' ')}` : 'without an owner';
    return values.length > 0 ? values.toSorted().join(', ') : 'nothing set';
  };
  const some = (values: readonly string[]): string => plain(someOf(values));
  const parts = [
    lost.length > 0 ? `loses ${some(lost)}` : [],
    gained.length > 0 ? `gains ${some(gained)}` : [],
    isOwners && now.length === 0 ? 'has no owner' : [],
  ];
  return {
    before: stateOf(old),
    after: stateOf(now),
    sign: lost.length === 0 ? '+' : gained.length === 0 ? '−' : '~',
    predicate: parts.flat().join('; '),
  };
}

function wordingOf(difference: Difference): Wording | undefined {
  const {
    question: { sample, family, missing },
    before,
    after,
  } = difference;
  const sign = isGain(difference) ? '+' : '−';
  const isOwners = family.tool.decides === 'owners';
  if (isOwners || [before, after].some(({ verdict }) => verdict instanceof CascadeVerdict))
    return valueWording(before.fate, after.fate, isOwners);

  const [gained, lost] = [onlyIn(after.fate, before.fate), onlyIn(before.fate, after.fate)];
  const none = sample.outcome ? 'left out' : negated(statesOf([...gained, ...lost].slice(0, 1)));
  const states = {
    before: missing === 'before' ? null : statesOf(before.fate) || none,
    after: missing === 'after' ? null : statesOf(after.fate) || none,
  };
  if (sample.outcome)
    return {
      ...states,
      sign,
      predicate: missing ? `is in the ${missing === 'before' ? 'new' : 'removed'} project` : '',
    };
  if (missing === 'before')
    return { ...states, sign, predicate: `is ${statesOf(gained)}, by a new list` };
  if (missing === 'after')
    return { ...states, sign, predicate: `was ${statesOf(lost)}, by a removed list` };
  if (gained.length > 0)
    return {
      ...states,
      sign: lost.length > 0 ? '~' : sign,
      predicate: `is now ${statesOf(gained)}`,
    };
  const predicate = none.startsWith('not ') ? `is no longer ${statesOf(lost)}` : `is now ${none}`;
  return { ...states, sign, predicate };
}

function rankOf({ question, after }: Difference, sign: FateChange['sign']): (typeof RANKS)[number] {
  const { sample, family, role, missing } = question;
  const { decides } = family.tool;
  if (sample.outcome?.use === 'ship' || decides === 'package') return 'ships';
  if (missing) return 'new list';
  if (decides === 'owners') return after.fate.length === 0 ? 'unowned' : 'owners';
  if (role === 'describes') return 'described';
  if (decides === 'tests') return sign === '−' ? 'untested' : 'tested';
  return 'selected';
}

export function fateChange(difference: Caused, root: string): FateChange[] {
  const { question, item, cause } = difference;
  const wording = wordingOf(difference);
  if (!wording) return [];
  const { sample, family, pairs } = question;
  const hasMany = family.members.some(({ before, after }) =>
    (after ?? before)!.choices.some(
      (other) =>
        other.list &&
        other.title !== sample.title &&
        other.entries[0]!.format.effect.state === sample.entries[0]?.format.effect.state,
    ),
  );
  return [
    {
      ...item,
      ...wording,
      tool: toolOf(question, root),
      list: hasMany && pairs.length === 1 ? fieldOf(sample) : undefined,
      cause,
      rank: RANKS.indexOf(rankOf(difference, wording.sign)),
    },
  ];
}
