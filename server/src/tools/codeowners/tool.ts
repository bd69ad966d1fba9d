import type { Candidate } from '#server/framework/context/candidate.js';
import type { Section } from '#server/framework/declaration.js';
import { textFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { inspection } from '#server/rules/rule.js';
import { committed } from '#server/selection/committed.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { unordered } from '#server/selection/selection.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import { getOrCreate, memoize } from '#shared/text/cache.js';
import { joinPath, nameOf, parentOf, relativePath } from '#shared/text/paths.js';
import { anyOf, phrase, type Phrase } from '#shared/text/phrase.js';
import { Job } from '#shared/text/work.js';
import { fileInUse, forgeOf, type ForgeChoice } from './forge.js';
import { github, githubFormat } from './github.js';
import { gitlabFormat } from './gitlab.js';
import { invalidOwner } from './invalid-owner.js';
import type { OwnersFile } from './line.js';
import { isTooLarge, ownedBy } from './line.js';
import { misreadSection } from './misread-section.js';
import { missingPattern } from './missing-pattern.js';
import { unownedFiles } from './unowned.js';
import { onCodeowners, unreadCodeowners } from './unread-codeowners.js';

interface OwnersContext extends Candidate, ForgeChoice {
  /** Whether the file stands where its forge looks for it. */
  readonly inPlace: boolean;
}

/**
 * The base is the top of the repository, or the folder that would be if the file stood in one of
 * the forge's places.
 */
function ownersContext({ file, folder, view }: Document): OwnersContext {
  const repository = repositoryOf(view, folder);
  const choice = forgeOf(file, repository, view);
  const { places } = choice.forge;
  if (places.includes(relativePath(repository.root, file.path)))
    return { ...choice, base: repository.root, inPlace: true };
  const base = places.includes(`${nameOf(folder)}/CODEOWNERS`) ? parentOf(folder) : folder;
  return { ...choice, base, inPlace: false };
}

const readings = memoize(() => new Map<string, Job<OwnersFile>>());

/** The same file gives the same entries, which so keep their automaton. */
function ownersFile({ file, base, context: { forge } }: Section<OwnersContext>): Job<OwnersFile> {
  return getOrCreate(
    readings(file),
    joinPath(base, forge.name),
    () => new Job(forge.read(file, base)),
  );
}

function notesOn({ forge, note, inPlace }: OwnersContext): Phrase[] {
  const astray = phrase`${forge.name} reads only ${anyOf(forge.places)} at the top of a repository. This file is shown as if it were there.`;
  return [...(note ? [note] : []), ...(inPlace ? [] : [astray])];
}

export const codeownersTool = defineTool({
  name: 'GitHub and GitLab code owners',
  decides: 'owners',
  sources: [textFile('CODEOWNERS')],
  dialects: { codeowners: githubFormat, 'gitlab-codeowners': gitlabFormat },
  rules: [unreadCodeowners, invalidOwner, missingPattern, misreadSection],
  context: ownersContext,
  ...PLAIN,
  lists: {
    lines: {
      lines: true,
      title: 'CODEOWNERS',
      format: ({ context }) => (context.forge === github ? githubFormat : gitlabFormat),
      entries: async (section) => (await section.view.run(ownersFile(section).wait())).entries,
      // Out of place, the file is most likely the input of some other tool, with rules of its own.
      select: (_own, list) =>
        committed(unordered(ownersFile(list).now().owned, !list.context.inPlace)),
      label: 'Code owners',
      unmatched: ownedBy([]).state,
      facts: ({ file, folder, context, view }) => ({
        unread:
          fileInUse(repositoryOf(view, folder), view)?.file.path !== file.path ||
          isTooLarge(file, context.forge),
        about: context.inPlace ? 'existing' : 'any',
        notes: notesOn(context),
        lineByLine: context.forge === github,
      }),
    },
  },
  inspections(section) {
    const { file, base: root, view } = section;
    const { forge, inPlace } = section.context;
    const { inspections } = ownersFile(section).now();
    return inPlace ? [inspection(onCodeowners, { file, forge, root, view }), ...inspections] : [];
  },
  listing: { outcome: unownedFiles },
  example: { CODEOWNERS: '* @a\n/src/ @b\n', '.gitlab/CODEOWNERS': '[A] @a\n*.ts\n!a.ts\n' },
  manual: {
    checkedAgainst:
      'GitHub: documentation only. GitLab: Ruby 3.1, 600 lists, and its source for repeated patterns; documentation only for sections',
    differences:
      "Outside `.github/` and `.gitlab/`, the forge is told by sections, the remote's host, or a `.gitlab-ci.yml`, and the hover says which. Owners are not looked up. Where GitHub documents nothing (`?`, hidden files, a byte-order mark), git is followed.",
  },
});
