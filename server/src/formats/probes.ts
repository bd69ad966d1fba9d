// npm and vsce try each line in several ways, and on each word of its braces apart. A probe is one such try,
// in the shape that the list matcher takes. Probes start from `/`, so that one automaton serves any folder.
import { matcherOf, type Cursor } from '#shared/matching/list-matcher.js';
import { expandBraces } from '#shared/syntax/braces.js';
import { vary, type Dialect } from '#shared/syntax/dialect.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parse } from '#shared/syntax/parse.js';
import { whyNotEvaluated } from '#shared/syntax/tree.js';
import { plainText, wholeOf } from '#shared/text/mapped-text.js';
import { SourceFile } from '#shared/text/source-file.js';
import { defineFormat, readEntry } from './read-entry.js';

export type Probe<Meaning> = Entry & { readonly meaning: Meaning };
export type Manner = Partial<Pick<Entry, 'floating' | 'foldersOnly' | 'covers' | 'inverted'>>;

/** Each word of a pattern's braces, as the names between its slashes. An outer slash leaves an empty name. */
export function wordsOf(text: string, dialect: Dialect): string[][] {
  if (whyNotEvaluated(parse(text, dialect)) !== undefined) return [];
  const expanded = /\{[^{]*\}/.test(text)
    ? expandBraces(text, wholeOf({ text }), dialect)?.map((word) => word.text.replace(/\\([\\{},.])/g, '$1'))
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
  private readonly blank: Entry;
  private readonly wordDialect: Dialect;

  constructor(private readonly dialect: Dialect) {
    this.wordDialect = vary(dialect, { braces: 'literal' });
    this.blank = readEntry(
      plainText(new SourceFile('/', ''), 0, 0),
      defineFormat({ dialect, role: 'describes', effect: { verb: [], state: '' } }),
      '/',
    );
  }

  /** Adds one of `wordsOf`, or a part of one. */
  addWord(names: readonly string[], meaning: Meaning, manner: Manner = {}): void {
    if (names.length > 0) this.probes.push({ ...this.blank, pattern: parse(names.join('/'), this.wordDialect), ...manner, meaning });
  }

  addPattern(text: string, meaning: Meaning, manner: Manner): void {
    this.probes.push({ ...this.blank, pattern: parse(text, this.dialect), ...manner, meaning });
  }

  /** The cursor in the list's own folder. Nothing may be added after this. */
  start(): Cursor {
    return matcherOf(this.probes).cursorAt('/');
  }

  meaningOf(probe: Entry | undefined): Meaning | undefined {
    return (probe as Probe<Meaning> | undefined)?.meaning;
  }
}
