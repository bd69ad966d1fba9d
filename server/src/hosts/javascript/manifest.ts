import { readJson } from '#server/readers/json.js';
import type { Value } from '#server/readers/value.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath } from '#shared/text/paths.js';

export function manifestIn(folder: string, view: WorkspaceView): Value | undefined {
  const file = view.file(joinPath(folder, 'package.json'));
  return file && readJson(file);
}
