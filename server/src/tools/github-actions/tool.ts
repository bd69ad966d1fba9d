import { readYaml } from '#server/readers/yaml.js';
import type { Host } from '#server/selection/pattern-list.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { parentOf } from '#shared/text/paths.js';
import { pathsFormat, readFilters } from './filters.js';
import { hashFilesFormat, readHashFiles } from './hash-files.js';

export const host: Host = {
  formats: { 'github-actions': pathsFormat, hashfiles: hashFilesFormat },

  read(file, view) {
    const document = readYaml(file);
    const folder = parentOf(file.path);
    // An action runs in its caller's workspace, for which its own repository is the best guess.
    if (!folder.endsWith('/.github/workflows')) return { lists: readHashFiles(document, repositoryOf(view, folder).root) };
    const root = parentOf(parentOf(folder));
    const { lists, findings } = readFilters(document, root, view);
    return { lists: [...lists, ...readHashFiles(document, root)], findings };
  },
};
