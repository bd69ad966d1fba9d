// Runs the suite in test/editor/suite inside a real VS Code, against the packaged .vsix.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliArgsFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { projectRoot, run } from '../../scripts/run.js';
import { needsProgram } from '../support/programs.js';
import { makeTree } from '../support/tree.js';
import { exampleProject, launch, packagedExtension } from './browser.js';

function testPaths() {
  const extensionTestsPath = join(makeTree(), 'suite.cjs');
  const define = { PROJECT_ROOT: JSON.stringify(projectRoot) };
  buildSync({
    entryPoints: [join(projectRoot, 'test/editor/suite/index.ts')],
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    define,
  });
  return {
    extensionTestsPath,
    extensionDevelopmentPath: join(projectRoot, 'test/editor/empty-extension'),
  };
}

/** The desktop build is downloaded and opens a window, so it runs only on request. */
const onDesktop = process.env.EDITOR_TESTS === 'desktop';

describe(`inside VS Code (${onDesktop ? 'desktop' : 'npm build'})`, function () {
  this.timeout(900_000);
  if (!onDesktop) needsProgram('chromium');
  it('passes the extension suite', onDesktop ? inDesktop : inBrowser);
});

async function inDesktop() {
  const vscodeExecutablePath = await downloadAndUnzipVSCode();
  const profile = [`--extensions-dir=${makeTree()}`, `--user-data-dir=${makeTree()}`];
  const [cli, ...args] = resolveCliArgsFromVSCodeExecutablePath(vscodeExecutablePath, {
    reuseMachineInstall: true,
  });
  run(cli, [...args, ...profile, '--install-extension', packagedExtension()]);
  assert.equal(
    await runTests({
      vscodeExecutablePath,
      ...testPaths(),
      launchArgs: [exampleProject(), ...profile, '--disable-workspace-trust'],
    }),
    0,
  );
}

async function inBrowser() {
  const { page, open, close } = await launch();
  try {
    const log: string[] = [];
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.exposeFunction('codeAutomationLog', (_level, args) => log.push(args.join(' ')));
    let exit;
    const status = new Promise((resolve) => (exit = resolve));
    await page.exposeFunction('codeAutomationExit', exit);
    await open(exampleProject(), testPaths());
    const code = await status;
    // VS Code reports 0 even when the extension host dies, so the suite's own last line is demanded
    // too.
    const last = /Inside VS Code: [1-9]\d* passed, 0 failed/.exec(log.join('\n'))?.[0];
    assert.ok(code === 0 && last, log.join('\n'));
    console.log(`      ${last}`);
  } finally {
    await close();
  }
}
