import { blankManifest, manifestAbove, manifestIn, type Manifest } from '#server/readers/package-json.js';
import { findingsOf } from '#server/rules/rule.js';
import { judgeBelow } from '#server/selection/list.js';
import { asIgnoring } from '#server/selection/packing.js';
import type { Host } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath, parentOf } from '#shared/text/paths.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { entryPointLeftOut } from './entry-point-left-out.js';
import { filesAsGlobs, filesAsRules, npmignoreEntries, npmignoreFormat } from './formats.js';
import { npmignoreWithFiles } from './npmignore-with-files.js';
import { NpmPackage } from './package.js';
import { reopenedFolder } from './reopened-folder.js';

function notesOn(folder: string, manifest: Manifest, view: WorkspaceView): Phrase[] {
  const atTop = manifest.folder === folder;
  const notes =
    atTop && manifest.workspaces.length > 0
      ? ['npm also applies this file inside each workspace that it packs, as if it stood there.']
      : [];
  if (atTop && manifest.hasFiles) notes.unshift('npm does not read this file for this package, since package.json has `files`.');
  else if (view.kindOf(joinPath(folder, '.gitignore')))
    notes.unshift('npm reads this file instead of the `.gitignore` beside it, so what only git ignores is packed.');
  return notes.map(sentence);
}

export const host: Host = {
  formats: { npmignore: npmignoreFormat, 'npm-files': filesAsRules, 'npm12-files': filesAsGlobs },

  read(file, view) {
    const root = parentOf(file.path);
    const manifest = manifestAbove(file.path, view) ?? blankManifest(root);
    const npm = new NpmPackage(manifest, view);
    const entries = npmignoreEntries(file, npm.version);
    const subject = { kind: 'tree', root, judge: () => asIgnoring(judgeBelow(npm.judge(), view, manifest.folder, root)) } as const;
    // An exception covers nothing, and opens every folder on its way.
    const ownOrder = entries.some((entry) => entry.negated);
    return {
      lists: [
        {
          title: '.npmignore',
          entries,
          subject,
          outcome: npm.outcome(),
          assumption: npm.assumption,
          ownOrder,
          notes: notesOn(root, manifest, view),
        },
      ],
      findings: findingsOf([npmignoreWithFiles, entryPointLeftOut, reopenedFolder], { file, npm, view }),
    };
  },

  outcome(folder, view) {
    const manifest = manifestIn(folder, view);
    return manifest ? new NpmPackage(manifest, view).outcome() : 'there is no package.json in that folder.';
  },
};
