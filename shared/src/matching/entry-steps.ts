import type { Dialect } from '../syntax/dialect.js';
import type { Entry } from '../syntax/entry.js';
import type { Pattern } from '../syntax/tree.js';
import { namesBetween } from '../text/paths.js';
import { Lowering } from './lower.js';
import type { Term, Terms } from './terms.js';

/** Whether its pattern, its base and `floating` say all about which paths it matches. */
export function isPlain(entry: Entry): boolean {
  return !(entry.matchedAs ?? entry.also ?? entry.except ?? entry.starts ?? entry.prefix ?? entry.inverted);
}

/** Gives the steps of an entry, for paths that are read from `origin`. */
export function entryLowering(origin: string, terms: Terms): (entry: Entry) => Term[] {
  const lowerings = new Map<Dialect, Lowering>();
  const loweringOf = ({ dialect }: Pattern): Lowering =>
    lowerings.get(dialect) ?? lowerings.set(dialect, new Lowering(terms, dialect)).get(dialect)!;
  const termOf = (pattern: Pattern): Term => loweringOf(pattern).term(pattern.nodes);

  return (entry) => {
    const pattern = entry.matchedAs ?? entry.pattern;
    const lowering = loweringOf(pattern);
    const way = (from: string, to: string): Term[] =>
      lowering.path(
        namesBetween(from, to)
          .map((name) => `${name}/`)
          .join(''),
      );
    let steps = lowering.steps(pattern.nodes);
    if (entry.prefix)
      steps = [
        terms.choice(lowering.symbols(entry.prefix).reduce((rests, symbol) => terms.derive(rests, symbol), [terms.sequence(steps)])),
      ];
    if (entry.floating && !entry.matchedAs) steps.unshift(lowering.anyFolders);
    if (entry.also) steps = [terms.choice([terms.sequence(steps), ...entry.also.map(termOf)])];
    if (entry.inverted) steps = [terms.except(lowering.anyPath(), terms.sequence(steps))];
    if (entry.except) steps = [terms.except(terms.sequence(steps), terms.choice(entry.except.map(termOf)))];
    if (entry.starts) steps.unshift(terms.choice(entry.starts.folders.map((folder) => terms.sequence(way(entry.base, folder)))));
    return entry.base === origin ? steps : [...way(origin, entry.base), ...steps];
  };
}
