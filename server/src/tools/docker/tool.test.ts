import assert from 'node:assert/strict';
import { isRejected } from '#shared/syntax/tree.js';
import { analyse, countsIn, hoverOn, listView } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

describe('.dockerignore', () => {
  it('roots a bare name, and says which folder it takes for the context', async () => {
    const root = makeTree({
      '.dockerignore': 'node_modules\n',
      ...emptyFiles(['node_modules/a.js', 'ui/node_modules/b.js']),
    });
    const hover = await hoverOn(root, '.dockerignore', 'node_modules');
    assert.match(
      hover,
      /^The build context leaves out files and folders named `node_modules`, directly in this folder\./,
    );
    assert.match(hover, /The build context is assumed to be this folder\./);
    assert.deepEqual(await listView(root, 'docker-context'), [
      '.dockerignore',
      'ui/node_modules/b.js',
    ]);
  });

  it('lets an exception reach into a left-out folder, in a file with a BOM and CRLF', async () => {
    const root = makeTree({
      '.dockerignore': '\ufeff*\r\n! */out/*.jar\r\n',
      ...emptyFiles(['svc/out/a.jar', 'svc/out/a.txt']),
    });
    assert.deepEqual(await countsIn(root, '.dockerignore'), {
      '*': '3 files, 1 of them kept by line 2',
      '! */out/*.jar': '1 file',
    });
    assert.match(
      await hoverOn(root, '.dockerignore', '*.jar'),
      /Buildah and Podman .* may miss these files/,
    );
  });

  it('warns in the hover that a file beside a Dockerfile serves only its own folder', async () => {
    const root = makeTree({ 'image/.dockerignore': 'local.ini\n', 'local.ini': '' });
    assert.match(
      await hoverOn(root, 'image/.dockerignore', 'local.ini'),
      /0 files[^]*whose context is another folder does not read this file/,
    );
  });

  it('guesses the context of a Dockerfile’s own ignore file from the names in it', async () => {
    const root = makeTree({ 'docker/app.Dockerfile.dockerignore': 'logs\n', 'logs/a': '' });
    assert.match(
      await hoverOn(root, 'docker/app.Dockerfile.dockerignore', 'logs'),
      /1 file[^]*assumed to be the top folder/,
    );
  });

  it('prefers Dockerfile.dockerignore, and falls back on .containerignore', async () => {
    const both = makeTree({
      'Dockerfile.dockerignore': '*ignore\na\n',
      '.dockerignore': 'b\n',
      a: '',
      b: '',
    });
    assert.deepEqual(await listView(both, 'docker-context'), ['b']);
    assert.match(
      await hoverOn(both, '.dockerignore', 'b'),
      /Builds of `Dockerfile` read `Dockerfile.dockerignore` instead/,
    );
    assert.deepEqual(
      await listView(makeTree({ '.containerignore': '.*\n', a: '' }), 'docker-context'),
      ['a'],
    );
  });

  it('lists .git as one item unless it is left out', async () => {
    assert.deepEqual(await listView(makeTree(['.git/HEAD']), 'docker-context'), ['.git/']);
    assert.deepEqual(
      await listView(makeTree({ '.dockerignore': '.*\n', '.git/HEAD': '' }), 'docker-context'),
      [],
    );
  });

  it('reports a lone `!`, which fails the build', () =>
    checkFindings(
      '.dockerignore',
      `
      *.log
      !
    # ^ unsupported-syntax error
    `,
    ));

  it('rejects a final backslash only where Docker’s trial match reaches it', async () => {
    const rejects = async (line: string) => {
      const analysis = await analyse(makeTree({ '.dockerignore': line }), '.dockerignore');
      return isRejected(analysis.entries()[0]!.entry.pattern);
    };
    for (const line of ['\\*/Lib\\ ', '\\.*a\\', '[^a]*a\\', '*?*a\\'])
      assert.ok(await rejects(line), line);
    for (const line of ['a*/Lib\\ ', '\\\\*a\\', '[a]*a\\', '.*.*a\\'])
      assert.ok(!(await rejects(line)), line);
  });
});
