import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import { reasonsFor } from '#server/features/why.js';
import { countsIn, findingsIn, hoverOn, viewOf } from '#test/support/engine.js';
import { assertQuiet, assertWarns, manifestWith, workspaceOf } from '#test/support/evidence.js';

const SPECS = ['spec/top.js', 'spec/a/mid.js', 'spec/a/b/deep.js'];
const scripts = (...lines) => manifestWith({ scripts: { ...lines } });
const countsOf = (files, beside = SPECS) =>
  countsIn(workspaceOf({ files, beside }), 'package.json');

describe('npm scripts', () => {
  it('are read as sh does, in the folder that a cd leads to', async () =>
    assert.deepEqual(await countsOf(scripts('ls spec/**/*.js', 'cd spec && rm *.js')), {
      'spec/**/*.js': '1 file',
      '*.js': '1 file',
    }));

  it('name the files that an unquoted ** misses, and quote it', () =>
    assertWarns(
      { files: scripts('npx mocha spec/**/*.js'), beside: SPECS },
      'flattened-globstar',
      '`spec/top.js` and 1 more',
      'mocha \\"spec/**/*.js\\"',
    ));

  it('draw no warning where nothing is missed', async () => {
    // The shell finds nothing and hands it on, the files are built, or a folder is handed over.
    await assertQuiet({ files: scripts('mocha spec/**/*.js'), beside: ['spec/top.js'] });
    await assertQuiet({
      files: { ...scripts('rm spec/**/*.js'), '.gitignore': 'spec' },
      beside: SPECS,
    });
    await assertQuiet({ files: scripts('prettier spec/**'), beside: SPECS });
  });

  it('say that braces work by luck on Debian only', async () => {
    const root = workspaceOf({ files: scripts('eslint spec/**/*.{js,ts}'), beside: SPECS });
    const [{ severity, message }] = await findingsIn(root, 'package.json');
    assert.equal(severity, 'information');
    assert.match(message, /macOS/);
  });

  it('spell out braces for a command that has none', () =>
    assertWarns(
      { files: scripts('rm -rf {dist,lib}') },
      'bash-syntax',
      'braces',
      'rm -rf dist lib',
    ));

  it('follow a package manager with a shell of its own', async () => {
    for (const other of [{ '.yarnrc.yml': '' }, { '.npmrc': 'shell-emulator=true\n' }])
      assert.deepEqual(await countsOf({ ...scripts('ls spec/**/*.js'), ...other }), {
        'spec/**/*.js': '3 files',
      });
    assert.deepEqual(
      await countsOf({ ...scripts('ls spec/*'), '.npmrc': 'script-shell=pwsh\n' }),
      {},
    );
  });

  it('run in bash under Bun, or in its own shell on request', async () => {
    const bun = { 'bun.lock': '{}', '.npmrc': 'script-shell=dash\n' };
    await assertQuiet({ files: { ...scripts('rm -rf {dist,build}'), ...bun } });
    const files = { ...scripts('ls spec/**/*.{js,ts}'), ...bun };
    assert.deepEqual(await countsOf(files), { 'spec/**/*.{js,ts}': '1 file' });
    const own = { ...files, 'bunfig.toml': '[run]\nshell = "bun"\n' };
    assert.deepEqual(await countsOf(own), { 'spec/**/*.{js,ts}': '3 files' });
    const root = workspaceOf({ files: { ...own, ...scripts('ls spec/to?.js') }, beside: SPECS });
    assert.match(await hoverOn(root, 'package.json', 'spec/to'), /^Not evaluated/);
  });

  it('go by the package manager of the workspace, and not by another’s settings', async () => {
    const countUnder = async (packageManager, others = {}) => {
      const inner = scripts('ls ../spec/**/*.{js,ts}')['package.json'];
      const files = { ...manifestWith({ packageManager }), 'a/package.json': inner, ...others };
      return Object.values(
        await countsIn(workspaceOf({ files, beside: SPECS }), 'a/package.json'),
      )[0];
    };
    assert.equal(await countUnder('bun@1.2.0'), '1 file');
    assert.equal(await countUnder('yarn@4.1.0', { '.npmrc': 'script-shell=sh\n' }), '3 files');
    assert.equal(await countUnder('npm@10.0.0', { '.yarnrc.yml': '' }), '0 files');
    assert.equal(await countUnder('npm@10.0.0', { '.npmrc': 'shell-emulator=true\n' }), '0 files');
  });

  it('hand a quoted pattern to its command, and say what Windows makes of single quotes', async () => {
    const root = workspaceOf({ files: scripts("eslint 'spec/**/*.js'"), beside: SPECS });
    assert.match(await hoverOn(root, 'package.json', 'spec/**'), /^Lints[^]*3 files[^]*cmd\.exe/);
  });

  it('get near misses for a quoted pattern', () =>
    assertWarns(
      { files: scripts('mocha "sepc/**/*.js"'), beside: SPECS },
      'near-miss',
      'spec/top.js',
      '\\"spec/**/*.js\\"',
    ));

  it('take rimraf’s patterns only where its version does', async () => {
    const withVersion = (rimraf, line) =>
      manifestWith({ scripts: { line }, devDependencies: { rimraf } });
    assert.deepEqual(await countsOf(withVersion('^3.0.0', 'rimraf "spec/*.js"')), {
      'spec/*.js': '1 file',
    });
    assert.deepEqual(await countsOf(withVersion('^6.0.0', 'rimraf -g "spec/*.js"')), {
      'spec/*.js': '1 file',
    });
    await assertWarns(
      { files: withVersion('^6.0.0', 'rimraf "spec/*.js"') },
      'quoted-wildcard',
      '--glob',
      'rimraf --glob',
    );
  });

  it('have a say in “why”', async () => {
    const root = workspaceOf({
      files: scripts('ls spec/*.js', 'mocha "spec/*.js"'),
      beside: SPECS,
    });
    const reasons = await reasonsFor(join(root, 'spec/top.js'), viewOf(root));
    assert.deepEqual(
      reasons.filter(({ decider }) => decider).map(({ tool }) => tool),
      ['Mocha', 'shell'],
    );
  });
});
