import { emptyFiles, makeTree } from './tree.js';

/**
 * A tree with these configurations, each a text or an object to save as JSON, and these empty
 * files.
 */
export const treeWith = (configs: Record<string, string | object>, files: string[]) =>
  makeTree({
    ...emptyFiles(files),
    ...Object.fromEntries(
      Object.entries(configs).map(([name, config]) => [
        name,
        typeof config === 'string' ? config : JSON.stringify(config),
      ]),
    ),
  });

export const packages = (...folders: string[]) => folders.map((folder) => `${folder}/package.json`);
