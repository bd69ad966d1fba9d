import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { CascadeVerdict } from '#server/selection/cascade.js';
import { agreesOnSeededLists, allBlurs, verdictsIn } from '../support/list-oracle.js';
import { needsProgram } from '../support/programs.js';
import { FILE_NAMES, FOLDER_NAMES, randomPaths, randomRule, type Random } from '../support/random.js';
import { makeTree } from '../support/tree.js';

/** A known difference, which has a test of its own below. */
const ASCII_NAMES = FILE_NAMES.filter((name) => !name.includes('é'));

type Properties = Record<string, string>;

/** Each section sets a property of its own, which shows what it matches, and one that others compete for. */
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
    [isRoot ? random.pick(['root = true', 'ROOT=True']) : '', ...lines, ''].join(random.chance(0.15) ? '\r\n' : '\n')
  );
}

function byCCore(root: string, paths: string[]): Properties[] {
  const blocks = execFileSync(
    'editorconfig',
    paths.map((path) => join(root, path)),
    { encoding: 'utf8' },
  ).split(/^\[.*\]\n/m);
  return blocks.slice(1).map((block) =>
    Object.fromEntries(
      block
        .split('\n')
        .filter(Boolean)
        .map((line) => line.split('=')),
    ),
  );
}

async function byUs(root: string, name: string, paths: string[]): Promise<(Properties | undefined)[]> {
  const verdicts = (await verdictsIn(root, name, paths)) as (CascadeVerdict | undefined)[];
  return verdicts.map((verdict) => verdict && Object.fromEntries(Array.from(verdict.settings, ([key, { value }]) => [key, value])));
}

describe('oracle: .editorconfig', () => {
  needsProgram('editorconfig');

  agreesOnSeededLists('every property of every file', {
    name: '.editorconfig',
    quick: 80,
    tree(random) {
      const paths = [...randomPaths(random, 30, FOLDER_NAMES, ASCII_NAMES), 'a/b/ab'].sort();
      return { root: makeTree(paths), paths };
    },
    files(random, paths) {
      const nested = paths.filter((path) => path.startsWith('a/')).map((path) => path.slice(2));
      return {
        '.editorconfig': randomSections(random, paths, 'top', true),
        'a/.editorconfig': random.chance(0.5) ? randomSections(random, nested, 'a', random.chance(0.3)) : '',
      };
    },
    theirs: (root, paths) => byCCore(root, paths).flatMap((properties, index) => listed(paths[index], properties)),
    async ours(root, paths) {
      // The top file has no say below a nested one that is a root.
      const fromNested = await byUs(
        root,
        'a/.editorconfig',
        paths.map((path) => path.slice(2)),
      );
      return (await byUs(root, '.editorconfig', paths)).flatMap((properties, index) =>
        listed(paths[index], properties ?? fromNested[index]),
      );
    },
  });

  it('follows the specification where the C core counts bytes and misses zero', async () => {
    const root = makeTree({ '.editorconfig': 'root = true\n[?]\none = yes\n[f{-1..1}]\nnumber = yes\n' });
    assert.deepEqual(byCCore(root, ['é', 'f0', 'f-1']), [{}, {}, { number: 'yes' }]);
    assert.deepEqual(await byUs(root, '.editorconfig', ['é', 'f0', 'f-1']), [{ one: 'yes' }, { number: 'yes' }, { number: 'yes' }]);
  });

  it('reads the files above, as far as the one that is the root', async () => {
    const root = makeTree({
      '.editorconfig': '[*]\nfar = 1\n',
      'a/.editorconfig': 'root = true\n[b/*.c]\nx = 1\ny = 1\n',
      'a/b/.editorconfig': '[*.c]\nx = 2\n',
    });
    const expected = [{ x: '2', y: '1' }, { x: '2' }];
    assert.deepEqual(byCCore(root, ['a/b/f.c', 'a/b/d/f.c']), expected);
    assert.deepEqual(await byUs(root, 'a/b/.editorconfig', ['f.c', 'd/f.c']), expected);
  });
});

function listed(path: string, properties: Properties) {
  return Object.entries(properties)
    .map(([key, value]) => `${path}: ${key}=${value}`)
    .sort();
}
