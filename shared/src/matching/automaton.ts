// One automaton for any number of patterns. States are built when a path first needs them and kept
// in a bounded cache, so a name costs one table look-up a character, whatever the patterns are.
import { append } from '../text/cache.js';
import { limits } from '../text/limits.js';
import { DOT, LEADING_DOT, SLASH, symbolsOf, type Unit } from './symbols.js';
import type { Term, Terms } from './terms.js';

/** About 8 bytes each. */
const WEIGHT_LIMIT = 6_000_000;
/** A row of the table holds the ASCII symbols. */
const ROW_BITS = 7;
const UNKNOWN = 0;
const DEAD = 1;
const NO_TAGS: readonly number[] = [];

let termsDerived = 0;

/**
 * Grows with the work that all automata have done on new states. One name can cost a long list
 * milliseconds, so a walk pauses by this as well as by its count of names.
 */
export function effortSpent(): number {
  return termsDerived;
}

export class State {
  /** Its row in the table, for as long as `era` is the automaton's. */
  row = UNKNOWN;
  era = -1;
  others: Map<number, State> | undefined = undefined;
  /** The next state with the same hash. */
  sibling: State | undefined = undefined;
  /** No path that goes on from here can match. */
  readonly dead: boolean;

  constructor(
    readonly terms: readonly Term[],
    /** The patterns that match the text read so far, in order. Equal lists are one object. */
    readonly tags: readonly number[],
  ) {
    this.dead = terms.length === 0;
  }
}

export class Automaton {
  readonly start: State;
  private table = new Int32Array(8 << ROW_BITS);
  private rows: State[] = [];
  private era = 0;
  private readonly byHash = new Map<number, State>();
  private readonly tagLists = new Map<string, readonly number[]>();

  /** `patterns` holds the steps of each pattern. A pattern's tag is its index. */
  constructor(
    private readonly terms: Terms,
    patterns: readonly (readonly Term[])[],
    readonly unit: Unit,
    private readonly stateLimit: number = limits.automatonStates,
  ) {
    this.reset();
    this.start = this.stateOf([sharePrefixes(terms, patterns, [...patterns.keys()], 0)]);
  }

  /** Reads one name of a path. */
  read(from: State, name: string): State {
    let row = this.rowOf(from);
    let { table } = this;
    for (let at = 0; at < name.length && row !== DEAD; at++) {
      const code = name.charCodeAt(at);
      const symbol = at === 0 && code === DOT ? LEADING_DOT : code;
      const next = code < 0x80 ? table[(row << ROW_BITS) | symbol]! : UNKNOWN;
      if (next !== UNKNOWN) {
        row = next;
        continue;
      }
      const codePoint = code < 0x80 ? symbol : name.codePointAt(at)!;
      if (codePoint > 0xffff) at++;
      row = this.rowOf(this.readCharacter(this.rows[row]!, codePoint));
      table = this.table;
    }
    return this.rows[row]!;
  }

  private readCharacter(from: State, codePoint: number): State {
    return codePoint < 0x80
      ? this.step(from, codePoint)
      : symbolsOf(codePoint, this.unit).reduce((state, symbol) => this.step(state, symbol), from);
  }

  readPath(from: State, path: string): State {
    return path
      .split('/')
      .reduce(
        (state, name, index) => this.read(index > 0 ? this.step(state, SLASH) : state, name),
        from,
      );
  }

  step(from: State, symbol: number): State {
    const row = this.rowOf(from);
    const known = symbol < 0x80 ? this.table[(row << ROW_BITS) | symbol]! : UNKNOWN;
    const cached = known === UNKNOWN ? this.rows[row]!.others?.get(symbol) : this.rows[known];
    if (cached) return cached;
    const full = this.rows.length > this.stateLimit || this.terms.weight > WEIGHT_LIMIT;
    if (full) this.startOver();
    const next = this.stateOf(this.terms.derive(from.terms, symbol));
    termsDerived += from.terms.length + next.terms.length;
    if (full) return next;
    if (symbol < 0x80) this.table[(row << ROW_BITS) | symbol] = next.row;
    else (this.rows[row]!.others ??= new Map()).set(symbol, next);
    return next;
  }

