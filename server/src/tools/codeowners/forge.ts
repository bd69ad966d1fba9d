// Nothing in a CODEOWNERS file says whose it is, and the two readings differ in order, anchoring
// and depth.
import type { Repository } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import type { SourceFile } from '#shared/text/source-file.js';
import { github } from './github.js';
import { gitlab } from './gitlab.js';
import type { Forge } from './line.js';

const SECTION_HEADER = /^[ \t]*\^?\[[^\]\n]+\](?:\[\d+\])?(?:\s|$)/m;

export interface ForgeChoice {
  readonly forge: Forge;
  /** Says why, unless the file's location does. */
  readonly note?: Phrase;
}

function forgeOfRemotes({ config }: Repository): Forge | undefined {
  const urls = [
    config.get('remote.origin.url') ?? '',
    ...[...config].filter(([key]) => /^remote\..*\.url$/.test(key)).map(([, url]) => url),
  ];
  for (const url of urls) {
    const server = /^(?:[a-z+]+:\/\/)?(?:[^@/]*@)?([^:/]*)/i.exec(url)![1]!.toLowerCase();
    if (server.includes('gitlab')) return gitlab;
    if (server.includes('github')) return github;
  }
  return undefined;
}

export function forgeOf(
  file: SourceFile,
  repository: Repository,
  view: WorkspaceView,
): ForgeChoice {
  const folder = nameOf(parentOf(file.path));
  if (folder === '.github') return { forge: github };
  if (folder === '.gitlab') return { forge: gitlab };
  if (SECTION_HEADER.test(file.text))
    return {
      forge: gitlab,
      note: ['Globsight uses GitLab’s rules here, since the file has sections.'],
    };
  const hosted = forgeOfRemotes(repository);
  if (hosted)
    return {
      forge: hosted,
      note: [`Globsight uses ${hosted.name}’s rules here, since the repository’s remote is there.`],
    };

  const sign = ['.gitlab-ci.yml', '.gitlab', '.github'].find((name) =>
    view.kindOf(joinPath(repository.root, name)),
  );
  const [forge, other] = sign?.startsWith('.gitlab') ? [gitlab, github] : [github, gitlab];
  return {
    forge,
    note: sentence(
      `${forge.name}’s rules are assumed${sign ? `, since the repository has \`${sign}\`` : ''}. ${other.name}’s rules are different.`,
    ),
  };
}

export interface FileInUse {
  readonly file: SourceFile;
  readonly forge: Forge;
}

/** The one CODEOWNERS that counts. If each forge would find one, the remote says whose it is. */
export function fileInUse(repository: Repository, view: WorkspaceView): FileInUse | undefined {
  const forges = forgeOfRemotes(repository) === gitlab ? [gitlab, github] : [github, gitlab];
  for (const forge of forges)
    for (const place of forge.places) {
      const file = view.file(joinPath(repository.root, place));
      if (!file) continue;
      if (forgeOf(file, repository, view).forge === forge) return { file, forge };
      break;
    }
  return undefined;
}
