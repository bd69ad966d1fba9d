// Opens examples/ in VS Code with the extension loaded.
import { join } from 'node:path';
import { startBrowserVsCode } from './browser-vscode.js';
import { installAndBuild } from './install.js';
import { packageExtension } from './package.js';
import { findProgram, projectRoot, run } from './run.js';

const examples = join(projectRoot, 'examples');
installAndBuild();

if (findProgram('code')) {
  run('code', [
    '--new-window',
    `--extensionDevelopmentPath=${projectRoot}`,
    examples,
    join(examples, '.gitignore'),
  ]);
} else {
  const { address, password } = await startBrowserVsCode({ vsix: packageExtension() });
  const payload = JSON.stringify([
    ['openFile', `vscode-remote://${new URL(address).host}${join(examples, '.gitignore')}`],
  ]);
  console.log(
    `\nVS Code is running. Open this address, and stop it with Ctrl+C.\n\n  ${address}/?${new URLSearchParams({ folder: examples, payload })}\n\nPassword: ${password}`,
  );
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
}
