import type { Dialect } from '../syntax/dialect.js';
import type { Node } from '../syntax/tree.js';
import { Automaton } from './automaton.js';
import { Lowering } from './lower.js';
import { Terms } from './terms.js';

/** The automaton of a single pattern or segment. */
export function compileNodes(nodes: readonly Node[], dialect: Dialect): Automaton {
  const terms = new Terms();
  return new Automaton(terms, [new Lowering(terms, dialect).steps(nodes)], dialect.unit);
}

/** A test of whole names, paths or strings against one pattern. */
export function nodeTest(nodes: readonly Node[], dialect: Dialect): (text: string) => boolean {
  const automaton = compileNodes(nodes, dialect);
  return (text) => automaton.readPath(automaton.start, text).tags.length > 0;
}
