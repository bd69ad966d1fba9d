import { committedJudge } from '#server/hosts/git/committed-judge.js';
import { findingsOf } from '#server/rules/rule.js';
import type { FolderMatcher, Host } from '#server/selection/pattern-list.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { joinPath, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { anyOf, phrase } from '#shared/text/phrase.js';
import { perFile } from '#shared/text/source-file.js';
import { forgeOf } from './forge.js';
import { githubFormat } from './github.js';
import { gitlabFormat } from './gitlab.js';
import type { OwnersFile } from './line.js';
import { unreadCodeowners } from './unread-codeowners.js';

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
    const judge = (): Promise<FolderMatcher> => committedJudge(view, root, owners.judge());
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
