import { sentence, type Phrase } from '../../../../../shared/src/explain/phrase.js';
import { joinPath, parentOf } from '../../../../../shared/src/paths.js';
import { findingsOf } from '../../../../../shared/src/rules/rule.js';
import type { WorkspaceView } from '../../../workspace/view.js';
import type { Host } from '../../host.js';
import { judgeBelow } from '../../list-judge.js';
import { blankManifest, manifestAbove, manifestIn, type Manifest } from '../manifest.js';
import { asIgnoring } from '../packing.js';
import { entryPointLeftOut } from '../rules/entry-point-left-out.js';
import { npmignoreWithFiles } from '../rules/npmignore-with-files.js';
import { reopenedFolder } from '../rules/reopened-folder.js';
import { filesAsGlobs, filesAsRules, npmignoreEntries, npmignoreFormat } from './formats.js';
import { NpmPackage } from './package.js';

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
