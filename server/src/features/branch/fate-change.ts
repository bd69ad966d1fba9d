// Puts one file's change of fate into words.
import { someOf } from '#server/formats/setting-effect.js';
import { CascadeVerdict } from '#server/selection/cascade.js';
import { agreeing } from '#shared/text/agreement.js';
import { memoize } from '#shared/text/cache.js';
import { nameOf, relativePath } from '#shared/text/paths.js';
import { plain, plural } from '#shared/text/phrase.js';
import { onlyIn, statesOf, type Fate } from '../fate.js';
import type { Cause } from './cause.js';
import type { Difference, Question } from './compare.js';
import { isGain, type Caused } from './news.js';
import { effectOf, fieldOf } from './pairing.js';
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
  'new',
] as const;

export interface FateChange extends Item {
  /** The outcome or the tool: "npm package (packages/a)", "Vitest". */
  readonly tool: string;
  /** The field, where one config has many such lists: a label, a filter or a task. */
  readonly list: string | undefined;
  /** `null` where the list is missing on that side, and the tool's default is not known. */
  readonly before: string | null;
  readonly after: string | null;
  /** `~` is for a change that is neither a gain nor a loss, such as other owners. */
  readonly sign: '+' | '−' | '~';
  /** What follows a count of such files: "no longer run as tests". Empty for an outcome. */
  readonly said: (count: number) => string;
  readonly cause: Cause;
  readonly rank: number;
}

export function toolOf({ sample, family }: Question, root: string): string {
  const { outcome, document, list } = sample;
  const { tool, isPooled } = family;
  if (list) {
    if (list.label !== undefined) return list.label;
    if (list.subject.kind === 'words') return 'Shell pattern';
    return list.entries[0]!.pattern.dialect.tool;
  }
  // A folder can hold several configs, such as `tsconfig.build.json` or `web.dockerignore`.
  const isOneOfMany =
    tool.outcomeOf !== undefined || (isPooled && !nameOf(document).startsWith('.'));
  const place = relativePath(root, isOneOfMany ? document : outcome!.root);
  return outcome!.title.replace(/^Files in the/, 'The') + (place ? ` (${place})` : '');
}

/** The field's first name that tells it from the config's other lists of its kind. */
function listOf({ sample, family: { members, isPooled } }: Question): string | undefined {
  if (isPooled || !sample.list) return undefined;
  const names = fieldOf(sample).split('.');
  const { choices } = [members[0]!.after, members[0]!.before].find((config) =>
    config?.choices.includes(sample),
  )!;
  const others = choices
    .filter((other) => effectOf(other) === effectOf(sample))
    .map((other) => fieldOf(other).split('.'));
  return names.find((name, at) => others.some((other) => other[at] !== name));
}

function negated(state: string): string {
  return state.startsWith('not ') ? state.slice('not '.length) : `not ${state}`;
}

function valuesOf(fate: Fate): string[] {
  return [...new Set(fate.flatMap(({ values = [] }) => values))];
}

type Wording = Pick<FateChange, 'before' | 'after' | 'sign' | 'said'>;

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
  const sign = gained.length > 0 ? '+' : '−';
  const some = (values: readonly string[]): string => plain(someOf(values));
  const parts = [
    lost.length > 0 ? `loses ${some(lost)}` : [],
    gained.length > 0 ? `gains ${some(gained)}` : [],
    isOwners && now.length === 0 ? 'has no owner' : [],
  ];
  return {
    before: stateOf(old),
    after: stateOf(now),
    sign: lost.length > 0 && gained.length > 0 ? '~' : sign,
    said: (count) =>
      parts
        .flat()
        .map((part) => agreeing(count, part))
        .join(', '),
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
  if (sample.outcome && !missing) return { ...states, sign, said: () => '' };
  if (missing === 'after')
    return { ...states, sign: '~', said: () => 'matched a list that is removed' };
  const { state, predicate = `is ${state}` } = (gained[0] ?? lost[0])!;
  if (missing)
    return {
      ...states,
      sign: '~',
      said: (count) => `${agreeing(count, predicate)} (the list is new)`,
    };
  return {
    ...states,
    sign: gained.length > 0 && lost.length > 0 ? '~' : sign,
    said: (count) => nowOrNoLonger(predicate, gained.length > 0, count),
  };
}

/** "no longer run as tests". One that is no longer "not watched" is "now watched". */
function nowOrNoLonger(predicate: string, holds: boolean, count: number): string {
  const positive = predicate
    .replace(/^is not /, 'is ')
    .replace(/^does not (\w+)/, (_, verb: string) => plural(verb));
  const rest = agreeing(count, positive).replace(/^(?:is|are) /, '');
  return `${holds === (positive === predicate) ? 'now' : 'no longer'} ${rest}`;
}

function rankOf(
  { question, after, cause }: Caused,
  sign: FateChange['sign'],
): (typeof RANKS)[number] {
  const { sample, family, role, missing } = question;
  const { decides } = family.tool;
  if (sample.outcome?.use === 'ship' || decides === 'package') return 'ships';
  if (missing || cause.whole === 'new') return 'new';
  if (decides === 'owners') return after.fate.length === 0 ? 'unowned' : 'owners';
  if (role === 'describes') return 'described';
  if (decides === 'tests') return sign === '−' ? 'untested' : 'tested';
  return 'selected';
}

const named = memoize((question: Question) => ({ list: listOf(question) }));

export function fateChange(difference: Caused, root: string): FateChange[] {
  const { question, item, cause } = difference;
  const wording = wordingOf(difference);
  if (!wording) return [];
  const rank = RANKS.indexOf(rankOf(difference, wording.sign));
  return [{ ...item, ...wording, tool: toolOf(question, root), ...named(question), cause, rank }];
}
