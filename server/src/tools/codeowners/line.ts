// What GitHub's and GitLab's CODEOWNERS have in common.
import { someOf } from '#server/formats/setting-effect.js';
import { firstField, wordsIn, type Word } from '#server/readers/first-field.js';
import type { Inspection } from '#server/rules/rule.js';
import type { Selection } from '#server/selection/selection.js';
import type { Effect } from '#shared/syntax/effect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { getOrCreate } from '#shared/text/cache.js';
import { wholeOf, type MappedText } from '#shared/text/mapped-text.js';
import { phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import type { Work } from '#shared/text/work.js';

export interface OwnersLine {
  readonly source: MappedText;
  /** All that follows the pattern. */
  readonly words: readonly Word[];
}

export interface OwnersFile {
  readonly entries: readonly Entry[];
  readonly owned: Selection;
  readonly inspections: readonly Inspection[];
}

export interface Forge {
  readonly name: string;
  /** Where the file may stand. The first one that exists is read. */
  readonly places: readonly string[];
  /** In bytes, the size from which the file is not loaded. */
  readonly sizeLimit?: number;
  read(file: SourceFile, root: string): Work<OwnersFile>;
}

export function isTooLarge(file: SourceFile, { sizeLimit = Infinity }: Forge): boolean {
  return Buffer.byteLength(file.text) >= sizeLimit;
}

export function escapeBlanks(pattern: string): string {
  return pattern.replace(/(?<!\\)[ \t]/g, '\\$&');
}

/** The pattern ends at the first blank that no backslash holds. */
export function ownersLine(line: MappedText): OwnersLine {
  const { start, end } = line.locate(wholeOf(line));
  const cut = start + (/(?<!\\)[ \t]/.exec(line.text)?.index ?? line.text.length);
  return {
    source: firstField(line.file, { start, end: cut }, end, escapeBlanks),
    words: wordsIn(line.file, { start: cut, end }),
  };
}

const effects = new Map<string, Effect>();

/** Thousands of lines share a few sets of owners. */
export function ownedBy(owners: readonly string[]): Effect {
  const key = owners.join(' ');
  if (effects.size > 5000) effects.clear();
  return getOrCreate(effects, key, () => effectOf(owners));
}

export function namesOwners({ effect }: Entry): boolean {
  return effect.values !== undefined;
}

function effectOf(owners: readonly string[]): Effect {
  if (owners.length === 0)
    return {
      id: 'unowned',
      verb: ['Clears the owners of'],
      state: 'without an owner',
      predicate: 'has no owner',
      participle: 'left unowned',
    };
  return {
    id: `owners ${owners.join(' ')}`,
    values: owners,
    verb: phrase`Makes ${someOf(owners)} the ${owners.length > 1 ? 'owners' : 'owner'} of`,
    state: `owned by ${owners.join(' ')}`,
    participle: 'given different owners',
  };
}
