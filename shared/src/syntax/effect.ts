import { agreeing } from '../text/agreement.js';
import type { Phrase } from '../text/phrase.js';

/**
 * What an entry does to the files that it matches. Logic reads `id`, `keys` and `values`, and the
 * rest is wording.
 */
export interface Effect {
  /**
   * Equal for entries that do the same: `include`, `exclude`, `none`, or any text that tells one
   * setting from another.
   */
  readonly id: string;
  /**
   * What it sets, such as attribute names, where an entry yields only to others that set the same.
   */
  readonly keys?: readonly string[];
  /**
   * What it sets them to, as written. An entry with all of another's values says all that the other
   * does.
   */
  readonly values?: readonly string[];
  /** Opens the hover's sentence, which the matches end: "Ignores", "The crate leaves out". */
  readonly verb: Phrase;
  /** Describes one file, and fits "It is …": "ignored", "owned by @team", "a test module". */
  readonly state: string;
  /** Set where another verb is plainer than "is" and the state: "starts this workflow". */
  readonly predicate?: string;
  /** Fits "2 … by line 9". The default is "decided". */
  readonly participle?: string;
}

/** The tool works on the file: `including('Packages', 'in the crate', 'packaged')`. */
export function including(verb: string, state: string, participle?: string): Effect {
  return { id: 'include', verb: [verb], state, participle };
}

/** The tool passes over the file: `excluding('Ignores', 'ignored', 'ignored')`. */
export function excluding(verb: string, state: string, participle?: string): Effect {
  return { id: 'exclude', verb: [verb], state, participle };
}

/** The entry does nothing to files, though it could match some: one that is switched off. */
export function noEffect(verb: string, state: string): Effect {
  return { id: 'none', verb: [verb], state };
}

/** What follows a count of files that have the effect: "is ignored", "start this workflow". */
export function predicateOf({ state, predicate = `is ${state}` }: Effect, count: number): string {
  return agreeing(count, predicate);
}
