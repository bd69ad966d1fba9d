import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import { reasonsFor } from '#server/features/why.js';
import { applyEdits } from '#shared/text/span.js';
import { analyse, countsIn, findingsIn, hoverOn, listView, viewOf } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree, writeFiles } from '#test/support/tree.js';

const manifest = (fields: object = {}) => ({
  'package.json': JSON.stringify({ name: 'sample', version: '1.0.0', ...fields }, undefined, 2),
});

async function packedAfter(root: string, { file, edits }) {
  writeFiles(root, { 'package.json': applyEdits(file.text, edits) });
  return listView(root, 'npm-package');
}

describe('npm’s package', () => {
  it('counts an .npmignore with a BOM and CRLF, and says what npm packs anyway', async () => {
    const root = makeTree({
      ...manifest(),
      '.npmignore': '\ufeff*.MD\r\n  spec/\r\n',
      '.gitignore': '',
      ...emptyFiles(['README.md', 'notes.md', 'spec/a.js']),
    });
    assert.deepEqual(await countsIn(root, '.npmignore'), {
      '*.MD': '2 files, 1 of them always packed',
      'spec/': '1 file',
    });
    assert.match(
      await hoverOn(root, '.npmignore', 'spec'),
      /^The npm package leaves out folders named `spec`[^]*instead of the `.gitignore`/,
    );
  });

  it('names the nested ignore file that overrules `files`', async () => {
    const root = makeTree({
      ...manifest({ files: ['lib'] }),
      'lib/.npmignore': '*.map\n!.npmignore\n',
      ...emptyFiles(['lib/a.js', 'lib/a.map']),
    });
    assert.match(
      await hoverOn(root, 'package.json', 'lib'),
      /^The npm package includes [^]*1 of them is left out by lib\/.npmignore:1/,
    );
    assert.equal((await countsIn(root, 'lib/.npmignore'))['*.map'], '1 file');
  });

  it('reads `files` as npm 12 does when packageManager or the setting says so', async () => {
    const tree = (fields: object) =>
      makeTree({ ...manifest({ files: ['d', '!*.js'], ...fields }), 'd/a.js': '' });
    assert.deepEqual(await listView(tree({}), 'npm-package'), ['package.json']);
    assert.ok(
      (await listView(tree({ packageManager: 'npm@12.0.0' }), 'npm-package')).includes('d/a.js'),
    );
    assert.ok(
      (await listView(tree({}), 'npm-package', '.', { npmVersion: 12 })).includes('d/a.js'),
    );
  });

  it('takes the version of npm from the project before the setting', async () => {
    const packs = async (others: object, npmVersion: number) => {
      const { 'package.json': own } = manifest({ files: ['d', '!*.js'] });
      const root = makeTree({ 'p/package.json': own, 'p/d/a.js': '', ...others });
      return (await listView(root, 'npm-package', 'p', { npmVersion })).some((path) =>
        path.endsWith('d/a.js'),
      );
    };
    assert.ok(await packs({ 'node_modules/npm/package.json': '{ "version": "12.1.0" }' }, 11));
    assert.ok(!(await packs({ 'package.json': '{ "packageManager": "npm@11.0.0" }' }, 12)));
    assert.ok(await packs({ 'package-lock.json': '{}' }, 12));
  });

  it('says that npm 12 misses a name with brackets', async () => {
    const root = makeTree({
      ...manifest({ files: ['*.js'], packageManager: 'npm@12.0.0' }),
      ...emptyFiles(['a.js', '[id].js']),
    });
    assert.equal(
      (await countsIn(root, 'package.json'))['*.js'],
      '2 files, 1 of them left out, since npm 12 reads the name as a pattern',
    );
  });

  it('offers its outcome from a package.json with no `files`, and from a .gitignore only where npm reads it', async () => {
    const offers = async (name: string, files: object) =>
      (await analyse(makeTree({ '.gitignore': 'a\n', ...files }), name)).lists.some(
        ({ outcome }) => outcome?.title === 'npm package',
      );
    assert.ok(await offers('package.json', manifest()));
    assert.ok(await offers('.gitignore', manifest()));
    for (const files of [
      {},
      manifest({ private: true }),
      manifest({ files: [] }),
      { ...manifest(), '.npmignore': '' },
    ])
      assert.ok(!(await offers('.gitignore', files)));
  });

  it('reports an .npmignore that `files` overrides, and moves its rules there', async () => {
    const { root, findings } = await checkFindings(
      '.npmignore',
      `
      out/**/*.spec.js
    # ^^^^^^^^^^^^^^^^ npmignore-with-files warning
      fixtures/
    `,
      {
        ...manifest({ files: ['out'] }),
        ...emptyFiles(['out/a.js', 'out/a.spec.js', 'out/fixtures/b.js']),
      },
    );
    assert.deepEqual(await packedAfter(root, findings[0].fixes[0]), ['out/a.js', 'package.json']);
  });

  it('leaves alone an .npmignore that workspaces inherit', () =>
    checkFindings('.npmignore', '*.map', manifest({ files: ['out'], workspaces: ['packages/*'] })));

  it('reports an entry point that .gitignore keeps out of the package, and adds `files`', async () => {
    const { root, findings } = await checkFindings(
      '.gitignore',
      `
      out/
    # ^^^^ entry-point-left-out warning
    `,
      {
        ...manifest({ main: './out/index.js', exports: { '.': { import: './out/index.js' } } }),
        ...emptyFiles(['out/index.js', 'out/part.js']),
      },
    );
    assert.deepEqual(await packedAfter(root, findings[0].fixes[0]), [
      'out/index.js',
      'out/part.js',
      'package.json',
    ]);
  });

  it('is quiet about an entry point that is forced in, not built, or never published', async () => {
    const exports = './out/index.js';
    for (const fields of [
      { main: 'out/index.js' },
      { exports: './out/absent.js' },
      { exports: { source: exports } },
      { exports, private: true },
      { main: exports, engines: { vscode: '*' } },
    ]) {
      await checkFindings('.gitignore', 'out/', { ...manifest(fields), 'out/index.js': '' });
    }
  });

  it('reports an exception that brings back a whole folder', () =>
    checkFix(
      '.npmignore',
      `
      /docs/
      !docs/api.md
    # ^^^^^^^^^^^^ reopened-folder warning
    `,
      `
      /docs/**
      !docs/api.md
    `,
      { ...manifest(), ...emptyFiles(['docs/api.md', 'docs/draft.md']) },
    ));
});

