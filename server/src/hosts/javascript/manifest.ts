import { joinPath } from '../../../../shared/src/paths.js';
import type { WorkspaceView } from '../../workspace/view.js';
import { readJson } from '../readers/json.js';
import type { Value } from '../readers/value.js';

export function manifestIn(folder: string, view: WorkspaceView): Value | undefined {
  const file = view.file(joinPath(folder, 'package.json'));
  return file && readJson(file);
}
