import { CascadeVerdict, type Settings } from '#server/selection/cascade.js';
import { isTrue } from '#server/workspace/git/config.js';
import { repositoryOf } from '#server/workspace/git/repository.js';
import type { WorkspaceView } from '#server/workspace/view.js';
import { joinPath, nameOf, parentOf } from '#shared/text/paths.js';
import { SourceFile } from '#shared/text/source-file.js';
import { readAttributes } from '../gitattributes/tool.js';

/** Whether git writes this file to the work tree with CRLF where the repository has LF. */
export async function checksOutCrlf(path: string, view: WorkspaceView): Promise<boolean> {
  const { folders, config } = repositoryOf(view, parentOf(path));
  if (!folders) return false;
  const attributes = await attributesOf(path, view);
  const [text, eol] = ['text', 'eol'].map((name) => attributes?.get(name)?.value);
  if (text === 'unset') return false;
  if (eol === 'crlf' || eol === 'lf') return eol === 'crlf';
  const autocrlf = config.get('core.autocrlf');
  if (isTrue(autocrlf) || autocrlf === 'input') return isTrue(autocrlf);
  const configured = config.get('core.eol');
  return (
    (text === 'set' || text === 'auto') &&
    (configured === 'crlf' || (configured !== 'lf' && process.platform === 'win32'))
  );
}

/**
 * The selection of a folder's `.gitattributes` takes in all the others, whether or not that file
 * exists.
 */
async function attributesOf(path: string, view: WorkspaceView): Promise<Settings | undefined> {
  const own = joinPath(parentOf(path), '.gitattributes');
  const { attributes } = await readAttributes(view.file(own) ?? new SourceFile(own, ''), view);
  const verdict = (await attributes.start({ root: parentOf(path), view })).file(
    nameOf(path),
    'file',
  );
  return verdict instanceof CascadeVerdict ? verdict.settings : undefined;
}
