// npm's `prepare` step. For a global install from a git URL, npm runs it in a clone that has no
// dependencies.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { install } from './install.js';
import { projectRoot } from './run.js';

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `-g` that links
 * the clone into the global folder, and the package is then unpacked through the link and deleted
 * with the clone. This puts the empty folder back.
 */
function undoGlobalLink({ _PACOTE_NO_PREPARE_: preparingClone, npm_config_global_prefix: prefix }) {
  if (!preparingClone || !prefix) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'globsight');
  if (
    !existsSync(link) ||
    !lstatSync(link).isSymbolicLink() ||
    realpathSync(link) !== realpathSync(projectRoot)
  )
    return;
  unlinkSync(link);
  mkdirSync(link);
}

if (!existsSync(join(projectRoot, 'node_modules', 'esbuild'))) install();
await import('./build.js');
undoGlobalLink(process.env);
