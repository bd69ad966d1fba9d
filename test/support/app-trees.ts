// The trees of the Jest, Prettier and lint-staged oracles. The tool stands in `app/`, so that `../`
// leads somewhere.
import { FILE_NAMES, FOLDER_NAMES, randomPaths, type Random } from './random.js';
import { makeTree } from './tree.js';

/** Every file of a tree, from its root. `paths` are relative to `app/`. */
export function filesAround(paths: string[]): string[] {
  return [...paths.map((path) => `app/${path}`), 'b.js', 'src/a.js'];
}

export const appTrees = {
  casesPerTree: 50,
  maxDeclined: 2 / 7,
  minDistinct: 1 / 10,
  minScore: 1 / 3,
  paths: (random: Random) => randomPaths(random, 60, [...FOLDER_NAMES, '(g)'], FILE_NAMES),
  build: (paths: string[]) => makeTree(filesAround(paths)),
};
