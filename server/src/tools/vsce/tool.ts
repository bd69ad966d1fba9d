import type { Candidate } from '#server/framework/context/candidate.js';
import type { Facts, Section } from '#server/framework/declaration.js';
import { configFile, textFile } from '#server/framework/source.js';
import { defineTool, type Document } from '#server/framework/tool.js';
import { blankManifest, manifestIn, manifestOf } from '#server/readers/package-json.js';
import { inspection } from '#server/rules/rule.js';
import { inverse } from '#server/selection/filters.js';
import { filesEntries, vsceReadsFiles } from '#server/selection/packing.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { sentence, type Phrase } from '#shared/text/phrase.js';
import { Extension } from './extension.js';
import { vsceFilesFormat, vscodeignoreFormat, vscodeignoreLines } from './formats.js';
import { vsceInverted } from './vsce-inverted.js';
import { onExtension, vscodeignoreWithFiles } from './vscodeignore-with-files.js';

const NO_MANIFEST = sentence(
  'vsce does not read this file, because there is no package.json next to it.',
);

const AS_VSCE = sentence(
  'Globsight uses vsce’s rules here, since this is a VS Code extension with no `.vscodeignore`.',
);

interface ExtensionContext extends Candidate {
  readonly extension: Extension;
  readonly notes: readonly Phrase[];
}

function extensionContext({ file, folder: base, config, view }: Document): ExtensionContext | [] {
  const manifest = config ? manifestOf(file) : manifestIn(base, view);
  if (config && !manifest?.isExtension) return [];
  const extension = new Extension(manifest ?? blankManifest(base), view, config ? undefined : file);
  return { base, extension, notes: manifest ? extension.notes() : [NO_MANIFEST] };
}

function facts({ context: { extension, notes } }: Section<ExtensionContext>): Facts {
  return { outcome: extension.outcome(), needs: () => extension.entryPoints(), notes };
}

export const vsceTool = defineTool({
  name: 'vsce',
  sources: [textFile('.vscodeignore', { readsLoneCr: true }), configFile('package.json')],
  dialects: { vscodeignore: vscodeignoreFormat },
  rules: [vscodeignoreWithFiles, vsceInverted],
  context: extensionContext,
  ...PLAIN,
  seesGit: true,
  lists: {
    vscodeignore: {
      lines: vscodeignoreLines,
      title: '.vscodeignore',
      format: vscodeignoreFormat,
      select: (_own, { entries, context }) => inverse(context.extension.packed(entries)),
      facts,
    },
    files: {
      when: ({ context, view }) => vsceReadsFiles(context.extension.manifest, view),
      format: vsceFilesFormat,
      entries: ({ context }) => filesEntries(context.extension.manifest, vsceFilesFormat),
      select: (_own, { entries, context }) => context.extension.packed(entries),
      about: 'existing',
      notes: [AS_VSCE],
      facts,
    },
  },
  unlisted: ({ context }) => ({ outcome: context.extension.outcome() }),
  inspections: ({ config, context }) =>
    config ? [] : [inspection(onExtension, context.extension)],
  listing: {
    outcome(folder, view) {
      const manifest = manifestIn(folder, view);
      return manifest
        ? new Extension(manifest, view).outcome()
        : 'there is no package.json in that folder.';
    },
  },
  example: {
    '.vscodeignore': '**/*.map\n!keep.map\nsrc/\n',
    'extension/package.json': '{ "engines": { "vscode": "^1.100.0" }, "files": ["out"] }',
  },
  manual: {
    fields: '`files`',
    checkedAgainst: 'vsce 3.9, 1,000 ignore files and 1,000 `files`',
    differences:
      "Command-line flags cannot be known. Dependencies are found as Node resolves them, within the extension's folder. Names are those on disk, before vsce renames the readme and the licence.",
  },
});
