import { blankManifest, manifestIn } from '#server/readers/package-json.js';
import { findingsOf } from '#server/rules/rule.js';
import { asIgnoring } from '#server/selection/packing.js';
import type { Host } from '#server/selection/pattern-list.js';
import { parentOf } from '#shared/text/paths.js';
import { sentence } from '#shared/text/phrase.js';
import { Extension } from './extension.js';
import { vscodeignoreEntries, vscodeignoreFormat } from './formats.js';
import { vsceInverted } from './vsce-inverted.js';
import { vscodeignoreWithFiles } from './vscodeignore-with-files.js';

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
