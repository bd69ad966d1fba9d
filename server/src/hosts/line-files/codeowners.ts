import { anyOf, phrase } from '../../../../shared/src/explain/phrase.js';
import { joinPath, nameOf, parentOf, relativePath } from '../../../../shared/src/paths.js';
import { findingsOf } from '../../../../shared/src/rules/rule.js';
import { perFile } from '../../../../shared/src/syntax/source-file.js';
import { repositoryOf } from '../../workspace/git/repository.js';
import type { Host, Judge } from '../host.js';
import { committedJudge } from '../git/committed-judge.js';
import { githubFormat } from './github-owners.js';
import { gitlabFormat } from './gitlab-owners.js';
import { forgeOf } from './owners-forge.js';
import type { OwnersFile } from './owners-line.js';
import { unreadCodeowners } from './rules/unread-codeowners.js';

const readings = perFile(() => new Map<string, OwnersFile>());

export const host: Host = {
  formats: { codeowners: githubFormat, 'gitlab-codeowners': gitlabFormat },

  read(file, view) {
    const folder = parentOf(file.path);
    const repository = repositoryOf(view, folder);
    const { forge, note } = forgeOf(file, repository, view);
    const inPlace = forge.places.includes(relativePath(repository.root, file.path));
    const root = inPlace ? repository.root : forge.places.includes(`${nameOf(folder)}/CODEOWNERS`) ? parentOf(folder) : folder;

    const known = readings(file);
    const key = joinPath(root, forge.name);
    if (!known.has(key)) known.set(key, forge.read(file, root));
    const owners = known.get(key)!;

    // Elsewhere, the file is most likely the input of some other tool, with rules of its own.
    const astray = inPlace
      ? undefined
      : phrase`${forge.name} reads only ${anyOf(forge.places)} at the top of a repository. This file is shown as if it were there.`;
    const judge = (): Promise<Judge> => committedJudge(view, root, owners.judge());
    const notes = [note, astray].filter((remark) => remark !== undefined);
    return {
      lists: [
        {
          title: 'CODEOWNERS',
          entries: owners.entries,
          subject: { kind: 'tree', root, judge },
          ownOrder: owners.ownOrder === true || !inPlace,
          speculative: !inPlace,
          notes,
        },
      ],
      findings: inPlace ? [...findingsOf([unreadCodeowners], { file, forge, root, view }), ...owners.findings] : [],
    };
  },
};
