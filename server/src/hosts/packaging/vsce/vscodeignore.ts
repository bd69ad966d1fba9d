import { sentence } from '../../../../../shared/src/explain/phrase.js';
import { parentOf } from '../../../../../shared/src/paths.js';
import { findingsOf } from '../../../../../shared/src/rules/rule.js';
import type { Host } from '../../host.js';
import { blankManifest, manifestIn } from '../manifest.js';
import { asIgnoring } from '../packing.js';
import { vsceInverted } from '../rules/vsce-inverted.js';
import { vscodeignoreWithFiles } from '../rules/vscodeignore-with-files.js';
import { Extension } from './extension.js';
import { vscodeignoreEntries, vscodeignoreFormat } from './formats.js';

const NO_MANIFEST = sentence('vsce reads only the `.vscodeignore` beside an extension’s package.json, and there is none in this folder.');

export const host: Host = {
  formats: { vscodeignore: vscodeignoreFormat },

  read(file, view) {
    const root = parentOf(file.path);
    const manifest = manifestIn(root, view);
    const extension = new Extension(manifest ?? blankManifest(root), view, file);
    const entries = vscodeignoreEntries(file);
    const subject = { kind: 'tree', root, judge: () => asIgnoring(extension.judge()) } as const;
    return {
      lists: [
        {
          title: '.vscodeignore',
          entries,
          subject,
          outcome: extension.outcome(),
          ownOrder: entries.some((entry) => entry.inverted),
          notes: manifest ? extension.notes() : [NO_MANIFEST],
        },
      ],
      findings: [...findingsOf([vscodeignoreWithFiles], extension), ...entries.flatMap((entry) => findingsOf([vsceInverted], entry))],
    };
  },

  outcome(folder, view) {
    const manifest = manifestIn(folder, view);
    return manifest ? new Extension(manifest, view).outcome() : 'there is no package.json in that folder.';
  },
};
