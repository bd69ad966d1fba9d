import assert from 'node:assert/strict';
import { countsIn, hoverOn, listView } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

const manifest = (fields: object = {}) => ({
  'package.json': JSON.stringify({
    name: 'sample',
    version: '1.0.0',
    engines: { vscode: '^1.100.0' },
    ...fields,
  }),
});

describe('vsce’s package', () => {
  it('lets an exception win wherever it stands, in a file with a BOM and CRLF', async () => {
    const root = makeTree({
      ...manifest(),
      '.vscodeignore': '\ufeff!art/**\r\nart/*.xcf\r\n*.json\r\n',
      ...emptyFiles(['art/a.png', 'art/a.xcf']),
    });
    assert.deepEqual(await countsIn(root, '.vscodeignore'), {
      '!art/**': '2 files',
      'art/*.xcf': '1 file, packed by line 1',
      '*.json': '1 file, always packed',
    });
    assert.match(
      await hoverOn(root, '.vscodeignore', '*.xcf'),
      /^The \.vsix leaves out files ending in `\.xcf`, directly in `art\/`\./,
    );
  });

  it('reads an extension’s `files` as vsce does', async () => {
    const root = makeTree({
      ...manifest({ files: ['out/*'] }),
      ...emptyFiles(['out/a.js', 'out/deep/b.js']),
    });
    assert.match(
      await hoverOn(root, 'package.json', 'out/*'),
      /^The \.vsix includes all files directly in `out\/`\.\s+1 file/,
    );
  });

  it('follows the options under `vsce` in package.json', async () => {
    const files = {
      'node_modules/a/package.json': '{}',
      'other-list': '**\n!node_modules\n',
      'INTRO.md': '',
    };
    const listed = (vsce: object) =>
      listView(
        makeTree({ ...manifest({ dependencies: { a: '1' }, vsce }), ...files }),
        'vsce-package',
      );
    assert.deepEqual(await listed({ ignoreFile: 'other-list' }), [
      'node_modules/a/package.json',
      'package.json',
    ]);
    assert.deepEqual(
      await listed({ ignoreFile: 'other-list', readmePath: 'INTRO.md', dependencies: false }),
      ['INTRO.md', 'package.json'],
    );
  });

  it('reports a .vscodeignore beside `files`', () =>
    checkFindings(
      '.vscodeignore',
      `
      src/**
    # ^^^^^^ vscodeignore-with-files error
    `,
      manifest({ files: ['out'] }),
    ));

  it('reports an exclusion in `files`, which packs everything else', () =>
    checkFindings(
      'package.json',
      `
      { "engines": { "vscode": "*" }, "files": ["out", "!**/*.map"] }
    #                                                   ^^^^^^^^^ vsce-inverted warning
    `,
      ['out/a.js', 'out/a.map'],
    ));
});
