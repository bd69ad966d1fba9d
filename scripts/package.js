import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAndBuild } from './install.js';
import { projectRoot, run } from './run.js';

/** Packs what is built into one .vsix for all platforms, and returns its path. */
export function packageExtension(vsix = join(projectRoot, 'globsight.vsix')) {
  // The project has no public address, so the README's links stay relative, and vsce is told to
  // accept that.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  // It also warns of the number of chunks, which is on purpose, so its output is shown only if it
  // fails.
  run(process.execPath, ['node_modules/@vscode/vsce/vsce', 'package', ...flags, '--out', vsix], {
    stdio: 'pipe',
  });
  return vsix;
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  installAndBuild();
  console.log(packageExtension());
}
