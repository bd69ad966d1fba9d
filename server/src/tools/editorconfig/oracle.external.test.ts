import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { verdictsIn } from '#test/support/engine.js';
import { allBlurs, compareLists, MOST, pathsBelow } from '#test/support/ignore-files.js';
import { agrees } from '#test/support/oracle.js';
import { needsProgram } from '#test/support/programs.js';
import {
  FILE_NAMES,
  FOLDER_NAMES,
  randomPaths,
  randomRule,
  type Random,
} from '#test/support/random.js';
import { settingsOf } from '#test/support/settings.js';
import { makeTree } from '#test/support/tree.js';

/** A known difference, which has a test of its own below. */
const ASCII_NAMES = FILE_NAMES.filter((name) => !name.includes('é'));

type Properties = Record<string, string>;

/**
 * Each section sets a property of its own, which shows what it matches, and one that others compete
 * for.
 */
function randomSections(random: Random, paths: string[], label: string, isRoot: boolean) {
  const lines = random
    .many(1, 5, () => randomRule(random, paths, allBlurs).replace(/^!/, ''))
    .flatMap((pattern, index) => [
      `${random.pick(['', '', ' '])}[${pattern}]${random.pick(['', '', '', ' ', ' ; why'])}`,
      `own_${label}${index} = yes`,
      random.pick(['', '# shared = no', '; shared = no']),
      `${random.pick(['shared', 'Shared', 'other'])}${random.pick([' = ', '='])}${label}${index}`,
    ]);
  return (
    (random.chance(0.1) ? '\ufeff' : '') +
    [isRoot ? random.pick(['root = true', 'ROOT=True']) : '', ...lines, ''].join(
      random.chance(0.15) ? '\r\n' : '\n',
    )
  );
}

function byCCore(root: string, paths: string[]): Properties[] {
  const blocks = execFileSync(
    'editorconfig',
    paths.map((path) => join(root, path)),
    { encoding: 'utf8' },
  ).split(/^\[.*\]\n/m);
  // A lone path gets no heading.
  return blocks.slice(paths.length === 1 ? 0 : 1).map((block) =>
    Object.fromEntries(
      block
        .split('\n')
        .filter(Boolean)
        .map((line) => line.split('=')),
    ),
  );
}

async function byUs(
  root: string,
  name: string,
  paths: string[],
): Promise<(Properties | undefined)[]> {
  return (await verdictsIn(root, name, paths)).map((verdict) => verdict && settingsOf(verdict));
}

describe('oracle: .editorconfig', () => {
  needsProgram('editorconfig');

  agrees('on every property of every file', {
    quick: 80,
    full: 600,
    minDistinct: MOST,
    paths: (random) => [...randomPaths(random, 30, FOLDER_NAMES, ASCII_NAMES), 'a/b/ab'].sort(),
    generate: (random, paths) => ({
      '.editorconfig': randomSections(random, paths, 'top', true),
      'a/.editorconfig': random.chance(0.5)
        ? randomSections(random, pathsBelow('a/', paths), 'a', random.chance(0.3))
        : '',
    }),
    compare(files, { root, paths }) {
      // A file that has shrunk past its first line would let both sides read above the tree.
      if (!/^\ufeff?root ?= ?true/i.test(files['.editorconfig'])) return undefined;
      return compareLists(root, '.editorconfig', files, {
        async ours() {
          // The top file has no say below a nested one that is a root.
          const fromNested = await byUs(root, 'a/.editorconfig', paths);
          const fromTop = await byUs(root, '.editorconfig', paths);
          return paths.flatMap((path, index) => listed(path, fromTop[index] ?? fromNested[index]));
        },
        theirs: () =>
          byCCore(root, paths).flatMap((properties, index) => listed(paths[index], properties)),
      });
    },
  });

  it('follows the specification where the C core counts bytes and misses zero', async () => {
    const root = makeTree({
      '.editorconfig': 'root = true\n[?]\none = yes\n[f{-1..1}]\nnumber = yes\n',
    });
    assert.deepEqual(byCCore(root, ['é', 'f0', 'f-1']), [{}, {}, { number: 'yes' }]);
    assert.deepEqual(await byUs(root, '.editorconfig', ['é', 'f0', 'f-1']), [
      { one: 'yes' },
      { number: 'yes' },
      { number: 'yes' },
    ]);
  });

  it('reads the files above, as far as the one that is the root', async () => {
    const root = makeTree({
      '.editorconfig': '[*]\nfar = 1\n',
      'a/.editorconfig': 'root = true\n[b/*.c]\nx = 1\ny = 1\n',
      'a/b/.editorconfig': '[*.c]\nx = 2\n',
    });
    const expected = [{ x: '2', y: '1' }, { x: '2' }];
    assert.deepEqual(byCCore(root, ['a/b/f.c', 'a/b/d/f.c']), expected);
    assert.deepEqual(await byUs(root, 'a/b/.editorconfig', ['a/b/f.c', 'a/b/d/f.c']), expected);
  });
});

function listed(path: string, properties: Properties) {
  return Object.entries(properties)
    .map(([key, value]) => `${path}: ${key}=${value}`)
    .sort();
}