  /** Whether some pattern tells symbols apart that it does not name. */
  get hasRanges(): boolean {
    return this.terms.sets.some(({ named }) => !named);
  }

  namedSymbols(): number[] {
    return this.terms.sets.flatMap(({ named = [] }) => named);
  }

  /** Equal for symbols that no pattern tells apart. */
  kindOf(symbol: number): string {
    return this.terms.sets.map((set) => Number(set.has(symbol))).join('');
  }

  /** A state that a walk still holds from before the cache started over finds its place again. */
  private rowOf(state: State): number {
    if (state.era !== this.era) {
      state.row = this.stateOf(state.terms).row;
      state.era = this.era;
    }
    return state.row;
  }

  private stateOf(terms: readonly Term[]): State {
    const hash = hashOf(terms);
    const first = this.byHash.get(hash);
    for (let known = first; known; known = known.sibling)
      if (isSameList(known.terms, terms)) return known;

    const state = new State(terms, this.tagsOf(terms));
    state.sibling = first;
    state.era = this.era;
    state.row = this.rows.push(state) - 1;
    this.byHash.set(hash, state);
    this.terms.weight += 10 + terms.length;
    if (this.rows.length << ROW_BITS > this.table.length) {
      const larger = new Int32Array(
        Math.min(this.table.length * 2, (this.rows.length + this.stateLimit / 4) << ROW_BITS),
      );
      larger.set(this.table);
      this.table = larger;
    }
    return state;
  }

  private tagsOf(terms: readonly Term[]): readonly number[] {
    let found: number[] | undefined;
    for (const term of terms) for (const tag of this.terms.tagsOf(term)) (found ??= []).push(tag);
    if (!found) return NO_TAGS;
    const tags = found.length > 1 ? [...new Set(found)].sort((a, b) => a - b) : found;
    const key = tags.join();
    if (!this.tagLists.has(key)) this.tagLists.set(key, tags);
    return this.tagLists.get(key)!;
  }

  private startOver(): void {
    for (const state of this.rows) state.others = state.sibling = undefined;
    this.table.fill(UNKNOWN);
    this.byHash.clear();
    this.tagLists.clear();
    this.terms.forget();
    this.era++;
    this.reset();
  }

  private reset(): void {
    // The first row is never used, so that 0 can mean a transition that is not known yet.
    this.rows = [new State([], NO_TAGS)];
    this.stateOf([]);
  }
}

export function hashOf(terms: readonly Term[]): number {
  let hash = 0;
  for (const { id } of terms) hash = (Math.imul(hash, 0x01000193) + id) & 0x3fffffff;
  return hash;
}

export function isSameList(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/**
 * A trie of the patterns, so that a thousand rules that start with `*.` are one term of a state.
 */
function sharePrefixes(
  terms: Terms,
  patterns: readonly (readonly Term[])[],
  tags: readonly number[],
  depth: number,
): Term {
  return terms.lazyChoice(() => {
    const options: Term[] = [];
    const byStep = new Map<Term, number[]>();
    for (const tag of tags) {
      const step = patterns[tag]![depth];
      if (!step) options.push(terms.accept(tag));
      else append(byStep, step, tag);
    }
    for (const group of byStep.values()) {
      // The steps that a whole group shares become one sequence, which needs no choice at each of
      // them.
      const first = patterns[group[0]!]!;
      let end = depth + 1;
      while (end < first.length && group.every((tag) => patterns[tag]![end] === first[end])) end++;
      let rest =
        group.length === 1 ? terms.accept(group[0]!) : sharePrefixes(terms, patterns, group, end);
      while (end > depth) rest = terms.link(first[--end]!, rest);
      options.push(rest);
    }
    return options;
  });
}
