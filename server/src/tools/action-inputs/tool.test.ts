import assert from 'node:assert/strict';
import { stepWith, takenBy } from '#test/support/ci-files.js';
import { hoverOn } from '#test/support/engine.js';
import { assertQuiet, assertWarns, WORKFLOW, workspaceOf } from '#test/support/evidence.js';

const beside = ['.next/static/a.js', 'out/.map', 'out/a.js', 'out/tmp/b.js'];
const upload = (version: string, inputs: Parameters<typeof stepWith>[1]) => ({
  files: stepWith(`actions/upload-artifact@${version}`, inputs),
  beside,
});

describe('the inputs of actions', () => {
  it('uploads no hidden name, but for those above a search', async () => {
    const root = workspaceOf(upload('v4', { path: ['out', '!out/tmp', '.next/static'] }));
    assert.deepEqual(await takenBy(root), ['.next/static/a.js', 'out/a.js']);
  });

  it('reports a hidden path that uploads nothing, if the version is known to skip it', async () => {
    const path = '.next/**';
    await assertWarns(upload('0a1b2c3d # v4.6.2', { path }), 'hidden-artifact', 'uploads nothing');
    await assertQuiet(upload('v4.3.1', { path }));
    await assertQuiet(upload('main', { path }));
    await assertQuiet(upload('v4', { path, 'include-hidden-files': 'true' }));
  });

  it('knows that version 3 has left out hidden files since 3.2', async () => {
    const path = '.next/**';
    for (const version of ['v3', 'v3.2.1', 'v3-node20', '0a1b2c3d # v3.2.0'])
      await assertWarns(upload(version, { path }), 'hidden-artifact', 'uploads nothing');
    for (const version of ['v2', 'v3.1.3', 'v4.0.0'])
      assert.deepEqual(await takenBy(workspaceOf(upload(version, { path }))), [
        '.next/static/a.js',
      ]);
  });

  it('leaves expressions and the runner’s paths alone', async () => {
    const one = upload('v4', { path: ['${{ format(', "  '{0}, {1}', a) }}", '~/.m2', 'bin\\a'] });
    await assertQuiet(one);
    const root = workspaceOf(one);
    assert.match((await hoverOn(root, WORKFLOW, '{1}'))!, /only when the workflow runs/);
    assert.match((await hoverOn(root, WORKFLOW, '.m2'))!, /on the runner/);
  });

  it('reports an exception inside a folder that is cached whole', () =>
    assertWarns(
      { files: stepWith('actions/cache/save@v4', { path: ['out', '!out/tmp'] }), beside },
      'blocked-negation',
      'takes all that is in it',
      'out/*\n',
    ));

  it('splits release assets at commas outside braces', async () => {
    const files = stepWith('softprops/action-gh-release@v2', { files: 'out/{a,c}.js, out/*/*' });
    assert.deepEqual(await takenBy(workspaceOf({ files, beside })), ['out/a.js', 'out/tmp/b.js']);
  });

  it('finds coverage reports from the working directory', async () => {
    const inputs = { files: './a.js,**/b.js', 'working-directory': 'out' };
    const root = workspaceOf({ files: stepWith('codecov/codecov-action@v5', inputs), beside });
    assert.deepEqual(await takenBy(root), ['out/a.js', 'out/tmp/b.js']);
  });

  it('explains the pattern of download-artifact as one for names', async () => {
    const root = workspaceOf({
      files: stepWith('actions/download-artifact@v4', { pattern: 'a-*' }),
    });
    assert.match(
      (await hoverOn(root, WORKFLOW, 'a-*'))!,
      /^Downloads artifacts with names starting with/,
    );
  });
});
