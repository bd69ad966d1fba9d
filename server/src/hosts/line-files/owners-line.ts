// What GitHub's and GitLab's CODEOWNERS have in common.
import { phrase } from '../../../../shared/src/explain/phrase.js';
import type { Finding } from '../../../../shared/src/rules/rule.js';
import type { Effect, Entry } from '../../../../shared/src/syntax/entry.js';
import { wholeOf, type MappedText } from '../../../../shared/src/syntax/mapped-text.js';
import type { SourceFile } from '../../../../shared/src/syntax/source-file.js';
import type { Judge } from '../host.js';
import { firstField, wordsIn, type Word } from './first-field.js';
import { someOf } from './setting-effect.js';

export interface OwnersLine {
  readonly source: MappedText;
  /** All that follows the pattern. */
  readonly words: readonly Word[];
}

export interface OwnersFile {
  readonly entries: readonly Entry[];
  readonly findings: readonly Finding[];
  readonly ownOrder?: boolean;
  judge(): Judge;
}

export interface Forge {
  readonly name: string;
  /** Where the file may stand. The first one that exists is read. */
  readonly places: readonly string[];
  /** In bytes, the size from which the file is not loaded. */
  readonly sizeLimit?: number;
  read(file: SourceFile, root: string): OwnersFile;
}

export function escapeBlanks(pattern: string): string {
  return pattern.replace(/(?<!\\)[ \t]/g, '\\$&');
}

/** The pattern ends at the first blank that no backslash holds. */
export function ownersLine(line: MappedText): OwnersLine {
  const { start, end } = line.locate(wholeOf(line));
  const cut = start + (/(?<!\\)[ \t]/.exec(line.text)?.index ?? line.text.length);
  return { source: firstField(line.file, { start, end: cut }, end, escapeBlanks), words: wordsIn(line.file, { start: cut, end }) };
}

const effects = new Map<string, Effect>();

/** Thousands of lines share a few sets of owners. */
export function ownedBy(owners: readonly string[]): Effect {
  const key = owners.join(' ');
  if (effects.size > 5000) effects.clear();
  return effects.get(key) ?? effects.set(key, effectOf(owners)).get(key)!;
}

function effectOf(owners: readonly string[]): Effect {
  if (owners.length === 0) return { verb: ['Clears the owners of'], state: 'without an owner', participle: 'left unowned' };
  return {
    verb: phrase`Makes ${someOf(owners)} the ${owners.length > 1 ? 'owners' : 'owner'} of`,
    state: `owned by ${owners.join(' ')}`,
    participle: 'reassigned',
  };
}
