// What GitHub's and GitLab's CODEOWNERS have in common.
import { someOf } from '#server/formats/setting-effect.js';
import { firstField, wordsIn, type Word } from '#server/readers/first-field.js';
import type { Finding } from '#server/rules/rule.js';
import type { FolderMatcher } from '#server/selection/pattern-list.js';
import type { Effect, Entry } from '#shared/syntax/entry.js';
import { wholeOf, type MappedText } from '#shared/text/mapped-text.js';
import { phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';

export interface OwnersLine {
  readonly source: MappedText;
  /** All that follows the pattern. */
  readonly words: readonly Word[];
}

export interface OwnersFile {
  readonly entries: readonly Entry[];
  readonly findings: readonly Finding[];
  readonly ownOrder?: boolean;
  judge(): FolderMatcher;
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
