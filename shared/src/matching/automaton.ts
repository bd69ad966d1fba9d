// One automaton for any number of patterns. States are built when a path first needs them and kept in a
// bounded cache, so a name costs one table look-up a character, whatever the patterns are.
import { limits } from '../limits.js';
import { DOT, LEADING_DOT, SLASH, symbolsOf, type Unit } from './symbols.js';
import { keyOf, type Term, type Terms } from './terms.js';

/** About 8 bytes each. */
const WEIGHT_LIMIT = 3_000_000;

export class State {
  readonly ascii = Array<State | undefined>(0x80).fill(undefined);
  others: Map<number, State> | undefined = undefined;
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
  private readonly states = new Map<string, State>();
  private readonly tagLists = new Map<string, readonly number[]>();

  /** `patterns` holds the steps of each pattern. A pattern's tag is its index. */
  constructor(
    private readonly terms: Terms,
    patterns: readonly (readonly Term[])[],
    readonly unit: Unit,
  ) {
    this.start = this.stateOf([sharePrefixes(terms, patterns, [...patterns.keys()], 0)]);
  }

  /** Reads one name of a path. */
  read(from: State, name: string): State {
    let state = from;
    for (let at = 0; at < name.length && !state.dead; at++) {
      const code = name.charCodeAt(at);
      if (code < 0x80) {
        const symbol = at === 0 && code === DOT ? LEADING_DOT : code;
        state = state.ascii[symbol] ?? this.step(state, symbol);
      } else {
        const codePoint = name.codePointAt(at)!;
        if (codePoint > 0xffff) at++;
        for (const symbol of symbolsOf(codePoint, this.unit)) state = this.step(state, symbol);
      }
    }
    return state;
  }

  readPath(from: State, path: string): State {
    return path.split('/').reduce((state, name, index) => this.read(index > 0 ? this.step(state, SLASH) : state, name), from);
  }

  step(from: State, symbol: number): State {
    let next = symbol < 0x80 ? from.ascii[symbol] : from.others?.get(symbol);
    if (next) return next;
    if (this.states.size > limits.automatonStates || this.terms.weight > WEIGHT_LIMIT) this.startOver();
    next = this.stateOf(this.terms.derive(from.terms, symbol));
    if (symbol < 0x80) from.ascii[symbol] = next;
    else (from.others ??= new Map()).set(symbol, next);
    return next;
  }

  /** Equal for symbols that no pattern tells apart. */
  kindOf(symbol: number): string {
    return this.terms.sets.map((set) => Number(set.has(symbol))).join('');
  }

  private stateOf(terms: readonly Term[]): State {
    const key = keyOf(terms);
    let state = this.states.get(key);
    if (!state) {
      const found = [...new Set(terms.flatMap((term) => this.terms.tagsOf(term)))].sort((a, b) => a - b);
      const tagKey = found.join();
      if (!this.tagLists.has(tagKey)) this.tagLists.set(tagKey, found);
      this.terms.weight += 2 * terms.length;
      this.states.set(key, (state = new State(terms, this.tagLists.get(tagKey)!)));
    }
    return state;
  }

  /** States that a walk still holds stay valid, and find their transitions again. */
  private startOver(): void {
    for (const state of [this.start, ...this.states.values()]) {
      state.ascii.fill(undefined);
      state.others = undefined;
    }
    this.states.clear();
    this.tagLists.clear();
    this.terms.forget();
  }
}

/** A trie of the patterns, so that a thousand rules that start with `*.` are one term of a state. */
function sharePrefixes(terms: Terms, patterns: readonly (readonly Term[])[], tags: readonly number[], depth: number): Term {
  return terms.lazyChoice(() => {
    const options: Term[] = [];
    const byStep = new Map<Term, number[]>();
    for (const tag of tags) {
      const step = patterns[tag]![depth];
      if (!step) options.push(terms.accept(tag));
      else if (!byStep.get(step)?.push(tag)) byStep.set(step, [tag]);
    }
    for (const [step, group] of byStep) {
      // Optional steps are joined into one term, which keeps a long run of them off the call stack.
      const run = [step];
      const first = patterns[group[0]!]!;
      const shared = (at: number): boolean => at < first.length && group.every((tag) => patterns[tag]![at] === first[at]);
      while (run.at(-1)!.optional && shared(depth + run.length)) run.push(first[depth + run.length]!);
      options.push(terms.sequence([...run, sharePrefixes(terms, patterns, group, depth + run.length)]));
    }
    return options;
  });
}
