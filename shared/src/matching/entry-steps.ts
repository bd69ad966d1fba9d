import type { Dialect } from '../syntax/dialect.js';
import type { Matchable } from '../syntax/entry.js';
import type { PathSet } from '../syntax/path-set.js';
import type { Pattern } from '../syntax/tree.js';
import { getOrCreate } from '../text/cache.js';
import { namesBetween } from '../text/paths.js';
import { Lowering } from './lower.js';
import type { Term, Terms } from './terms.js';

/** Whether its pattern, its base and `floating` say all about which paths it matches. */
export function isPlain({ paths }: Matchable): boolean {
  return paths.kind === 'written';
}

/** Gives the steps of an entry, for paths that are read from `origin`. */
export function entryLowering(origin: string, terms: Terms): (entry: Matchable) => Term[] {
  const lowerings = new Map<Dialect, Lowering>();
  const loweringOf = ({ dialect }: Pattern): Lowering =>
    getOrCreate(lowerings, dialect, () => new Lowering(terms, dialect));
  const way = (from: string, to: string, { pattern }: Matchable): Term[] =>
    loweringOf(pattern).path(
      namesBetween(from, to)
        .map((name) => `${name}/`)
        .join(''),
    );
  const termOf = (set: PathSet, entry: Matchable): Term => terms.sequence(stepsOf(set, entry));

  function stepsOf(set: PathSet, entry: Matchable): Term[] {
    const lowering = loweringOf(entry.pattern);
    switch (set.kind) {
      case 'written': {
        const steps = lowering.steps(entry.pattern.nodes);
        return entry.floating ? [lowering.anyFolders, ...steps] : steps;
      }
      case 'pattern':
        return loweringOf(set.pattern).steps(set.pattern.nodes);
      case 'union':
        return [terms.choice(set.sets.map((inner) => termOf(inner, entry)))];
      case 'difference':
        return [terms.except(termOf(set.of, entry), termOf(set.without, entry))];
      case 'complement':
        return [terms.except(lowering.anyPath(), termOf(set.of, entry))];
      case 'inside':
        return [termOf(set.of, entry), ...lowering.path('/'), lowering.anyPath()];
      case 'prefixed':
        return [
          terms.choice(
            lowering
              .symbols(set.prefix)
              .reduce((rests, symbol) => terms.derive(rests, symbol), [termOf(set.of, entry)]),
          ),
        ];
      case 'from-each':
        return [
          terms.choice(set.folders.map((folder) => terms.sequence(way(entry.base, folder, entry)))),
          ...stepsOf(set.of, entry),
        ];
    }
  }

  return (entry) => {
    const steps = stepsOf(entry.paths, entry);
    return entry.base === origin ? steps : [...way(origin, entry.base, entry), ...steps];
  };
}
