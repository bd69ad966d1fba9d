import type { Manifest } from '#server/readers/package-json.js';
import {
  fieldsOf,
  get,
  itemsOf,
  stringsOf,
  type StringValue,
  type Value,
} from '#server/readers/value.js';
import type { Fix, Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';
import { isWithin, nameOf, namesBetween, relativePath, resolvePath } from '#shared/text/paths.js';
import { quote } from '#shared/text/phrase.js';
import { binsOf } from './built-in.js';
import { onNpmIgnoreFile, type NpmIgnoreFile } from './ignore-file.js';

/** Other conditions, such as `source`, often name files that are not meant to ship. */
const USUAL_CONDITIONS = ['default', 'import', 'require', 'node', 'browser', 'types'];

interface EntryPoint {
  readonly field: string;
  readonly value: StringValue;
  readonly path: string;
}

function exported(value: Value | undefined): StringValue[] {
  if (value?.kind === 'string') return [value];
  const usual = fieldsOf(value).filter(
    ({ key }) => key.text.startsWith('.') || USUAL_CONDITIONS.includes(key.text),
  );
  return [...itemsOf(value), ...usual.map((field) => field.value)].flatMap(exported);
}

function entryPointsOf(manifest: Manifest): EntryPoint[] {
  const { json, folder } = manifest;
  const fields = {
    main: stringsOf(get(json, 'main')),
    exports: exported(get(json, 'exports')),
    bin: binsOf(manifest),
  };
  // pnpm and Yarn put the fields of `publishConfig` in place of these.
  const kept = Object.entries(fields).filter(([field]) => !get(json, 'publishConfig', field));
  return kept
    .flatMap(([field, values]) =>
      values.map((value) => ({ field, value, path: resolvePath(folder, value.text) })),
    )
    .filter(({ path }) => isWithin(folder, path));
}

function addFiles(
  { file, json, folder }: Manifest,
  points: readonly EntryPoint[],
): Fix | undefined {
  const last = fieldsOf(json).at(-1);
  if (!last || last.value.span.end < last.key.span.end || get(json, 'files')) return undefined;
  const names = [
    ...new Set(points.map(({ path }) => JSON.stringify(namesBetween(folder, path)[0]))),
  ].join(', ');
  const { line, character } = file.positionAt(last.key.span.start);
  const lead = file.lineText(line).slice(0, character);
  const { end } = last.value.span;
  const newText = `,${lead.trim() === '' ? file.lineEnd + lead : ' '}"files": [${names}]`;
  return {
    title: `Add "files": [${names}] to package.json`,
    file,
    edits: [{ start: end, end, newText }],
    safe: false,
  };
}

export const entryPointLeftOut: Rule<NpmIgnoreFile> = {
  code: 'entry-point-left-out',
  severity: 'warning',
  on: onNpmIgnoreFile,
  description:
    'A file that package.json names in `main`, `exports` or `bin` exists, but npm leaves it out of the package. With no `.npmignore` and no `files`, npm falls back on `.gitignore`, which usually lists the build output.',
  example: {
    '.gitignore': 'out/\n',
    'package.json': '{ "name": "sample", "version": "1.0.0", "exports": "./out/index.js" }\n',
    'out/index.js': '',
  },
  *check({ file, npm, view }) {
    const { manifest } = npm;
    const points = manifest.isPublished
      ? entryPointsOf(manifest).filter(({ path }) => view.kindOf(path) === 'file')
      : [];
    const reported = new Set<Entry>();
    for (const { field, value, path } of points) {
      const { selected, decider } = npm.verdictOn(path) ?? {};
      if (selected || decider?.source.file.path !== file.path || reported.has(decider)) continue;
      reported.add(decider);
      const fallback = nameOf(file.path) === '.gitignore';
      const lead = fallback
        ? 'With no `.npmignore` and no `files`, npm falls back on this file and'
        : 'npm';
      yield {
        span: decider.span,
        message: `${lead} leaves ${quote(relativePath(manifest.folder, path))} out of the package, though package.json names it in \`${field}\`.`,
        fixes: [fallback ? addFiles(manifest, points) : undefined],
        related: {
          file: manifest.file,
          span: value.span,
          message: 'The entry point is named here.',
        },
      };
    }
  },
};
