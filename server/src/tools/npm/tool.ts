import { unread } from '#server/formats/entries.js';
import type { ListDeclaration, Section } from '#server/framework/declaration.js';
import { configFile, textFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { trimmedLines } from '#server/readers/lines.js';
import { manifestIn, type Manifest } from '#server/readers/package-json.js';
import { get } from '#server/readers/value.js';
import { inspection } from '#server/rules/rule.js';
import { inverse } from '#server/selection/filters.js';
import { filesEntries, vsceReadsFiles } from '#server/selection/packing.js';
import { PLAIN, type UnwantedFiles } from '#server/selection/pattern-list.js';
import { hasExceptions } from '#server/selection/selection.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { joinPath, relativePath } from '#shared/text/paths.js';
import { code, joined, phrase, sentence, type Phrase } from '#shared/text/phrase.js';
import { isNpmignore, npmContext, type NpmContext } from './context.js';
import { loadedFilesOf } from './entry-points.js';
import {
  filesAsGlobs,
  filesAsRules,
  filesFormat,
  ignoreFormat,
  npmignoreFormat,
} from './formats.js';
import { npmignoreWithFiles } from './npmignore-with-files.js';
import { foldsCaseHere } from './package-layers.js';
import { NpmPackage } from './package.js';
import { onNpmIgnoreFile, reopenedFolder } from './reopened-folder.js';

const NO_EFFECT = 'Has no effect on this package, because package.json has `files`.';

function notesOn(folder: string, manifest: Manifest, view: WorkspaceView): Phrase[] {
  const atTop = manifest.folder === folder;
  const notes =
    atTop && manifest.workspaces.length > 0
      ? ['npm also applies this file inside each workspace that it packs, as if it stood there.']
      : [];
  if (atTop && manifest.hasFiles)
    notes.unshift('npm does not read this file for this package, since package.json has `files`.');
  else if (view.kindOf(joinPath(folder, '.gitignore')))
    notes.unshift(
      'npm reads this file instead of the `.gitignore` beside it, so what only git ignores is packed.',
    );
  return notes.map(sentence);
}

function filesNotes({ version, inherited, manifest }: NpmPackage): Phrase[] {
  const above = inherited.map(({ path }) => [code(relativePath(manifest.folder, path))]);
  return [
    sentence(
      `Globsight uses npm ${version >= 12 ? '12' : '11'}’s rules here. The version comes from the project (for example \`packageManager\`), or else from the \`globsight.npmVersion\` setting.`,
    ),
    ...(above.length > 0
      ? [phrase`This is a workspace, so npm applies ${joined(above, ', ', ' and ')} first.`]
      : []),
  ];
}

/** npm leaves out the `node_modules` at the top, but not one further down, such as a website's. */
function unwantedIn({ json }: Manifest): UnwantedFiles | undefined {
  const bundles = get(json, 'bundleDependencies') ?? get(json, 'bundledDependencies');
  return bundles ? undefined : { kinds: ['dependencies'] };
}

const npmignore: ListDeclaration<string, NpmContext> = {
  lines: trimmedLines,
  when: isNpmignore,
  title: '.npmignore',
  format: ({ context }) => ignoreFormat(context.npm.version),
  adjust: (entries, { folder, context: { npm } }) =>
    npm.manifest.folder === folder && npm.manifest.hasFiles
      ? entries.map((entry) => unread(entry, NO_EFFECT))
      : entries,
  // An exception covers nothing, and opens every folder on its way.
  select: (_own, { entries, context }) =>
    inverse(context.npm.packed(hasExceptions(entries) ? [] : [entries])),
  facts: ({ folder, view, context: { npm } }) => ({
    outcome: npm.outcome(),
    notes: notesOn(folder, npm.manifest, view),
    needs: () => loadedFilesOf(npm.manifest, view),
    unwanted: unwantedIn(npm.manifest),
  }),
};

function formatOfFiles({ file, view, context }: Section<NpmContext>): ListFormat {
  return filesFormat(context.npm.version, view.foldsCaseAt(file.path));
}

const files: ListDeclaration<string, NpmContext> = {
  when: ({ view, context: { npm } }) =>
    npm.manifest.hasFiles && !vsceReadsFiles(npm.manifest, view),
  format: formatOfFiles,
  entries: (section) => filesEntries(section.context.npm.manifest, formatOfFiles(section)),
  // Up to npm 11, a plain file outranks every pattern, wherever it stands.
  select: (_own, { entries, context: { npm } }) =>
    npm.packed(npm.version < 12 && hasExceptions(entries) ? [] : [entries]),
  everything: '*',
  facts: ({ folder, view, context: { npm } }) => ({
    outcome: npm.outcome(),
    // An installed copy holds what was packed, not the folder that the list was written for.
    about: folder.includes('/node_modules/') ? 'any' : 'existing',
    notes: filesNotes(npm),
    foldsCaseHere: (entry) => foldsCaseHere(entry, npm.manifest, npm.version, view),
    needs: () => loadedFilesOf(npm.manifest, view),
    unwanted: unwantedIn(npm.manifest),
  }),
};

export const npmTool = defineTool({
  name: 'npm',
  sources: [
    textFile(['.npmignore', '.gitignore']),
    configFile('package.json', '', { readsLoneCr: true }),
  ],
  dialects: { npmignore: npmignoreFormat, 'npm-files': filesAsRules, 'npm12-files': filesAsGlobs },
  rules: [npmignoreWithFiles, reopenedFolder],
  context: npmContext,
  ...PLAIN,
  seesGit: true,
  lists: { npmignore, files },
  // Also for a .gitignore, whose lines are git's. npm adds only what it packs.
  unlisted: ({ context: { npm, source, entryPoints } }) => ({
    outcome: npm.outcome(npm.isPrivate || npm.manifest.isPublished ? undefined : 'local'),
    assumption: source,
    needs: entryPoints && (() => entryPoints),
  }),
  inspections: (section) => {
    const { entriesOf, context, view } = section;
    const subject = { entries: entriesOf.npmignore, npm: context.npm, view };
    return isNpmignore(section) ? [inspection(onNpmIgnoreFile, subject)] : [];
  },
  listing: {
    outcome(folder, view) {
      const manifest = manifestIn(folder, view);
      return manifest
        ? new NpmPackage(manifest, view).outcome()
        : 'there is no package.json in that folder.';
    },
  },
  example: {
    '.npmignore': '*.log\n!keep.log\n/out/\n',
    'package.json': '{ "name": "a", "version": "1.0.0", "files": ["src", "!src/b.ts"] }',
  },
  manual: {
    fields: '`files`',
    checkedAgainst:
      'npm-packlist 10 (npm 11) and 11 (npm 12), each with 2,000 ignore files and 1,000 `files`',
    differences:
      "npm 12 also packs names that differ from a found one in case or by a wildcard, and those are not shown. npm 11 packs a slashless `files` entry inside other packed folders too: the listing has those, the entry's count does not. Dependencies hoisted above the package are missed. A private package is shown as `npm pack` would pack it, and has no line in `why`.",
  },
});
