import { get } from '#server/readers/value.js';
import type { Fix, Rule } from '#server/rules/rule.js';
import { filesEntries } from '#server/selection/packing.js';
import type { Entry } from '#shared/syntax/entry.js';
import { parentOf } from '#shared/text/paths.js';
import { filesFormat } from './formats.js';
import { onNpmIgnoreFile, type NpmIgnoreFile } from './ignore-file.js';
import type { NpmPackage } from './package.js';

/**
 * The same exclusion in `files`, for any version of npm. A folder needs its contents named there.
 */
function asExclusions({ pattern, floating, foldersOnly }: Entry): string[] {
  const text = `!${floating ? '**/' : ''}${pattern.text.slice(pattern.start, pattern.end)}`;
  if (foldersOnly) return [`${text}/**`];
  return /\*\*$|\*[^/*]*\.\w+$/.test(text) ? [text] : [text, `${text}/**`];
}

function moveToFiles(
  entries: readonly Entry[],
  { manifest, version }: NpmPackage,
): Fix | undefined {
  const listed = filesEntries(manifest, filesFormat(version)).map(({ source }) => source);
  const added = entries
    .flatMap(asExclusions)
    .filter((text) => !listed.some((source) => source.text === text));
  const last = listed.at(-1);
  const edit =
    added.length > 0 && !entries.some((entry) => entry.negated)
      ? last?.split?.([last.text, ...added])
      : undefined;
  return (
    edit && {
      title: 'Add these rules to "files" in package.json',
      file: manifest.file,
      edits: [edit],
      safe: false,
    }
  );
}

export const npmignoreWithFiles: Rule<NpmIgnoreFile> = {
  code: 'npmignore-with-files',
  severity: 'warning',
  on: onNpmIgnoreFile,
  description:
    'When package.json has `files`, npm does not read the `.npmignore` beside it. Exclusions go into `files`, each with a `!`, or into an `.npmignore` in a subfolder.',
  example: {
    '.npmignore': 'out/**/*.spec.js\n',
    'package.json': '{ "name": "sample", "version": "1.0.0", "files": ["out"] }\n',
  },
  *check({ file, entries, npm }) {
    const { manifest } = npm;

    // The workspaces below still inherit the file.
    if (
      !entries[0] ||
      !manifest.hasFiles ||
      manifest.folder !== parentOf(file.path) ||
      manifest.workspaces.length > 0
    )
      return;
    yield {
      span: entries[0].span,
      message:
        'npm does not read this file, because package.json has `files`. Its rules leave nothing out of the package.',
      fixes: [moveToFiles(entries, npm)],
      related: {
        file: manifest.file,
        span: get(manifest.json, 'files')!.span,
        message: 'This list decides what is packed.',
      },
    };
  },
};
