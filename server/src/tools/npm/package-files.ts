// `files` in package.json. vsce reads it for an extension that has no .vscodeignore, and npm for anything else.
import { manifestOf } from '#server/readers/package-json.js';
import { findingsOf } from '#server/rules/rule.js';
import { outcomeList } from '#server/selection/packing.js';
import type { Host, PatternList } from '#server/selection/pattern-list.js';
import { relativePath } from '#shared/text/paths.js';
import { code, joined, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import { Extension } from '../vsce/extension.js';
import { vsceFilesFormat } from '../vsce/formats.js';
import { vsceInverted } from '../vsce/vsce-inverted.js';
import { filesFormat } from './formats.js';
import { NpmPackage } from './package.js';

function npmNotes({ version, inherited, manifest }: NpmPackage): Phrase[] {
  const above = inherited.map(({ path }) => [code(relativePath(manifest.folder, path))]);
  return [
    sentence(
      `Read as npm ${version >= 12 ? '12' : '11'} does. \`packageManager\` or the setting \`globsight.npmVersion\` chooses the version.`,
    ),
    ...(above.length > 0 ? [phrase`This is a workspace, so npm applies ${joined(above, ', ', ' and ')} first.`] : []),
  ];
}

function npmList(npm: NpmPackage): PatternList {
  const { manifest, version, assumption } = npm;
  const entries = manifest.filesEntries(filesFormat(version));
  // Up to npm 11, a plain file outranks every pattern, wherever it stands.
  const ownOrder = version < 12 && entries.some((entry) => entry.negated);
  // An installed copy holds what was packed, not the folder that the list was written for.
  const speculative = manifest.folder.includes('/node_modules/');
  return { ...outcomeList(npm.outcome()), title: 'files', entries, ownOrder, speculative, assumption, notes: npmNotes(npm) };
}

export const host: Host = {
  read(file, view) {
    const manifest = manifestOf(file);
    const npm = new NpmPackage(manifest, view);
    const extension = manifest.isExtension ? new Extension(manifest, view) : undefined;
    const npmOutcome = { ...outcomeList(npm.outcome(manifest.isPublished)), assumption: npm.assumption };
    if (!extension || extension.ignoreFile || !manifest.hasFiles)
      return { lists: [...(extension ? [outcomeList(extension.outcome())] : []), manifest.hasFiles ? npmList(npm) : npmOutcome] };
    const entries = manifest.filesEntries(vsceFilesFormat);
    const notes = [sentence('Read as vsce does, since this is a VS Code extension with no `.vscodeignore`.'), ...extension.notes()];
    return {
      lists: [
        { ...outcomeList(extension.outcome()), title: 'files', entries, notes, ownOrder: entries.some((entry) => entry.inverted) },
        npmOutcome,
      ],
      findings: entries.flatMap((entry) => findingsOf([vsceInverted], entry)),
    };
  },
};
