// npm and vsce try each line in several ways, and on each word of its braces apart. A probe is one
// such try, in the shape that the list matcher takes. Probes start from `/`, so that one automaton
// serves any folder.
import { compileList, type Cursor } from '#shared/matching/list-matcher.js';
import { expandBraces } from '#shared/syntax/braces.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import type { Matchable } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { AS_WRITTEN } from '#shared/syntax/path-set.js';
import { whyNotEvaluated, type Pattern } from '#shared/syntax/tree.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import type { Work } from '#shared/text/work.js';

export interface Probe<Meaning> extends Matchable {
  readonly meaning: Meaning;
}

export type Manner = Partial<Pick<Matchable, 'floating' | 'foldersOnly' | 'covers' | 'paths'>>;

/**
 * Each word of a pattern's braces, as the names between its slashes. An outer slash leaves an empty
 * name.
 */
export function wordsOf(text: string, dialect: Dialect): string[][] {
  if (whyNotEvaluated(parse(text, dialect)) !== undefined) return [];
  const expanded = /\{[^{]*\}/.test(text)
    ? expandBraces(text, wholeOf({ text }), dialect)?.map((word) =>
        word.text.replace(/\\([\\{},.])/g, '$1'),
      )
    : [text];
  return (expanded ?? []).map((word) => {
    const names: string[] = [];
    for (const name of word.split(/\/+/)) {
      const last = names.at(-1) ?? '';
      if (name === '..' && !['', '.', '..', '**'].includes(last)) names.pop();
      else if (name !== '**' || last !== '**') names.push(name);
    }
    return names;
  });
}

/** Collects the probes of one list. */
export class ProbeList<Meaning> {
  private readonly probes: Probe<Meaning>[] = [];
  private readonly wordDialect: Dialect;

  constructor(private readonly dialect: Dialect) {
    this.wordDialect = vary(dialect, { braces: 'literal' });
  }

  /** Adds one of `wordsOf`, or a part of one. */
  addWord(names: readonly string[], meaning: Meaning, manner: Manner = {}): void {
    if (names.length > 0) this.add(parse(names.join('/'), this.wordDialect), meaning, manner);
  }

  addPattern(text: string, meaning: Meaning, manner: Manner): void {
    this.add(parse(text, this.dialect), meaning, manner);
  }

  /** The cursor in the list's own folder. Nothing may be added after this. */
  *start(): Work<Cursor<Probe<Meaning>>> {
    return (yield* compileList(this.probes).wait()).cursorAt('/');
  }

  private add(pattern: Pattern, meaning: Meaning, manner: Manner): void {
    this.probes.push({
      base: '/',
      paths: AS_WRITTEN,
      pattern,
      floating: false,
      foldersOnly: false,
      covers: false,
      ...manner,
      meaning,
    });
  }
}