describe('a private package', () => {
  const toolsOn = async (root: string, path: string) =>
    (await reasonsFor(join(root, path), viewOf(root))).map(({ tool }) => tool);

  for (const [source, fields, others] of [
    ['package.json alone', {}, {}],
    ['`files`', { files: ['a.js'] }, {}],
    ['.npmignore', {}, { '.npmignore': '*.js\n!a.js\n' }],
    ['.gitignore', {}, { '.gitignore': 'b.js\n' }],
  ] as const) {
    it(`has no say in why, and is still listed, with ${source}`, async () => {
      const tree = (isPrivate: boolean) =>
        makeTree({ ...manifest({ ...fields, private: isPrivate }), ...others, 'a.js': '' });
      assert.deepEqual(await toolsOn(tree(false), 'a.js'), ['git', 'npm package']);
      assert.deepEqual(await toolsOn(tree(true), 'a.js'), ['git']);
      assert.deepEqual(await listView(tree(true), 'npm-package'), ['a.js', 'package.json']);
    });
  }

  it('leaves the say of a published workspace, and of vsce', async () => {
    const monorepo = makeTree({
      ...manifest({ private: true, workspaces: ['w'] }),
      'w/package.json': manifest()['package.json'],
      'w/a.js': '',
    });
    assert.deepEqual(await toolsOn(monorepo, 'w/a.js'), ['git', 'npm package (w)']);
    const extension = makeTree({
      ...manifest({ private: true, engines: { vscode: '*' }, files: ['a.js'] }),
      'a.js': '',
    });
    assert.deepEqual(await toolsOn(extension, 'a.js'), ['git', 'VS Code extension package']);
  });

  it('says so in the hover, and ships no secret', async () => {
    const tree = (isPrivate: boolean) =>
      makeTree({
        ...manifest({ private: isPrivate }),
        '.npmignore': 'a.js\n',
        '.gitignore': '.env\n',
        ...emptyFiles(['a.js', '.env']),
      });
    const codes = async (root: string) =>
      (await findingsIn(root, '.npmignore')).map(({ code }) => code);
    assert.match(await hoverOn(tree(true), '.npmignore', 'a.js'), /The package is private/);
    assert.deepEqual([await codes(tree(false)), await codes(tree(true))], [['secret-ships'], []]);
  });
});
