import { parentOf } from '../../../../../shared/src/paths.js';
import { repositoryOf } from '../../../workspace/git/repository.js';
import type { Host } from '../../host.js';
import { readYaml } from '../../readers/yaml.js';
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
