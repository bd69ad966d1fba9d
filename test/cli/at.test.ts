import assert from 'node:assert/strict';
import { parsePosition, patternAt } from '#server/cli/pattern-at.js';
import { placeOf } from '#server/cli/place.js';
import { globsight } from '../support/cli.js';
import { hoverOn } from '../support/engine.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

describe('--at', () => {
  let root: string;
  before(() => {
    root = makeRepository({
      '.gitignore': '# logs\r\n*.log\r\n!keep.log\r\nx[]\r\n',
      '.github/workflows/a.yml': "on:\n  push:\n    paths: ['p/src/**', '*.md']\n",
      'p/tsconfig.json': '{ "include": ["src"] }',
      'p/package.json': '{ "files": [',
      'run.sh': '#!/bin/sh\nwc p/src/*.ts\ncase $1 in a*) ;; esac\n',
      Makefile: 'ALL = $(wildcard *.md)\n',
      'build.js': "copy('p/**/*.ts');\n",
      ...emptyFiles(['a.log', 'keep.log', 'a.md', 'p/src/a.ts', 'p/src/deep/b.ts']),
    });
  });
  const find = (position: string) => patternAt(position, placeOf({ root }));

  it('keeps a drive letter and other colons in the name', () => {
    const parse = (text: string, file?: string) =>
      Object.values(parsePosition(text, (name) => name === file));
    assert.deepEqual(parse('C:\\a\\.gitignore:3'), ['C:\\a\\.gitignore', 3, undefined]);
    assert.deepEqual(parse('c:/a:b/x.sh:3:14'), ['c:/a:b/x.sh', 3, 14]);
    assert.deepEqual(parse('a:1:2', 'a'), ['a', 1, 2]);
    assert.deepEqual(parse('a:1:2', 'a:1'), ['a:1', 2, undefined]);
  });

  for (const [position, pattern] of [
    ['.gitignore:3', '!keep.log'],
    ['.github/workflows/a.yml:3:26', '*.md'],
    ['p/tsconfig.json:1', 'src'],
    ['run.sh:2', 'p/src/*.ts'],
    ['Makefile:1', '*.md'],
    ['build.js:1:9', 'p/**/*.ts'],
  ])
    it(`finds ${pattern} at ${position}`, async () =>
      assert.equal((await find(position)).listed.entry.source.text, pattern));

  for (const [position, message] of [
    ['.gitignore', /takes FILE:LINE or FILE:LINE:COLUMN/],
    ['.gitignore:0', /start at 1/],
    ['.gitignore:5', /has only 4 lines/],
    ['.gitignore:2:9', /has only 5 columns/],
    ['.gitignore:1', /no pattern was found on line 1/],
    ['missing:1', /cannot read `missing`/],
    ['p:1', /cannot read `p`/],
    ['build.js:1', /No known tool reads this file/],
    ['p/package.json:1', /not valid JSON/],
    ['.github/workflows/a.yml:3', /has 2 patterns.*\n.*a\.yml:3:14 +p\/src\/\*\*\n.*a\.yml:3:26 /],
    ['run.sh:2:1', /no pattern at column 1.*\n +run\.sh:2:4 /],
  ] as const)
    it(`refuses ${position}`, () => assert.rejects(find(position), message));

  it('makes explain print the editor’s hover', async () => {
    const { status, stdout } = globsight(root, ['explain', '--at', '.gitignore:2']);
    assert.deepEqual([status, stdout], [0, `${await hoverOn(root, '.gitignore', '*.log')}\n`]);
  });

  it('makes explain print that pattern’s findings', () => {
    const { status, stdout } = globsight(root, ['explain', '--at', '.gitignore:4']);
    assert.deepEqual([status, /\[empty-brackets\]/.test(stdout)], [1, true]);
  });

  it('makes match list the files from the root', () =>
    assert.equal(
      globsight(root, ['match', '-z', '--at', 'p/tsconfig.json:1']).stdout,
      'p/src/a.ts\0p/src/deep/b.ts\0',
    ));

  it('makes match say which files another line decides', () => {
    const { lines, stderr } = globsight(root, ['match', '--at', '.gitignore:2']);
    assert.deepEqual(lines, ['a.log', 'keep.log']);
    assert.match(stderr, /1 of them kept by line 3/);
  });

  it('makes match test paths and other text with --strings', () => {
    const passed = (position: string) =>
      globsight(root, ['match', '--strings', '--at', position], {
        input: 'a/b\np/src/new.ts\np/src/deep/new.ts\nsrc/a.ts\n',
      }).lines;
    assert.deepEqual(passed('run.sh:2'), ['p/src/new.ts']);
    assert.deepEqual(passed('run.sh:3'), ['a/b']);
  });

  for (const [args, message] of [
    [['match', '--at', 'run.sh:3'], /tests text, not files/],
    [['match', '--at', '.gitignore:2', '*'], /not both/],
    [['explain', '--at', '.gitignore:2', '--dialect', 'bash'], /cannot be used with/],
  ] as const)
    it(`ends with 2 on: ${args.join(' ')}`, () => {
      const { status, stdout, stderr } = globsight(root, [...args]);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
});
