// The files that package.json tells its users to load.
import { exportTargets, type Manifest } from '#server/readers/package-json.js';
import { fieldsOf, get, stringsOf, type StringValue, type Value } from '#server/readers/value.js';
import { namedFiles, usualFiles } from '#server/selection/needed-files.js';
import type { FileEdit, NeededFile } from '#server/selection/pattern-list.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { isWithin, namesBetween } from '#shared/text/paths.js';
import { binsOf } from './built-in.js';

/** Other conditions, such as `source`, often name files that are not meant to ship. */
const USUAL_CONDITIONS = ['default', 'import', 'require', 'node', 'browser', 'types'];

function exported(value: Value | undefined): StringValue[] {
  return exportTargets(value, (key) => key.startsWith('.') || USUAL_CONDITIONS.includes(key));
}

export function entryPointsOf(manifest: Manifest, view: WorkspaceView): NeededFile[] {
  const { json, file, isPublished } = manifest;
  const fields = {
    main: stringsOf(get(json, 'main')),
    exports: exported(get(json, 'exports')),
    bin: binsOf(manifest),
    module: stringsOf(get(json, 'module')),
    types: stringsOf(get(json, 'types') ?? get(json, 'typings')),
  };
  // pnpm and Yarn put the fields of `publishConfig` in place of these.
  const kept = Object.entries(fields).filter(
    ([field]) => isPublished && !get(json, 'publishConfig', field),
  );
  // A source file stands there for the workspace, until a release script puts its output in place.
  const isSource = ({ path }: NeededFile): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(path);
  const named = kept.flatMap(([field, values]) => namedFiles(file, field, values, view));
  return named.filter((point) => !isSource(point));
}

/** The same with the `index.js` that Node falls back on, which may also be there for other uses. */
export function loadedFilesOf(manifest: Manifest, view: WorkspaceView): NeededFile[] {
  const { json, folder, isPublished } = manifest;
  const names = isPublished && !get(json, 'main') && !get(json, 'exports') ? ['index.js'] : [];
  const fallback = usualFiles(folder, names, 'Node loads it', view);
  return [
    ...entryPointsOf(manifest, view),
    ...fallback.map((one) => ({ ...one, isOptional: true })),
  ];
}

/** The same for a .gitignore that npm falls back on, where an exception would change git's view. */
export function entryPointsUnderGit(
  manifest: Manifest,
  folder: string,
  view: WorkspaceView,
): NeededFile[] {
  const points = entryPointsOf(manifest, view);
  const atTop = folder === manifest.folder;
  const note = atTop
    ? 'With no `.npmignore` and no `files`, npm falls back on this file.'
    : 'npm reads a `.gitignore` in a subfolder even beside `files`. Move the line to the top one, or put an empty `.npmignore` in this folder.';
  const fix = atTop ? addFiles(manifest, points) : undefined;
  return points
    .filter(({ path }) => isWithin(folder, path))
    .map((point) => ({ ...point, note, fixes: fix ? [fix] : [] }));
}

function addFiles(
  { file, json, folder }: Manifest,
  points: readonly NeededFile[],
): FileEdit | undefined {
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
  };
}
